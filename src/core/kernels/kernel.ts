/** A value per path: the index of a step in its kernel. */
export type Term = number & { readonly brand: "term" };

export type Operation = "add" | "subtract" | "multiply" | "min" | "max" | "below" | "affordable";

export interface Leaf {
  readonly kind: "column" | "constant" | "path";
  readonly index: number;
}

export type Step =
  | Leaf
  | { readonly kind: Operation; readonly left: Term; readonly right: Term }
  | { readonly kind: "choose"; readonly left: Term; readonly right: Term; readonly test: Term };

function spell(step: Step): string {
  if (!("left" in step)) return step.kind + step.index;
  return `${step.kind}${step.left},${step.right},${"test" in step ? step.test : ""}`;
}

/**
 * Arithmetic on a scenario's columns, written once and then run over many paths, compiled or
 * plainly. Its constants are kept apart, so that all the points of a grid share one compilation.
 */
export class Kernel {
  readonly steps: Step[] = [];
  readonly constants: number[] = [];
  /** Positions whose lowest values are kept, with their signs turned to make them losses. */
  readonly tails: Term[] = [];
  /** Terms that are added up over the paths. */
  readonly sums: Term[] = [];
  /** The first steps as text. */
  private spelt = { steps: 0, code: "" };
  readonly zero = this.constant(0);
  readonly one = this.constant(1);

  column(index: number): Term {
    return this.push({ kind: "column", index });
  }

  constant(value: number): Term {
    return this.push({ kind: "constant", index: this.constants.push(value) - 1 });
  }

  /** A path's place in its block, from 1. */
  pathNumber(): Term {
    return this.push({ kind: "path", index: 0 });
  }

  add(...terms: readonly Term[]): Term {
    const [first = this.zero, ...rest] = terms;
    return rest.reduce((left, right) => this.push({ kind: "add", left, right }), first);
  }

  subtract(left: Term, right: Term): Term {
    return this.push({ kind: "subtract", left, right });
  }

  multiply(left: Term, right: Term): Term {
    return this.push({ kind: "multiply", left, right });
  }

  scale(factor: number, term: Term): Term {
    return factor === 1 ? term : this.multiply(this.constant(factor), term);
  }

  min(left: Term, right: Term): Term {
    return this.push({ kind: "min", left, right });
  }

  max(left: Term, right: Term): Term {
    return this.push({ kind: "max", left, right });
  }

  /** max(left - right, 0) */
  excess(left: Term, right: Term): Term {
    return this.max(this.subtract(left, right), this.zero);
  }

  /** 1 where left < right, else 0. */
  below(left: Term, right: Term): Term {
    return this.push({ kind: "below", left, right });
  }

  /** `left` where the test is 1, and `right` where it is 0. */
  choose(test: Term, left: Term, right: Term): Term {
    return this.push({ kind: "choose", test, left, right });
  }

  /** funds / due where that is less than all, else 1. Funds are never negative. */
  affordable(funds: Term, due: Term): Term {
    return this.push({ kind: "affordable", left: funds, right: due });
  }

  /** The steps that a tail or a sum depends on, in order. */
  neededSteps(): Term[] {
    const needed = new Set([...this.tails, ...this.sums]);
    for (const term of needed) {
      const step = this.steps[term];
      if ("left" in step) needed.add(step.left).add(step.right);
      if ("test" in step) needed.add(step.test);
    }
    return [...needed].sort((a, b) => a - b);
  }

  /** The columns that it reads. */
  inputTerms(): Term[] {
    return this.neededSteps().filter((term) => this.steps[term].kind === "column");
  }

  inputColumns(): number[] {
    return [...new Set(this.inputTerms().map((term) => (this.steps[term] as Leaf).index))];
  }

  /** The same for kernels that differ only in the values of their constants. */
  shape(): string {
    const { steps } = this;
    if (this.spelt.steps < steps.length) {
      this.spelt = { steps: steps.length, code: steps.map(spell).join("") };
    }
    return `${this.spelt.code} ${this.tails} ${this.sums}`;
  }

  apply(kind: Operation, left: Term, right: Term): Term {
    return this.push({ kind, left, right });
  }

  private push(step: Step): Term {
    return (this.steps.push(step) - 1) as Term;
  }
}
