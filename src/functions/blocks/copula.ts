import type { Input } from "../../cells/cell";
import { filledCells, isLeftOut, singleCell } from "../../cells/grid";
import { readValidMatrix } from "../../cells/matrix";
import {
  copulaBlock,
  type CopulaSpec,
  DEGREES_OF_FREEDOM,
  parameterLabel,
} from "../../cells/models/copulas/copula";
import { labelledLike, readDfVector } from "../../cells/models/copulas/dfs";
import {
  familyIn,
  hasParameter,
  isElliptical,
  parameterRule,
} from "../../cells/models/copulas/family";
import { readNumber } from "../../cells/number";
import { badInput } from "../../core/failure";
import { declare } from "../declaration";

function readParameter(input: Input, family: string): CopulaSpec["parameter"] {
  if (!hasParameter(family)) {
    if (isLeftOut(input)) return undefined;
    throw badInput(`parameter: ${family} takes none, so leave it out.`);
  }
  const isMatrix = filledCells(input.cells).length > 1;
  if (isMatrix && isElliptical(family)) return readValidMatrix(input);
  const name = `parameter (${parameterLabel(family)} of ${family})`;
  return readNumber({ ...input, name }, parameterRule(family));
}

/** The `df` argument beside a family: t needs it, and no other takes it. */
export function readDf(input: Input, family: string): number | undefined {
  if (family === "t") return readNumber(input, DEGREES_OF_FREEDOM);
  if (isLeftOut(input)) return undefined;
  throw badInput(`df: only the t copula takes it, not ${family}; leave it out.`);
}

export const copula = declare({
  name: "COPULA",
  topic: "Blocks",
  returns: "block",
  summary: "A block that describes how losses depend on one another.",
  details: [
    "Risks are losses, so defaults lie in the upper tail: `gumbel`, `joe` and `survival clayton` make them cluster, and plain `clayton` hardly does. One number serves any number of risks.",
    "`survival` before a family turns it by 180°. A pair may also be turned by 90° or 270°, as in `clayton 90`.",
    "With a `df` for each risk, by position or by name, those with a low one cluster in the tail while the others hardly do. The block then has a row for each, such as `df of Bank`.",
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
    {
      name: "df",
      description: "The degrees of freedom of a t copula: one for all risks, or one for each.",
      optional: true,
    },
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
    const spec = { ...choice, parameter: readParameter(parameter, choice.family) };
    if (choice.family !== "t" || filledCells(df.cells).length < 2) {
      return copulaBlock({ ...spec, df: readDf(df, choice.family) });
    }
    const labels = typeof spec.parameter === "object" ? spec.parameter.labels : undefined;
    return copulaBlock({ ...spec, dfs: labelledLike(df, readDfVector(df), labels) });
  },
});
