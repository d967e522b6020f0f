import { type Data, readData } from "../../cells/data";
import { readKeyword } from "../../cells/keyword";
import { FACTOR_MODELS } from "../../cells/models/factors/parameters";
import { numberOption, readOptions } from "../../cells/options";
import { checkSpillSize } from "../../cells/spill";
import { shown } from "../../cells/text";
import { MAX_LAGS } from "../../core/factors/factor";
import { garchFit } from "../../core/factors/garch";
import { varFit } from "../../core/factors/var-fit";
import { badInput, noSolution } from "../../core/failure";
import { times } from "../../core/numerics/arrays";
import { notesCell } from "../common/notes";
import { OPTIONS } from "../common/parameters";
import { SAMPLE_PAIR } from "../common/samples";
import { type Call, declare } from "../declaration";
import { inOrder } from "../common/parallel";

const COLUMNS = ["factor", "model", "parameter", "value", "standard error", "notes"];

interface Estimate {
  readonly parameter: string;
  readonly value: number;
  readonly error?: number;
  readonly notes?: readonly string[];
}

async function estimateVar(
  call: Call,
  { names, columns }: Data,
  lags: number,
): Promise<Estimate[][]> {
  const count = columns[0].length;
  const needed = lags + names.length * lags + 2;
  if (count < needed) {
    throw badInput(
      `data: too few rows: found ${count}, and a VAR(${lags}) of ${names.length} columns needs ${needed}.`,
    );
  }
  checkSpillSize(1 + names.length * (names.length + 1) * (lags + 1), COLUMNS.length);
  const { equations, covariance, freedom, stationary } = await call.run(varFit, { columns, lags });
  if (!stationary) call.note("the fitted VAR is not stationary: shocks to it never die away");
  const regressors = [
    "constant",
    ...times(lags, (back) => names.map((name) => `lag ${back + 1} ${name}`)).flat(),
  ];
  return equations.map(({ coefficients, errors }, i) => [
    ...regressors.map((parameter, j) => ({ parameter, value: coefficients[j], error: errors[j] })),
    ...covariance[i].slice(0, i + 1).map((value, j) => ({
      parameter: i === j ? "variance" : `covariance ${names[j]}`,
      value,
      error: Math.sqrt((value ** 2 + covariance[i][i] * covariance[j][j]) / freedom),
    })),
    ...times(lags, (back) => ({
      parameter: `start ${back + 1}`,
      value: columns[i][count - 1 - back],
    })),
  ]);
}

async function estimateGarch(call: Call, name: string, series: Float64Array): Promise<Estimate[]> {
  const { parameters, errors, logLikelihood, converged, onBoundary } = await call.run(
    garchFit,
    series,
  );
  if (!converged) {
    throw noSolution(
      `data: the GARCH fit to column ${shown(name)} did not converge. It needs a long series of returns, not of prices.`,
    );
  }
  const remark = onBoundary
    ? "the fit is on a boundary of omega > 0, alpha >= 0, beta >= 0, alpha + beta < 1, so it has no standard errors"
    : "the likelihood is too flat to give standard errors";
  return [
    ...(["mu", "omega", "alpha", "beta"] as const).map((parameter, j) => ({
      parameter,
      value: parameters[parameter],
      error: errors?.[j],
      notes: j === 0 && !errors ? [remark] : [],
    })),
    { parameter: "start variance", value: parameters.startVariance },
    { parameter: "loglik", value: logLikelihood },
  ];
}

export const factorsFit = declare({
  name: "FACTORS.FIT",
  topic: "Dependence and tails",
  returns: "table",
  summary:
    "Fits a VAR or GARCH model to time series, and gives a factors table for FACTORS.AGGREGATE.",
  details: [
    "A VAR is fitted to all the columns together by least squares. Each factor has `constant`, `lag 1 <factor>` and so on, the `variance` and `covariance <factor>` of its shocks, and `start 1`, its latest value.",
    "GARCH(1,1) is fitted to each column alone by normal likelihood: `mu`, `omega`, `alpha`, `beta`, the next period's `start variance`, and `loglik`.",
  ],
  parameters: [
    {
      name: "data",
      description: "A column for each factor. Without dates, put the oldest row first.",
    },
    { name: "model", description: "var or garch." },
    OPTIONS,
  ],
  options: { lags: "The order of the VAR. Default 1." },
  sample: [SAMPLE_PAIR, "var"],
  async compute(args, call) {
    const model = readKeyword(args.model, { var: FACTOR_MODELS.var, garch: FACTOR_MODELS.garch });
    const data = readData(args.data, { varying: true, ordered: true, joint: true });
    const { lags } = readOptions(
      args.options,
      {
        lags: numberOption({ whole: true, from: 1, upTo: model === "var" ? MAX_LAGS : 1 }, 1),
      },
      [],
    ).extras;
    const estimates = await (model === "var"
      ? estimateVar(call, data, lags)
      : inOrder(data.columns.map((series, i) => estimateGarch(call, data.names[i], series))));
    const rows = estimates.flatMap((own, i) =>
      own.map(({ parameter, value, error, notes }, j) => [
        data.names[i],
        model,
        parameter,
        value,
        error ?? "",
        notesCell(i + j, call.notes(), notes),
      ]),
    );
    return [COLUMNS, ...rows];
  },
});
