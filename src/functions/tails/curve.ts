import type { Input } from "../../cells/cell";
import { readData, readPair } from "../../cells/data";
import { isLeftOut } from "../../cells/grid";
import { readCopula } from "../../cells/models/copulas/copula";
import { levelFrom } from "../../cells/number";
import { keywordOption, readOptions } from "../../cells/options";
import { checkSpillSize, orBlank } from "../../cells/spill";
import { shown } from "../../cells/text";
import { locateVector, readLevels } from "../../cells/vector";
import { noSolution } from "../../core/failure";
import { times } from "../../core/numerics/arrays";
import {
  type Corner,
  cornerCounts,
  cornerMeasures,
  cornerProbabilities,
  tailProbability,
} from "../../core/tails/exceedance";
import { notesCell } from "../common/notes";
import { OPTIONS, PAIR } from "../common/parameters";
import { SAMPLE_PAIR } from "../common/samples";
import { declare } from "../declaration";

const DEFAULT_LEVELS = [0.005, 0.01, 0.025, ...times(19, (i) => (i + 1) / 20), 0.975, 0.99, 0.995];
const TAIL_CHOICES = { nearer: ["both", "auto"], upper: ["right"], lower: ["left"] };
const MEASURES = ["JQEP", "CQEP", "concentration", "chi-bar"];

const COLUMNS = [
  ...["level", "second level", "tail", "count"],
  ...MEASURES.flatMap((name) => [name, `model ${name}`, `independent ${name}`]),
  "notes",
];

/** One level for both columns of the data, or two columns with a level for each. */
function readLevelPairs(input: Input): number[][] {
  if (isLeftOut(input)) return DEFAULT_LEVELS.map((level) => [level, level]);
  if (locateVector(input.cells)) return readLevels(input).map((level) => [level, level]);
  const { columns, rows } = readData(input, { columns: 2, minRows: 1, literal: true });
  return times(rows.length, (row) => columns.map((levels) => levelFrom(levels[row], input.name)));
}

export const tailCurve = declare({
  name: "TAIL.CURVE",
  topic: "Dependence and tails",
  returns: "table",
  summary:
    "How often two columns are extreme together, level by level, against a copula and independence.",
  details: [
    "`count` is the number of rows beyond the level in both columns, and `JQEP` is their share of all rows. `CQEP` is their share of the rows beyond it in the second column. `concentration` is JQEP over the tail's probability, and tends to the tail dependence coefficient. `chi-bar` is 0 for independence and tends to 1 where that coefficient is above 0.",
    "Each figure has the copula's beside it, as in `model JQEP`, and that of independence, as in `independent JQEP`. Concentration and chi-bar are blank where the two levels differ.",
  ],
  parameters: [
    PAIR,
    {
      name: "levels",
      description:
        "Levels for both columns, or two columns with a level for each. The default runs from 0.5% to 99.5%.",
      optional: true,
    },
    {
      name: "copula",
      description: "A copula to compare, such as the result of COPULA.FIT.",
      optional: true,
    },
    OPTIONS,
  ],
  options: {
    tail: "upper, lower or nearer. The default is nearer: the lower tail below 50%, the upper from there.",
  },
  sample: [SAMPLE_PAIR, [[0.25, 0.5, 0.75]], { call: ["COPULA", "gumbel", 2] }],
  async compute(args, call) {
    const { names, columns, rows } = readPair(args.pair);
    const { tail } = readOptions(
      args.options,
      {
        tail: keywordOption(TAIL_CHOICES, "nearer"),
      },
      [],
    ).extras;
    const corners = readLevelPairs(args.levels).map(([first, second]): Corner => {
      const nearer = first + second < 1 ? "lower" : "upper";
      return { tail: tail === "nearer" ? nearer : tail, first, second };
    });
    checkSpillSize(corners.length + 1, COLUMNS.length);
    const copula = isLeftOut(args.copula) ? undefined : readCopula(args.copula, names);
    const [counts, modelled] = await Promise.all([
      call.run(cornerCounts, { columns, corners }),
      copula && call.run(cornerProbabilities, { copula, corners }),
    ]);
    const body = corners.map((corner, i) => {
      const { joint, given } = counts[i];
      const empty =
        given === 0
          ? [`no row of ${shown(names[1])} lies beyond this level, so there is no CQEP`]
          : [];
      if (given === 0 && !isLeftOut(args.levels)) {
        throw noSolution(
          `levels: found ${corner.second}, but ${empty[0]}. Use a level nearer the middle, or more rows.`,
        );
      }
      const independent =
        tailProbability(corner.tail, corner.first) * tailProbability(corner.tail, corner.second);
      const sources = [
        cornerMeasures(corner, joint / rows.length, given / rows.length),
        cornerMeasures(corner, modelled?.[i] ?? NaN),
        cornerMeasures(corner, independent),
      ];
      const figures = MEASURES.flatMap((_, measure) =>
        sources.map((source) => orBlank(source[measure])),
      );
      return [
        corner.first,
        corner.second,
        corner.tail,
        joint,
        ...figures,
        notesCell(i, call.notes(), empty),
      ];
    });
    return [COLUMNS, ...body];
  },
});
