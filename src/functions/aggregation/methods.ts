import { numberOption, readOptions } from "../../cells/options";
import type { ReportValue, Report, ReportRow } from "../../cells/report";
import { listed } from "../../cells/text";
import { defaultPoints, rearrangedVaR } from "../../core/aggregation/rearrangement";
import { squareRootCapital } from "../../core/aggregation/square-root";
import { type StandAloneRisk, standAloneRisks } from "../../core/aggregation/stand-alone";
import {
  type Moments,
  normalPowerCapital,
  type Portfolio,
  scenarioMoments,
  simulatedMoments,
  spreadOf,
} from "../../core/aggregation/total-moments";
import { matrixOf } from "../../core/copulas/elliptical/correlations";
import { distributionOf } from "../../core/distributions/families";
import { badInput } from "../../core/failure";
import { derive } from "../../core/measures/estimate";
import type { Measure } from "../../core/measures/measure";
import { sum } from "../../core/numerics/arrays";
import type { Sampling } from "../../core/sampling/sampling";
import { noteInfiniteVariance } from "../common/notes";
import { FIELD, OPTIONS, RISK_COPULA, RISKS } from "../common/parameters";
import { withSortedMarginals } from "../common/risks";
import { SAMPLE_COPULA, SAMPLE_RISKS } from "../common/samples";
import { type Call, declare } from "../declaration";
import { ratio } from "./decomposition";
import { type JointRisks, readJointRisks, scenarioRecord, totalRisk } from "../common/joint-risks";

const MAX_QUANTILES = 2 ** 22;

interface Comparison {
  readonly call: Call;
  readonly joint: JointRisks;
  readonly risks: readonly StandAloneRisk[];
  readonly measure: Measure;
  readonly sampling: Sampling;
}

/** The moments of the sum of the risks, each multiplied by its weight. */
async function momentsOf(
  { call, joint, risks, sampling }: Comparison,
  weights: readonly number[],
): Promise<Moments> {
  const portfolio: Portfolio = { weights, mean: sum(risks.map((one, i) => weights[i] * one.mean)) };
  if ("scenarios" in joint) return scenarioMoments(joint.scenarios, portfolio);
  return (await call.simulate(simulatedMoments, joint.model, [portfolio], sampling))[0];
}

/** √(c' R c). With the losses' own correlations, that is the sd of the risks rescaled to sd c. */
async function varianceCovariance(comparison: Comparison): Promise<ReportValue> {
  const { call, joint, risks } = comparison;
  if ("model" in joint && "correlation" in joint.model.copula) {
    const capitals = risks.map(({ capital }) => capital);
    return squareRootCapital(capitals, matrixOf(joint.model.copula));
  }
  if (risks.some(({ sd }) => sd === Infinity)) {
    return { undefinedBecause: "a risk of infinite variance has no correlation" };
  }
  call.note("variance-covariance uses the Pearson correlations of the losses");
  // A sample's sd divides by n - 1, and its moments by n.
  const rows = joint.risks.scenarios?.[0].length ?? Infinity;
  const weights = risks.map(({ capital, sd }) => sd && capital / (sd * Math.sqrt(1 - 1 / rows)));
  return spreadOf(await momentsOf(comparison, weights));
}

async function normalPower(comparison: Comparison): Promise<ReportValue> {
  const { joint, risks, measure } = comparison;
  const heavyTailed = risks
    .filter(
      ({ sd }, at) => sd === Infinity || distributionOf(joint.risks.marginals[at]).tailIndex <= 3,
    )
    .map(({ name }) => name);
  if (heavyTailed.length > 0) {
    return {
      undefinedBecause: `normal power needs a finite skewness, unlike that of ${listed(heavyTailed)}`,
    };
  }
  const ones = risks.map(() => 1);
  return normalPowerCapital(await momentsOf(comparison, ones), measure);
}

/** The two discretisations' results, the lower first. */
async function bracket(
  { call, joint, measure }: Comparison,
  bound: "worst" | "best",
  points: number,
): Promise<number[]> {
  const { marginals } =
    "model" in joint ? joint.risks : await withSortedMarginals(call, joint.risks);
  const problem = { marginals, level: measure.level, bound, points };
  const ends = (["left", "right"] as const).map((end) =>
    call.run(rearrangedVaR, { ...problem, end }),
  );
  return (await Promise.all(ends)).sort((a, b) => a - b);
}

