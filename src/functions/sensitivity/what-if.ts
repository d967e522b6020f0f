import { ModelInputs, type Variation } from "../../cells/addresses/inputs";
import type { Cell, Input, Rows } from "../../cells/cell";
import { BadAddress } from "../../cells/field";
import { cellCount, singleCell } from "../../cells/grid";
import type { Quantity } from "../../cells/report";
import { guard, isLayout, type Layout, recordRows } from "../../cells/spill";
import { grouped, labelOf, shown } from "../../cells/text";
import { type Answer, asLayout, quantityIn } from "../../cells/typed-result";
import { Failure, TooMuchWork } from "../../core/failure";
import { times } from "../../core/numerics/arrays";
import type { Plan } from "../../engine/activity";
import type { Call, Declaration } from "../declaration";
import {
  asFailure,
  checkArguments,
  evaluate,
  findFunction,
  inputParameters,
  parameterAt,
  refuseSurplus,
} from "../evaluate";

/** The arguments that every what-if function has. */
interface Question {
  readonly function: Input;
  readonly field: Input;
  readonly arguments: readonly Input[];
}

/** The model's arguments at one point. They are made only when that point's turn comes. */
export type Point = () => readonly Rows[];

/** The figure at one point, with the notes and the record of the report that gave it. */
export interface Outcome extends Quantity, Pick<Answer, "notes" | "record"> {}

/** Reading this many cells keeps the main thread busy for about a minute. */
const MAX_CELLS_READ = 5e8;
/** Enough points at once for the engine to simulate shared scenarios only once or twice. */
const MAX_IN_FLIGHT = 1024;
/** Each point in flight holds its own reading of the inputs. */
const MAX_CELLS_IN_FLIGHT = 4e6;

/** A failure shows as text, since an error value can spoil a whole spill. */
export function failureCell({ code, message }: Failure): string {
  return `${code} ${message}`;
}

/** Another function, asked again and again with some inputs changed. Its seed stays, and so do its draws. */
export class WhatIf {
  readonly inputs: ModelInputs;
  /** The point at which nothing is changed. */
  readonly base: Point;
  readonly plan: Plan = { total: 1, done: 0, running: 0 };
  /** Set it if the figures' standard errors will be shown. */
  withErrors = false;
  /** Cells in its arguments, all of which are read again at each point. */
  private readonly size: number;

  constructor(
    private readonly call: Call,
    private readonly signal: AbortSignal,
    readonly declaration: Declaration,
    private readonly question: Question,
  ) {
    const parameters = inputParameters(declaration);
    const given = question.arguments.map(({ cells }) => cells);
    // A field among the arguments would otherwise be reported as a bad address.
    refuseSurplus(declaration.name, parameters, given);
    const args = times(Math.max(given.length, parameters.length), (at) => ({
      name: parameterAt(parameters, at)?.name ?? "",
      cells: given[at] ?? [],
      table: parameterAt(parameters, at)?.table,
    }));
    this.inputs = new ModelInputs(args, Object.keys(declaration.options ?? {}));
    this.base = () => args.map(({ cells }) => cells);
    this.size = cellCount(given);
  }

  /** The one field that is asked for; null for a blank. */
  get field(): Cell {
    return singleCell(this.question.field);
  }

  /** What the figure is called: its field, or the function's name. */
  get figureName(): string {
    const { name, returns } = this.declaration;
    if (returns === "number" || this.field === null) return name;
    return typeof this.field === "number" ? `P${this.field}` : labelOf(this.field);
  }

  /** Refuses a missing argument, unless the variation supplies it. */
  checkArguments(variation?: Variation): void {
    const args = variation?.argumentsAt(variation.kinds.map(() => 1)) ?? this.base();
    checkArguments(this.declaration.name, inputParameters(this.declaration), args);
  }

  /** Roughly how many points are to come. It sets the progress, and refuses absurd work at once. */
  expect(points: number): void {
    const repeats = this.call.context.repeats * points;
    if (this.size * repeats > MAX_CELLS_READ) {
      throw new TooMuchWork(
        `Too much work: ${grouped(this.size)} cells of input would be read ${grouped(repeats)} times. Reduce the table's cells or the size of the input.`,
      );
    }
    Object.assign(this.plan, { total: points, done: 0 });
  }

