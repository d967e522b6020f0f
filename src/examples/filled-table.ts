import { example } from "../sheets/page";
import { GROUP_SOURCE, publishedGroup } from "./published-group";
import { FORMATS } from "../sheets/sheet";

const { wholePercent, percent } = FORMATS;

export const filledTable = example(
  {
    name: "Filled table",
    title: "A sensitivity table from one filled formula",
    summary: "WITH changes an input for one call, and mixed references pick each cell's values.",
  },
  (page) => {
    page.note("Use this in place of Excel's Data Table, which cannot call add-in functions.");
    const { entities, dependence, transfers, options } = publishedGroup(page, "quota share");
    page.filled(
      "Realized share, by the quota (down) and the subsidiaries' tied ratio (across)",
      { corner: "quota", down: [0.1, 0.2, 0.3, 0.4, 0.5, 0.6], across: [0.6, 0.7, 0.8, 0.95, 1] },
      (quota, ratio) => {
        const tied = `CONGLO.WITH(${entities},"Sub 1; Sub 2: tied ratio",${ratio})`;
        const ceded = `CONGLO.WITH(${transfers},"Sub 1; Sub 2: share",${quota})`;
        return `=CONGLO.RDE(${tied},${dependence},${ceded},"realized share",${options})`;
      },
      { down: wholePercent, across: wholePercent, body: percent },
    );
    page.note("At a quota of 40%, the paper has 75% for a tied ratio of 80%, and 51% for 95%.");
    page.note(GROUP_SOURCE);
  },
);
