import type { Input } from "../../cells/cell";
import { isLeftOut } from "../../cells/grid";
import { bindCopula, readCopula, readCopulaSpec } from "../../cells/models/copulas/copula";
import { readExposures } from "../../cells/models/factors/exposures";
import { type ModelledFactors, readFactors } from "../../cells/models/factors/factors";
import { numberOption, readOptions } from "../../cells/options";
import type { ReportValue, Report } from "../../cells/report";
import { grouped } from "../../cells/text";
import type { Copula, CorrelationMatrix } from "../../core/copulas/copula";
import { matrixOf } from "../../core/copulas/elliptical/correlations";
import { factorMeans, factorTails, shocksPerPath } from "../../core/factors/losses";
import { weightedScenarios } from "../../core/factors/weighted-scenarios";
import { badInput } from "../../core/failure";
import { derive, type Figure } from "../../core/measures/estimate";
import { AGGREGATE_FIELDS, aggregateRows } from "../common/aggregate-report";
import { GIVEN_SCENARIOS, noteThinTail, simulationMethod } from "../common/notes";
import { FIELD, OPTIONS } from "../common/parameters";
import { type Call, declare } from "../declaration";

const MAX_SHOCKS = 20_000;

/** Without a copula, or with `independent`, only a VAR's own covariances tie the shocks. */
function readShockCopula(input: Input, { names, correlation }: ModelledFactors): Copula {
  const tied = correlation.some((row, i) => row.some((value, j) => i !== j && value !== 0));
  const spec = isLeftOut(input) ? undefined : readCopulaSpec(input);
  if (spec && spec.family !== "independent") {
    if (tied)
      input.note("the copula takes the place of the VAR's covariances; its variances stand");
    return bindCopula(input, spec, names);
  }
  if (tied) input.note("only the VAR's covariances tie the factors' shocks");
  else if (!spec && names.length > 1)
    input.note("no copula was given, so the factors' own shocks are independent");
  return { kind: "elliptical", dimension: names.length, correlation: tied ? correlation : 0 };
}

function readRiskCorrelation(
  input: Input,
  names: readonly string[],
): CorrelationMatrix | undefined {
  if (isLeftOut(input)) return undefined;
  const copula = readCopula(input, names);
  if (copula.kind !== "elliptical" || copula.df !== undefined) {
    throw badInput(
      `${input.name}: scenarios of the factors already hold their dependence. Leave it out, or give a correlation matrix of the risks to combine each scenario's capitals by the square-root formula.`,
    );
  }
  input.note("the correlations enter the weighted mean and weighted quantile only");
  return matrixOf(copula);
}

interface Outcome {
  readonly risks: readonly { readonly mean: Figure; readonly risk: Figure }[];
  readonly total: Figure;
  readonly weightedMean?: ReportValue;
  readonly weightedQuantile?: ReportValue;
}

function rowsOf(
  call: Call,
  names: readonly string[],
  outcome: Outcome,
): Pick<Report, "unit" | "columns" | "rows"> {
  const risks = outcome.risks.map(({ mean, risk }, i) => ({
    name: names[i],
    mean,
    capital: derive([risk, mean], (tail, expected) => tail - expected),
  }));
  const { unit, columns, rows } = aggregateRows(call, risks, outcome.total);
  return {
    unit,
    columns,
    rows: [
      ...rows,
      { label: "weighted mean", value: outcome.weightedMean ?? "" },
      { label: "weighted quantile", value: outcome.weightedQuantile ?? "" },
    ],
  };
}

