import { readSample } from "../../cells/data";
import { readNumber } from "../../cells/number";
import { MEASURE_OPTIONS, readOptions } from "../../cells/options";
import type { ReportRow } from "../../cells/report";
import { orBlank } from "../../cells/spill";
import { rounded } from "../../cells/text";
import { readVector } from "../../cells/vector";
import { empirical } from "../../core/distributions/empirical";
import { distributionOf, riskOf } from "../../core/distributions/families";
import { MIN_EXCESSES, type Peaks, peaksOverThresholds } from "../../core/extremes/fits";
import { defaultThresholds } from "../../core/extremes/thresholds";
import { badInput, noSolution } from "../../core/failure";
import type { Measure } from "../../core/measures/measure";
import { INTERVAL_COLUMNS, intervalAround } from "../common/intervals";
import { notesCell } from "../common/notes";
import { FIELD, OPTIONS } from "../common/parameters";
import { SAMPLE_LOSSES } from "../common/samples";
import { declare } from "../declaration";
import {
  errorOf,
  ERRORS_HELP,
  fittedRow,
  type DerivedFigure,
  parameterRows,
  SHAPE_FIELDS,
  shapeNotes,
} from "./fit-report";

const FAR_LEVELS = { "99%": 0.99, "99.5%": 0.995, "99.9%": 0.999, "99.99%": 0.9999 };
const MAX_THRESHOLDS = 1000;

const LOSSES = { name: "losses", description: "One column of losses, large and small." } as const;

/** Why there is no fit over a threshold, if there is none. */
function faultOf({ exceedances, fit }: Peaks): string | undefined {
  if (exceedances < MIN_EXCESSES)
    return `too few rows exceed it: found ${exceedances}, and a fit needs ${MIN_EXCESSES}`;
  if (!fit) return "the losses above it are constant";
  return fit.converged ? undefined : "the fit did not converge";
}

export const gpdFit = declare({
  name: "GPD.FIT",
  topic: "Dependence and tails",
  returns: "report",
  summary: "Fits the generalised Pareto distribution to losses over a threshold, with VaR and ES.",
  details: [
    "VaR and ES are those of all the losses, not only of the large ones. Column `empirical` has the sample's own figure, where the sample reaches that far.",
    ERRORS_HELP,
  ],
  parameters: [
    LOSSES,
    { name: "threshold", description: "The loss above which the tail starts." },
    FIELD,
    OPTIONS,
  ],
  fields: {
    location: "The threshold.",
    ...SHAPE_FIELDS,
    VaR: "The loss exceeded with probability 1 - level.",
    ES: "The mean loss beyond it. There is none for a shape of 1 or more.",
    exceedances: "The losses above the threshold.",
    "tail probability": "Their share of all the losses.",
    observations: "The losses used.",
    "VaR 99.9%": `VaR at a fixed level: ${Object.keys(FAR_LEVELS).join(", ")}.`,
    "ES 99.9%": "ES at the same levels.",
  },
  sample: [SAMPLE_LOSSES, 10, "VaR"],
  async compute(args, call) {
    const sorted = readSample(args.losses).sort();
    const threshold = readNumber(args.threshold);
    const { measure } = readOptions(args.options, {}, MEASURE_OPTIONS);
    const [peaks] = await call.run(peaksOverThresholds, { sorted, thresholds: [threshold] });
    const { exceedances, fit } = peaks;
    if (!fit?.converged) {
      throw (fit ? noSolution : badInput)(
        `threshold: at ${threshold}, ${faultOf(peaks)}. Try a lower threshold.`,
      );
    }
    shapeNotes(fit).forEach(call.note);

    const share = exceedances / sorted.length;
    const sample = empirical.distribution({ family: "empirical", sorted });
    const riskRow = (label: string, { kind, level }: Measure): ReportRow => {
      const withinTail = 1 - (1 - level) / share;
      const undefinedBecause =
        withinTail < -1e-12
          ? `the fitted tail covers only levels from ${rounded(1 - share)}`
          : kind === "ES" &&
            fit.marginal.shape >= 1 &&
            "ES is infinite, since the shape is 1 or more";
      if (undefinedBecause) return { label, value: { undefinedBecause } };
      const row = fittedRow(label, fit, (parameters) =>
        riskOf(distributionOf({ family: "gpd", ...parameters }), {
          kind,
          level: Math.max(0, withinTail),
        }),
      );
      const reached = sorted.length * (1 - level) >= 1 - 1e-9;
      return { ...row, parts: [...row.parts!, reached ? riskOf(sample, { kind, level }) : ""] };
    };
    const kinds = ["VaR", "ES"] as const;
    return {
      unit: "amount",
      columns: [...INTERVAL_COLUMNS, "empirical"],
      rows: [
        ...parameterRows(fit),
        ...kinds.map((kind) => riskRow(kind, { kind, level: measure.level })),
        { label: "exceedances", unit: "count", value: exceedances },
        {
          label: "tail probability",
          unit: "probability",
          value: share,
          error: Math.sqrt((share * (1 - share)) / sorted.length),
        },
        { label: "observations", unit: "count", value: sorted.length },
        ...kinds.flatMap((kind) =>
          Object.entries(FAR_LEVELS).map(([name, level]) =>
            riskRow(`${kind} ${name}`, { kind, level }),
          ),
        ),
      ],
      method: "maximum likelihood",
      measure,
    };
  },
});

