import type { Page } from "../sheets/page";
import { FORMATS } from "../sheets/sheet";

const { whole, wholePercent, percent } = FORMATS;

export const FIRMS_SOURCE =
  "Published figures: Gatzert and Schmeiser (2011). They leave tied capital unstated; 40% of stand-alone capital is inferred from their results.";

/** The two equal firms of Gatzert and Schmeiser (2011), as input tables. */
export function twoFirms(page: Page): Record<"entities" | "dependence" | "options", string> {
  const sheet = [130, 100, 0.1, 0.1, 0.09, 0.01, "lognormal", 0.4];
  const volatilities = ["asset vol", "liability vol"];
  const drifts = ["asset drift", "liability drift"];
  const entities = page.table(
    "Entities",
    [
      [
        "name",
        "parent",
        "assets",
        "liabilities",
        ...volatilities,
        ...drifts,
        "distribution",
        "tied scr ratio",
      ],
      ["Parent", null, ...sheet],
      ["Sub", "Parent", ...sheet],
    ],
    { formats: (_, column) => (column < 4 ? whole : wholePercent) },
  );
  const dependence = page.pairs("Dependence", [
    ["count", 2],
    ["asset correlation", 0],
    ["liability correlation", 0],
    ["own correlation", 0.2],
  ]);
  const options = page.beside().pairs(
    "Options",
    [
      ["measure", "ES"],
      ["level", 0.99],
      ["rate", 0.035],
      ["quota", 0.05],
    ],
    [undefined, percent, percent, percent],
  );
  return { entities: `${entities}`, dependence: `${dependence}`, options: `${options}` };
}