  /**
   * The fields at each point, or that point's own failure. The points go to the engine together. A
   * fault that no value could mend stops them all.
   */
  async answersAt(
    points: readonly Point[],
    fields: readonly Cell[],
  ): Promise<(Answer | Failure)[]> {
    const { plan, signal } = this;
    const results = new Array<Answer | Failure>(points.length);
    const asked = fields.length > 0 ? [fields] : [];
    let next = 0;
    let stopped = false;
    const work = async (): Promise<void> => {
      while (next < points.length && !stopped) {
        const point = next++;
        plan.running++;
        try {
          results[point] = await this.answerAt(points[point], asked);
        } catch (error) {
          stopped ||= signal.aborted || error instanceof BadAddress || error instanceof TooMuchWork;
          if (stopped) throw signal.aborted ? signal.reason : error;
          results[point] = asFailure(error, this.declaration.name);
        } finally {
          plan.running--;
          plan.done++;
        }
      }
    };
    const room = Math.max(4, Math.floor(MAX_CELLS_IN_FLIGHT / (this.size + 1)));
    await Promise.all(times(Math.min(points.length, MAX_IN_FLIGHT, room), work));
    return results;
  }

  /** The one figure that `field` names, at each point. */
  async figuresAt(points: readonly Point[]): Promise<(Outcome | Failure)[]> {
    const { field } = this;
    const answers = await this.answersAt(points, field === null ? [] : [field]);
    return answers.map((answer) => {
      if (answer instanceof Failure) return answer;
      const quantity = quantityIn(asLayout(answer.content)[0][0]);
      if (quantity) return { ...quantity, notes: answer.notes, record: answer.record };
      throw new BadAddress(`field: ${shown(field)} gives text, but a number is needed.`);
    });
  }

  /** The closing rows, for a result made in this way from the model's report at that point. */
  closingRows(way: string, { record, notes }: Pick<Answer, "record" | "notes">): Layout {
    const { name } = this.declaration;
    const subject = this.figureName === name ? name : `${this.figureName} from ${name}`;
    const method = [`${subject}, ${way}`, ...(record ? [record.method] : [])].join("; ");
    return recordRows({ ...record, method }, [...this.call.notes(), ...notes]);
  }

  private async answerAt(point: Point, fields: Rows): Promise<Answer> {
    const { declaration, signal, plan, withErrors } = this;
    const { context } = this.call;
    await context.engine.turn();
    if (signal.aborted) throw signal.reason;
    const request = { declaration, args: point(), fields, withErrors };
    const answer = await evaluate(
      { ...context, repeats: context.repeats * plan.total },
      request,
      signal,
    );
    const { content } = answer;
    if (isLayout(content) && (content.length > 1 || content[0].length > (fields[0]?.length ?? 1))) {
      const rows = content
        .slice(content[0][1] === "value" ? 1 : 0, 40)
        .map(([label]) => guard(label));
      throw new BadAddress(
        `field: ${declaration.name} gives a range, so name one of its rows: ${rows.join(", ")}.`,
      );
    }
    // A figure that is not finite is this point's failure, not the whole table's.
    guard(content);
    return answer;
  }
}

/** Runs `use` as one caller, which the pane shows under `label` and can cancel. */
export async function whatIf<Result>(
  call: Call,
  label: string,
  question: Question,
  use: (model: WhatIf) => Promise<Result>,
): Promise<Result> {
  const { engine, catalogue } = call.context;
  const declaration = await findFunction(catalogue, labelOf(singleCell(question.function))).load();
  const stop = new AbortController();
  const cancel = (): void => stop.abort(call.signal.reason);
  if (call.signal.aborted) cancel();
  const { signal } = engine.runner(label, stop.signal);
  const model = new WhatIf(call, signal, declaration, question);
  call.signal.addEventListener("abort", cancel);
  const unfollow = engine.follow(label, signal, model.plan);
  try {
    return await use(model);
  } catch (error) {
    // The other points' work is no longer wanted.
    stop.abort(error);
    throw error;
  } finally {
    unfollow();
    call.signal.removeEventListener("abort", cancel);
  }
}