export const factorsAggregate = declare({
  name: "FACTORS.AGGREGATE",
  topic: "Dependence and tails",
  returns: "report",
  summary: "Capital for risks whose losses are driven by VAR, GARCH, Heston and Merton factors.",
  details: [
    "A `var` factor takes `constant`, `lag 1 <factor>` and further lags, `sd` or `variance`, `covariance <factor>` or `correlation <factor>`, and `start 1`, its latest value. Its value is its level after the last step.",
    "A `garch` factor takes `mu`, `omega`, `alpha`, `beta` and `start variance`. Its value is the sum of its returns over the steps. For either model, `cumulative` (yes or no) chooses between the sum and the last value.",
    "A `heston` factor takes `mu`, `kappa`, `theta`, `sigma`, `rho`, `start variance` and `dt`. Its value is the share of the price lost by the horizon.",
    "A `merton` factor takes `assets`, `debt`, `mu`, `sigma`, `correlation`, `ead` and `lgd`. Its value is ead times lgd on default, and otherwise 0.",
    "A risk's loss is its `constant` plus each exposure times the factor's value. Columns headed `Equity^2` or `Equity * Rate` add quadratic terms.",
    "`factors` may instead hold scenarios: a column for each factor and a column `probability`. The results are then exact. Where the exposures give each risk's capital in a scenario, read `weighted mean` and `weighted quantile`; a correlation matrix of the risks as `copula` combines the capitals by the square-root formula, not by their sum.",
  ],
  parameters: [
    {
      name: "factors",
      description:
        "A table of factor, model, parameter and value; or scenarios with probabilities.",
    },
    { name: "exposures", description: "A table of name, constant and a column for each factor." },
    {
      name: "copula",
      description: "Ties the factors' shocks in each step. A high uniform raises a factor's value.",
      optional: true,
    },
    FIELD,
    OPTIONS,
  ],
  fields: {
    ...AGGREGATE_FIELDS,
    "weighted mean": "For scenarios: the probability-weighted mean of the risks' combined amount.",
    "weighted quantile": "For scenarios: that amount's quantile at the level.",
  },
  options: {
    horizon: "Years to the horizon, for Heston and Merton factors. Default 1.",
    steps:
      "Steps to the horizon. VAR and GARCH factors move one period of their data in each. Default 1.",
  },
  sample: [
    [
      ["factor", "model", "parameter", "value"],
      ["Rate", "var", "sd", 0.01],
      ["Equity", "garch", "omega", 0.004],
      ["Equity", "garch", "alpha", 0.1],
      ["Equity", "garch", "beta", 0.8],
    ],
    [
      ["name", "constant", "Rate", "Equity"],
      ["Bank", 0, 900, -20],
      ["Life", 0, -1200, -60],
    ],
    "independent",
  ],
  async compute(args, call) {
    const source = readFactors(args.factors);
    const { names, exposures } = readExposures(args.exposures, source.names);
    const { measure, sampling, extras, noteUnused } = readOptions(args.options, {
      horizon: numberOption({ above: 0, upTo: 1000 }, 1),
      steps: numberOption({ whole: true, from: 1, upTo: MAX_SHOCKS }, 1),
    });

    if ("probabilities" in source) {
      for (const name of ["horizon", "steps"] as const)
        noteUnused(name, "the factors are scenarios");
      const { values, probabilities } = source;
      const correlation = readRiskCorrelation(args.copula, names);
      const { risks, total, combined } = await call.run(weightedScenarios, {
        values,
        probabilities,
        exposures,
        measure,
        correlation,
      });
      const outcome = {
        risks: risks.map((figures) => ({ mean: figures.mean, risk: figures[measure.kind] })),
        total: total[measure.kind],
        weightedMean: combined.mean,
        weightedQuantile: combined.VaR,
      };
      return { ...rowsOf(call, names, outcome), method: GIVEN_SCENARIOS, measure };
    }

    if (source.factors.every(({ model }) => model === "var" || model === "garch")) {
      noteUnused("horizon", "VAR and GARCH move one period of their data in each of the steps");
    }
    const shocks = shocksPerPath(source.factors, extras);
    if (shocks > MAX_SHOCKS) {
      throw badInput(
        `options: each path would take ${grouped(shocks)} shocks; the limit is ${grouped(MAX_SHOCKS)}. Use fewer steps, a shorter horizon or a longer dt.`,
      );
    }
    const model = {
      ...extras,
      factors: source.factors,
      exposures,
      copula: readShockCopula(args.copula, source),
    };
    const [tails, means] = await Promise.all([
      call.simulate(factorTails, model, [measure.level], sampling),
      call.simulate(factorMeans, model, null, sampling),
    ]);
    noteThinTail(call, sampling.paths, measure.level);
    const outcome = {
      risks: names.map((_, i) => ({ mean: means[i], risk: tails[i][0][measure.kind] })),
      total: tails[names.length][0][measure.kind],
    };
    return {
      ...rowsOf(call, names, outcome),
      method: simulationMethod(sampling),
      measure,
      sampling,
    };
  },
});
