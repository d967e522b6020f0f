import { checkLimit, singleCell } from "../../cells/grid";
import { readBancassurance } from "../../cells/models/bancassurance/firms";
import { positionOfName } from "../../cells/names";
import { shiftPoint } from "../../cells/number";
import type { ReportRow } from "../../cells/report";
import { checkSpillSize, RECORD_LABELS, VALUE_COLUMNS } from "../../cells/spill";
import { labelOf } from "../../cells/text";
import { readLevels } from "../../cells/vector";
import { type Figure, standardError, valueOf } from "../../core/measures/estimate";
import { FIELD, OPTIONS } from "../common/parameters";
import { declare } from "../declaration";
import { capitalAtLevels } from "./capital-levels";
import { mergerBenefit, simulationRecord } from "./merger";
import {
  CORRELATION,
  FIRMS,
  HORIZON_OPTIONS,
  LINES,
  MARKET,
  RATINGS,
  SAMPLE_CORRELATION,
  SAMPLE_FIRMS,
  SAMPLE_LINES,
} from "./parameters";

const MAX_LEVELS = 100;

const COLUMNS = [
  "merged",
  "merged error",
  "benefit",
  "benefit error",
  { label: "benefit share", unit: "ratio" },
  "incremental capital",
  "firm",
  { label: "level", unit: "probability" },
] as const;

export const bancMergers = declare({
  name: "BANC.MERGERS",
  topic: "Bancassurance",
  returns: "report",
  summary:
    "Capital for each firm, alone and merged with one partner, at several confidence levels.",
  details: [
    "There is a row for each firm at each level, labelled like `Insurer at 99.5%`; the partner's rows hold its capital alone. All come from the same paths, which are also those of `BANC.VAR`.",
  ],
  parameters: [
    FIRMS,
    LINES,
    CORRELATION,
    { name: "partner", description: "The name of the firm that each of the others merges with." },
    {
      name: "levels",
      description: "Confidence levels in a row or a column, such as 0.99 and 0.995.",
    },
    MARKET,
    RATINGS,
    OPTIONS,
    FIELD,
  ],
  fields: {
    "<name> at 99%": "That firm's capital alone, at that level.",
    "<name> at 99%: merged":
      "Capital for it and the partner as one; `merged error` is its standard error.",
    "<name> at 99%: benefit": "What the merger saves; `benefit error` is its standard error.",
    "<name> at 99%: benefit share": "The benefit over the sum of the two firms' capital alone.",
    "<name> at 99%: incremental capital": "The merged capital less the partner's alone.",
  },
  options: HORIZON_OPTIONS,
  sample: [SAMPLE_FIRMS, SAMPLE_LINES, SAMPLE_CORRELATION, "Bank", [[0.99, 0.995]]],
  async compute(args, call) {
    const input = readBancassurance(args);
    const { names, measure } = input;
    const partner = positionOfName(labelOf(singleCell(args.partner)), names, "partner", "firms");
    const levels = [...new Set(readLevels(args.levels))];
    input.noteUnused("level", "levels are given");
    checkLimit("levels", levels.length, "values", MAX_LEVELS);
    checkSpillSize(
      1 + names.length * levels.length + RECORD_LABELS.length,
      1 + VALUE_COLUMNS.length + COLUMNS.length,
    );

    const firms = [...names.keys()];
    const others = firms.filter((firm) => firm !== partner);
    const groups = [...firms.map((firm) => [firm]), ...others.map((firm) => [firm, partner])];
    const capitals = await capitalAtLevels(call, input, groups, levels);
    const alone = capitals.slice(0, firms.length);
    const merged = new Map(others.map((firm, at) => [firm, capitals[firms.length + at]]));

    const mergerParts = (
      own: Figure,
      other: Figure,
      together?: Figure,
    ): NonNullable<ReportRow["parts"]> => {
      if (together === undefined) return Array<undefined>(COLUMNS.indexOf("firm")).fill(undefined);
      const { benefit, share } = mergerBenefit(input, [own, other], together);
      const increment = valueOf(together) - valueOf(other);
      return [together, standardError(together), benefit, standardError(benefit), share, increment];
    };
    const rows = names.flatMap((name, firm) =>
      levels.map((level, at) => ({
        label: `${name} at ${shiftPoint(level, 2)}%`,
        value: alone[firm][at],
        parts: [
          ...mergerParts(alone[firm][at], alone[partner][at], merged.get(firm)?.[at]),
          name,
          level,
        ],
      })),
    );
    const highest = Math.max(...levels);
    if (levels.length > 1) call.note("the level recorded above is the highest of the levels");
    if (Math.min(...levels) < 0.5) {
      call.note("levels: these are confidence levels, so a tail probability of 1% is 99%");
    }
    return {
      unit: "amount",
      columns: COLUMNS,
      rows,
      ...simulationRecord(call, input, highest),
      measure: { ...measure, level: highest },
    };
  },
});
