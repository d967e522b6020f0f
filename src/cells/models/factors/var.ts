import type { CorrelationMatrix } from "../../../core/copulas/copula";
import { MAX_LAGS, type VarFactor } from "../../../core/factors/factor";
import { restingValues } from "../../../core/factors/var";
import { badInput } from "../../../core/failure";
import { clampCorrelation, commonCorrelation } from "../../../core/numerics/correlation-matrix";
import { findKeyword, type Vocabulary } from "../../keyword";
import { positionOfName } from "../../names";
import { CORRELATION, numberIn } from "../../number";
import { shown } from "../../text";
import type { FactorEntries, FactorRow } from "./parameters";

const PLAIN: Vocabulary = {
  constant: ["c", "intercept"],
  sd: ["sigma", "σ", "vol", "volatility", "standard deviation"],
  variance: [],
  cumulative: [],
};

const LAG = /^(?:lag|a|phi)\s*(\d+)?(?:[\s:,]+(.+))?$/i;
const START = /^start\s*(\d+)?$/i;
const TIE = /^(cov|corr)(?:ariance|elation)?[\s:,]+(.+)$/i;

/**
 * A VAR parameter in one spelling, with factors by position: `lag 2 0`, `start 1`, `cov 3`.
 * `names` is blank for the factors of other models.
 */
export function varKey(row: FactorRow, names: readonly string[], own: number): string {
  const text = row.text("parameter");
  const place = row.place("parameter");
  const depth = (digits: string = "1"): number =>
    numberIn(digits, `${place}, the lag`, { from: 1, upTo: MAX_LAGS });
  const position = (name?: string): number => {
    const candidates = names.filter(Boolean);
    return name
      ? names.indexOf(candidates[positionOfName(name, candidates, place, "VAR factors")])
      : own;
  };
  const [plain, lag, start, tie] = [
    findKeyword(text, PLAIN),
    LAG.exec(text),
    START.exec(text),
    TIE.exec(text),
  ];
  if (plain) return plain;
  if (lag) return `lag ${depth(lag[1])} ${position(lag[2])}`;
  if (start) return `start ${depth(start[1])}`;
  if (tie) {
    const key = `${tie[1].toLowerCase()} ${position(tie[2])}`;
    return key === `cov ${own}` ? "variance" : key;
  }
  throw badInput(
    `${place}: found ${shown(text || null)}; a VAR factor takes constant, lag 1 <factor>, lag 2 <factor> and so on, sd or variance, covariance <factor> or correlation <factor>, start 1, start 2 and so on, and cumulative.`,
  );
}

function shockSd(entries: FactorEntries): number {
  if (entries.cell("variance") === null) return entries.number("sd", { from: 0 });
  if (entries.cell("sd") !== null)
    throw badInput(`${entries.place("sd")}: found both sd and variance; give only one.`);
  return Math.sqrt(entries.number("variance", { from: 0 }));
}

/** A tie between two shocks may stand under either factor, or under both if they agree. */
function shockCorrelation(
  all: readonly (FactorEntries | undefined)[],
  sds: readonly number[],
): CorrelationMatrix {
  const stated = (i: number, j: number): { value: number; place: string }[] =>
    ["cov", "corr"].flatMap((kind) => {
      const key = `${kind} ${j}`;
      const scale = kind === "cov" ? sds[i] * sds[j] : 1;
      const limit = scale * (1 + 1e-9);
      const value = all[i]?.optionalNumber(
        key,
        kind === "cov" ? { from: -limit, upTo: limit } : CORRELATION,
      );
      return value === undefined
        ? []
        : [{ value: clampCorrelation(value / scale || 0), place: all[i]!.place(key) }];
    });
  const matrix = commonCorrelation(0, all.length);
  for (let i = 0; i < all.length; i++) {
    for (let j = 0; j < i; j++) {
      const [first, ...others] = [...stated(i, j), ...stated(j, i)];
      const clash = others.find(({ value }) => Math.abs(value - first.value) > 1e-6);
      if (clash) throw badInput(`${clash.place}: this contradicts ${first.place}; keep one.`);
      matrix[i][j] = matrix[j][i] = first?.value ?? 0;
    }
  }
  return matrix;
}

/** The VAR factors among all the factors, and the correlations of all their shocks. */
export function varSystemIn(all: readonly (FactorEntries | undefined)[]): {
  readonly factors: readonly (VarFactor | undefined)[];
  readonly correlation: CorrelationMatrix;
} {
  const equations = all.map(
    (entries) =>
      entries && {
        constant: entries.number("constant", {}, 0),
        sd: shockSd(entries),
        lags: entries.keys().flatMap((key) => {
          const [kind, lag, factor] = key.split(" ");
          return kind === "lag"
            ? [{ lag: Number(lag), factor: Number(factor), weight: entries.number(key, {}, 0) }]
            : [];
        }),
        cumulative: entries.isCumulative(false),
      },
  );
  const depth = equations
    .flatMap((equation) => equation?.lags ?? [])
    .reduce((most, { lag }) => Math.max(most, lag), 1);
  let resting: number[] | undefined;
  const factors = equations.map((equation, i): VarFactor | undefined => {
    if (!equation) return undefined;
    const history: number[] = [];
    for (let back = 1; back <= depth; back++) {
      history.push(
        all[i]!.optionalNumber(`start ${back}`) ??
          history.at(-1) ??
          (resting ??= restingValues(equations))[i],
      );
    }
    return { model: "var", ...equation, history };
  });
  return {
    factors,
    correlation: shockCorrelation(
      all,
      equations.map((equation) => equation?.sd ?? 0),
    ),
  };
}
