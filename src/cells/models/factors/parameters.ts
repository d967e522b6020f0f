import type { Factor, GarchFactor, HestonFactor, MertonFactor } from "../../../core/factors/factor";
import { badInput } from "../../../core/failure";
import type { Cell } from "../../cell";
import { Entries } from "../../entries";
import { keywordIn, type Vocabulary } from "../../keyword";
import { CORRELATION, type DecimalMark, decimalMarkOf, PROBABILITY } from "../../number";
import type { TableRow } from "../../table";
import { rounded } from "../../text";

export const FACTOR_MODELS: Vocabulary<Factor["model"]> = {
  var: ["var(1)", "var(2)", "var(p)", "vector autoregression", "ar", "ar(1)"],
  garch: ["garch(1,1)"],
  heston: [],
  merton: [],
};

export type FactorRow = TableRow<"factor" | "model" | "parameter" | "value">;

/** The rows of one factor, looked up by parameter. */
export class FactorEntries extends Entries<string> {
  private readonly rows = new Map<string, FactorRow>();

  constructor(
    private readonly factorPlace: string,
    rows: readonly FactorRow[],
    keyOf: (row: FactorRow) => string,
  ) {
    super();
    for (const row of rows) {
      const key = keyOf(row);
      if (this.rows.has(key))
        throw badInput(`${row.place()}: this parameter appears twice; keep one.`);
      this.rows.set(key, row);
    }
  }

  keys(): string[] {
    return [...this.rows.keys()];
  }

  cell(key: string): Cell {
    return this.rows.get(key)?.cell("value") ?? null;
  }

  place(key: string): string {
    return this.rows.get(key)?.place() ?? `${this.factorPlace} ${key}`;
  }

  isCumulative(fallback: boolean): boolean {
    const cell = this.cell("cumulative");
    const answers = { yes: ["true", "1"], no: ["false", "0"] };
    return cell === null ? fallback : keywordIn(cell, this.place("cumulative"), answers) === "yes";
  }

  protected decimalMark(): DecimalMark | undefined {
    return decimalMarkOf(this.keys().map((key) => this.cell(key)));
  }

  protected blankSpelling(): undefined {
    return undefined;
  }
}

const MU = ["μ", "mean", "drift"];
const START_VARIANCE = ["variance", "initial variance", "v0", "v", "h0", "h1", "h"];

export const GARCH_PARAMETERS: Vocabulary = {
  mu: MU,
  omega: ["ω"],
  alpha: ["α"],
  beta: ["β"],
  "start variance": START_VARIANCE,
  cumulative: [],
  loglik: [],
};

export function garchIn(entries: FactorEntries): GarchFactor {
  const omega = entries.number("omega", { above: 0 });
  const alpha = entries.number("alpha", { from: 0 });
  const beta = entries.number("beta", { from: 0 });
  if (alpha + beta >= 1) {
    throw badInput(
      `${entries.place("beta")}: alpha + beta is ${rounded(alpha + beta, 12)}; it must be below 1, or the variance has no long-run level.`,
    );
  }
  return {
    model: "garch",
    mu: entries.number("mu", {}, 0),
    omega,
    alpha,
    beta,
    startVariance: entries.number("start variance", { above: 0 }, omega / (1 - alpha - beta)),
    cumulative: entries.isCumulative(true),
  };
}

export const HESTON_PARAMETERS: Vocabulary = {
  mu: MU,
  kappa: ["κ", "mean reversion"],
  theta: ["θ", "long-run variance"],
  sigma: ["σ", "xi", "vol of vol"],
  rho: ["ρ", "correlation"],
  "start variance": START_VARIANCE,
  dt: ["step"],
};

export function hestonIn(entries: FactorEntries): HestonFactor {
  const kappa = entries.number("kappa", { from: 0 });
  const theta = entries.number("theta", { from: 0 });
  return {
    model: "heston",
    mu: entries.number("mu", {}, 0),
    kappa,
    theta,
    sigma: entries.number("sigma", { from: 0 }),
    rho: entries.number("rho", CORRELATION, 0),
    startVariance: entries.number("start variance", { from: 0 }, theta),
    // Euler's scheme overshoots theta once kappa × dt passes 1.
    dt: entries.number("dt", { above: 0, upTo: 1 / kappa }, Math.min(1 / 52, 0.25 / kappa)),
  };
}

export const MERTON_PARAMETERS: Vocabulary = {
  assets: ["asset value", "value", "v0", "v"],
  debt: ["d", "liabilities"],
  mu: MU,
  sigma: ["σ", "vol", "volatility", "asset vol"],
  correlation: ["r", "rho", "ρ", "asset correlation"],
  ead: ["exposure", "exposure at default"],
  lgd: ["loss given default"],
};

export function mertonIn(entries: FactorEntries): MertonFactor {
  return {
    model: "merton",
    assets: entries.number("assets", { above: 0 }),
    debt: entries.number("debt", { above: 0 }),
    mu: entries.number("mu", {}, 0),
    sigma: entries.number("sigma", { above: 0 }),
    correlation: entries.number("correlation", PROBABILITY, 0),
    lossOnDefault: entries.number("ead", { from: 0 }, 1) * entries.number("lgd", PROBABILITY, 1),
  };
}
