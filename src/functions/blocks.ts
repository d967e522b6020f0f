import type { Cell, Input, Rows, Spill } from "../cells/cell";
import { filledCells, isLeftOut, singleCell } from "../cells/grid";
import { ENTITY_COUNT, groupCorrelationBlock, groupMatrix } from "../cells/group-correlation";
import { keywordIn } from "../cells/keyword";
import { checkSemidefinite } from "../cells/matrix";
import {
  copulaBlock,
  type CopulaSpec,
  DEGREES_OF_FREEDOM,
  parameterLabel,
  readParameterMatrix,
} from "../cells/models/copula";
import {
  familyIn,
  isArchimedean,
  isElliptical,
  parameterRule,
} from "../cells/models/copula-family";
import { CORRELATION, readNumber } from "../cells/number";
import { optionLabels, readOptions } from "../cells/options";
import { badInput } from "../core/failure";
import { type Listing, declare } from "./declaration";

function readParameter(input: Input, family: string): CopulaSpec["parameter"] {
  if (!isElliptical(family) && !isArchimedean(family)) {
    if (isLeftOut(input)) return undefined;
    throw badInput(`parameter: ${family} takes none, so leave it out.`);
  }
  const isMatrix = filledCells(input.cells).length > 1;
  if (isMatrix && isElliptical(family)) return readParameterMatrix(input);
  const name = `parameter (${parameterLabel(family)} of ${family})`;
  return readNumber({ ...input, name }, parameterRule(family));
}

/** The `df` argument beside a family: t needs it, and no other takes it. */
export function readDf(input: Input, family: string): number | undefined {
  if (family === "t") return readNumber(input, DEGREES_OF_FREEDOM);
  if (isLeftOut(input)) return undefined;
  throw badInput(`df: only the t copula takes it, not ${family}; leave it out.`);
}

const copula = declare({
  name: "COPULA",
  topic: "Blocks",
  summary: "A block that describes how losses depend on one another.",
  details: [
    "Risks are losses, so defaults lie in the upper tail: `gumbel`, `joe` and `survival clayton` make them cluster, and plain `clayton` hardly does. One number serves any number of risks.",
    "`survival` before a family turns it by 180°. A pair may also be turned by 90° or 270°, as in `clayton 90`.",
  ],
  parameters: [
    {
      name: "family",
      description:
        "independent, comonotone, gauss, t, clayton, gumbel, frank or joe; survival clayton is the 180° rotation.",
    },
    {
      name: "parameter",
      description: "A correlation or correlation matrix for gauss and t; theta for the others.",
      optional: true,
    },
    { name: "df", description: "The degrees of freedom of a t copula.", optional: true },
  ],
  fields: {
    family: "The family, with its rotation.",
    theta: "The parameter of clayton, gumbel, frank or joe.",
    rho: "The correlation of gauss or t.",
    df: "The degrees of freedom of t.",
  },
  sample: ["t", 0.5, 4],
  compute({ family, parameter, df }) {
    const choice = familyIn(singleCell(family), family.name);
    return copulaBlock({
      ...choice,
      parameter: readParameter(parameter, choice.family),
      df: readDf(df, choice.family),
    });
  },
});

const groupCorrel = declare({
  name: "GROUP.CORREL",
  topic: "Blocks",
  summary: "A block that stands for the correlation matrix of a group's assets and liabilities.",
  details: [
    "It works wherever a matrix does, and gives the correlations of values: first each entity's assets, then each entity's liabilities.",
  ],
  parameters: [
    { name: "count", description: "The number of entities." },
    { name: "assets", description: "The correlation of two entities' assets." },
    { name: "liabilities", description: "The correlation of two entities' liabilities." },
    {
      name: "own",
      description: "The correlation of an entity's assets with its liabilities; 0 if left out.",
      optional: true,
    },
    {
      name: "cross",
      description:
        "The correlation of one entity's assets with another's liabilities; 0 if left out.",
      optional: true,
    },
  ],
  sample: [3, 0.8, 0.5],
  compute({ count, assets, liabilities, own, cross }) {
    const group = {
      count: readNumber(count, ENTITY_COUNT),
      "asset correlation": readNumber(assets, CORRELATION),
      "liability correlation": readNumber(liabilities, CORRELATION),
      "own correlation": readNumber(own, CORRELATION, 0),
      "cross correlation": readNumber(cross, CORRELATION, 0),
    };
    checkSemidefinite("assets, liabilities, own and cross", groupMatrix(group));
    return groupCorrelationBlock(group);
  },
});

/** The names of the options that these functions take beside the common ones. */
export function ownOptions(catalogue: readonly Listing[]): string[] {
  return [...new Set(catalogue.flatMap(({ optionNames }) => optionNames))];
}

/** Alternating arguments as pairs. A pair that is wholly blank is left out. */
export function inPairs(args: readonly Input[], what: string): [Input, Input][] {
  const pairs: [Input, Input][] = [];
  for (let at = 0; at < args.length; at += 2) {
    const [key, value] = [args[at], args[at + 1]];
    if (isLeftOut(key) && isLeftOut(value ?? key)) continue;
    if (isLeftOut(key) || !value) {
      throw badInput(
        `${key.name}: pair ${at / 2 + 1} lacks its ${value ? what : "value"}; each ${what} is followed by one value.`,
      );
    }
    pairs.push([key, value]);
  }
  return pairs;
}

export function toSpill(cells: Rows): Spill {
  const written = (cell: Cell): number | string =>
    typeof cell === "boolean" ? String(cell).toUpperCase() : (cell ?? "");
  return cells.map((row) => row.map(written));
}

const options = declare({
  name: "OPTIONS",
  topic: "Blocks",
  summary: "A block of options, from names and values in turn.",
  details: [
    "Every simulation takes `measure` (VaR or ES), `level`, `paths`, `seed`, `sampler` (sobol or random) and `rate`. Some functions take more. Two columns of names and values on a sheet do the same job.",
  ],
  parameters: [
    {
      name: "settings",
      description: "An option's name, then its value, as often as needed.",
      optional: true,
      repeating: true,
    },
  ],
  sample: ["measure", "ES", "level", 0.99, "seed", 7],
  compute({ settings }, { workplace, note }) {
    const own = ownOptions(workplace.catalogue);
    const labels = optionLabels(own);
    const cells = inPairs(settings, "name").map(([name, value]) => [
      keywordIn(singleCell(name), "option", labels),
      singleCell(value),
    ]);
    // A function's own options are checked by the function that reads them.
    const unchecked = Object.fromEntries(own.map((name) => [name, () => undefined]));
    readOptions({ name: "options", cells, note }, unchecked);
    return cells.length > 0 ? toSpill(cells) : "";
  },
});

export const BLOCK_FUNCTIONS = [copula, groupCorrel, options];
