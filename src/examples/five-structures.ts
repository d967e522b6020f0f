import { example } from "../sheets/page";
import { FORMATS, formula } from "../sheets/sheet";
import { FIRMS_SOURCE, twoFirms } from "./two-firms";

const { oneDecimal, amount, finePercent } = FORMATS;

/** Group capital (the two printed figures added up) and the benefit, at correlations 0 and 0.7. */
const PRINTED: readonly (readonly [string, number, number, number])[] = [
  ["holding", 59, 0, 0],
  ["parent-subsidiary", 44.4, 0.2458, 0.008],
  ["guarantee", 43.1, 0.2668, 0.009],
  ["retrocession", 41.1, 0.3007, 0.0164],
  ["integrated", 36.3, 0.3832, 0.0423],
];

export const fiveStructures = example(
  {
    name: "Five structures",
    title: "What does the group's legal form do to its capital?",
    summary: "Two equal firms, from a holding that shares nothing to a merger that shares all.",
  },
  (page) => {
    const { entities, dependence, options } = twoFirms(page);
    const correlated = `CONGLO.WITH(${dependence},"asset correlation",0.7,"liability correlation",0.7)`;
    const structures = (block: string, field: string): string =>
      `=CONGLO.STRUCTURES(${entities},${block},"${field}",${options})`;

    page.table(
      "Against the paper",
      [
        [
          "structure",
          "group capital",
          "published",
          "benefit",
          "published",
          "benefit at 0.7",
          "published",
        ],
        ...PRINTED.map(([structure, capital, benefit, correlatedBenefit]) => [
          structure,
          formula(structures(dependence, structure)),
          capital,
          formula(structures(dependence, `${structure}: benefit`)),
          benefit,
          formula(structures(correlated, `${structure}: benefit`)),
          correlatedBenefit,
        ]),
      ],
      { published: [2, 4, 6], formats: (_, column) => (column < 3 ? oneDecimal : finePercent) },
    );
    page.note(
      "The last pair of columns correlates the firms' assets, and their liabilities, by 0.7.",
    );
    page.note(FIRMS_SOURCE);

    page.report("The full report", structures(dependence, ""), {
      rows: Array(5).fill(amount),
      parts: [finePercent, "0.000%", "0.000%", amount, amount, "0.000%", "0.000%"],
    });
  },
);