export const methods = declare({
  name: "METHODS",
  topic: "Aggregation",
  returns: "report",
  summary:
    "Aggregate capital by each usual method, between the best and worst that any dependence gives.",
  details: [
    "Every value is a capital, so the mean total loss has been taken off; the column `with mean` puts it back.",
    "Variance-covariance takes the correlations of a Gauss or t copula as they stand, and otherwise the Pearson correlations of the losses.",
    "The worst and best VaR depend on the marginals alone and come from the rearrangement algorithm. They are VaR at the report's level under either measure; the worst ES is the sum.",
  ],
  parameters: [RISKS, RISK_COPULA, FIELD, OPTIONS],
  fields: {
    sum: "The stand-alone capitals added up.",
    "fixed percentage": "A fixed share of that sum.",
    "variance-covariance": "The square-root formula on the stand-alone capitals.",
    "normal power": "From the total's standard deviation and skewness.",
    copula: "The total's own VaR or ES less its mean, as in `AGGREGATE`.",
    "worst VaR": "The highest VaR less the mean over all dependence: the middle of its bracket.",
    "best VaR": "The lowest, likewise.",
    "worst VaR: low": "The bracket's lower end; `high` is its upper end.",
    "copula: with mean": "The figure before the mean is taken off.",
    "copula: concentration": "The figure over the sum of stand-alone capitals.",
  },
  options: {
    percentage: "The share for the fixed percentage; 80% by default.",
    points: "Quantiles per risk in the rearrangement. More narrow the brackets and take longer.",
  },
  sample: [SAMPLE_RISKS, SAMPLE_COPULA],
  async compute(args, call): Promise<Report> {
    const joint = await readJointRisks(call, args);
    const { names, marginals } = joint.risks;
    const { measure, sampling, extras } = readOptions(args.options, {
      percentage: numberOption({ above: 0, upTo: 100 }, 0.8),
      points: numberOption({ from: 16, whole: true }, defaultPoints(names.length)),
    });
    if (extras.points * names.length > MAX_QUANTILES) {
      throw badInput(
        `options, points: found ${extras.points}; ${names.length} risks allow at most ${Math.floor(MAX_QUANTILES / names.length)}.`,
      );
    }
    const risks = standAloneRisks(names, marginals, measure);
    const comparison = { call, joint, risks, measure, sampling };
    const mean = sum(risks.map((risk) => risk.mean));
    const apart = sum(risks.map(({ capital }) => capital));
    noteInfiniteVariance(call, risks, measure);

    const row = async (
      label: string,
      find: () => ReportValue | Promise<ReportValue>,
    ): Promise<ReportRow> => {
      const value = call.wants(label) ? await find() : "";
      if (typeof value === "string" || (typeof value === "object" && !("value" in value))) {
        return { label, value, parts: [value, value] };
      }
      const withMean = derive([value], (capital) => capital + mean);
      return { label, value, parts: [withMean, ratio(value, apart, 0, "stand-alone capital")] };
    };
    const boundRow = async (bound: "worst" | "best"): Promise<ReportRow> => {
      let ends: number[] = [];
      const found = await row(`${bound} VaR`, async () => {
        ends = (await bracket(comparison, bound, extras.points)).map((end) => end - mean);
        return sum(ends) / 2;
      });
      return { ...found, parts: [...found.parts!, ...ends] };
    };
    const rows = await Promise.all([
      row("sum", () => apart),
      row(
        "fixed percentage",
        () => (apart * extras.percentage) / (extras.percentage > 1 ? 100 : 1),
      ),
      row("variance-covariance", () => varianceCovariance(comparison)),
      row("normal power", () => normalPower(comparison)),
      row("copula", async () =>
        derive([await totalRisk(call, joint, measure, sampling)], (total) => total - mean),
      ),
      boundRow("worst"),
      boundRow("best"),
    ]);
    const record = scenarioRecord(joint, sampling);
    return {
      unit: "amount",
      columns: ["with mean", { label: "concentration", unit: "ratio" }, "low", "high"],
      rows,
      measure,
      ...record,
    };
  },
});