const STABILITY: Readonly<Record<string, DerivedFigure>> = {
  shape: ({ shape }) => shape,
  "modified scale": ({ location, scale, shape }) => scale - shape * location,
};

export const gpdThresholds = declare({
  name: "GPD.THRESHOLDS",
  topic: "Dependence and tails",
  returns: "table",
  summary: "Mean excess and GPD parameters over a range of thresholds, to choose one by.",
  details: [
    "Above a good threshold, `mean excess` is a straight line in the threshold, and `shape` and `modified scale` (the scale less shape times threshold) are flat. Each has the `lower` and `upper` end of a 95% interval. Where there is no fit, the cells are blank and `notes` says why.",
  ],
  parameters: [
    LOSSES,
    {
      name: "thresholds",
      description:
        "The thresholds to try. The default is 20, from the median to the last 1% or ten losses.",
      optional: true,
    },
  ],
  sample: [SAMPLE_LOSSES, [[5, 10, 20]]],
  async compute(args, call) {
    const sorted = readSample(args.losses).sort();
    // A threshold of 0 is common, so only a true blank leaves them out.
    const thresholds =
      args.thresholds.cells.length === 0
        ? defaultThresholds(sorted)
        : readVector(args.thresholds, { most: MAX_THRESHOLDS }).values;
    const results = await call.run(peaksOverThresholds, { sorted, thresholds });
    const banded = ["mean excess", ...Object.keys(STABILITY)].flatMap((name) => [
      name,
      ...INTERVAL_COLUMNS.map((end) => `${name} ${end}`),
    ]);
    const rows = results.map((peaks, i) => {
      const { exceedances, meanExcess, meanExcessError } = peaks;
      const fit = peaks.fit?.converged ? peaks.fit : undefined;
      const stability = Object.values(STABILITY).flatMap((formula): (number | "")[] =>
        fit
          ? [formula(fit.marginal), ...intervalAround(formula(fit.marginal), errorOf(fit, formula))]
          : ["", "", ""],
      );
      return [
        thresholds[i],
        exceedances,
        orBlank(meanExcess),
        ...intervalAround(meanExcess, meanExcessError),
        ...stability,
        fit?.marginal.scale ?? "",
        notesCell(i, call.notes(), fit ? shapeNotes(fit) : [faultOf(peaks)!]),
      ];
    });
    return [["threshold", "exceedances", ...banded, "scale", "notes"], ...rows];
  },
});
