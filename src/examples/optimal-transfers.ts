import { example } from "../sheets/page";
import { publishedGroup } from "./published-group";
import { FORMATS } from "../sheets/sheet";

const { amount, whole, wholePercent, percent, finePercent } = FORMATS;

export const optimalTransfers = example(
  {
    name: "Optimal transfers",
    title: "Which quota shares free the most capital?",
    summary:
      "RDE.OPTIMIZE searches within your bounds, and checks its gain on paths that it has not seen.",
  },
  (page) => {
    page.width(0, 220);
    const { entities, dependence, transfers, options } = publishedGroup(page, "quota share");
    const search = page.beside().pairs(
      "For the search",
      [
        ["default cap", 0.1],
        ["paths", 131072],
      ],
      [percent, whole],
    );
    const variables = page.table(
      "What may change",
      [
        ["input", "min", "max"],
        ["Sub 1: share", 0, 1],
        ["Sub 2: share", 0, 1],
      ],
      { formats: wholePercent },
    );
    const settings = `CONGLO.WITH(${options},"max default probability",${search.cell(0, 1)},"paths",${search.cell(1, 1)})`;
    page.report(
      "The optimum; the cap limits the chance that the parent cannot honour its transfers",
      `=CONGLO.RDE.OPTIMIZE(${entities},${dependence},${transfers},${variables},,${settings})`,
      { rows: [percent, percent, amount, percent, percent, finePercent, amount, amount], parts: 2 },
    );
    page.note("The group is that of Filipović and Kunz (2008), who fix both shares at 40%.");
  },
);
