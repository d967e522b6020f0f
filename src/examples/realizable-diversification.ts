import { example } from "../sheets/page";
import { GROUP_SOURCE, publishedGroup } from "./published-group";
import { FORMATS, formula } from "../sheets/sheet";

const { amount, oneDecimal, percent, wholePercent, finePercent, probability } = FORMATS;

/** A live percentage gets the decimal that the paper's lacks. */
function shown(format: string | undefined, column: number): string | undefined {
  return column === 1 && format === wholePercent ? percent : format;
}

export const realizableDiversification = example(
  {
    name: "Realizable diversification",
    title: "How much of the group's diversification is real?",
    summary:
      "A consolidated view lets capital move freely; here only surplus and binding transfers move it.",
  },
  (page) => {
    page.note("Edit any blue cell, such as a tied ratio, and the results follow.");
    const { entities, dependence, transfers, options } = publishedGroup(page, "stop loss");
    const rde = (field: string): string =>
      `=CONGLO.RDE(${entities},${dependence},${transfers},"${field}",${options})`;

    const headline = ["RDE", "realized share"];
    page.beside().pairs(
      "Result",
      headline.map((field) => [field, formula(rde(field))]),
      [percent, percent],
    );

    const printed: [string, number, string][] = [
      ["stand-alone capital", 17.6, oneDecimal],
      ["consolidated capital", 15.4, oneDecimal],
      ["consolidated RDE", 0.124, percent],
      ["realized share", 0.58, wholePercent],
      ["transfer default probability", 0.05, wholePercent],
    ];
    page.table(
      "Against the paper",
      [
        ["result", "live", "published"],
        ...printed.map(([field, figure]) => [field, formula(rde(field)), figure]),
      ],
      { published: [2], formats: (row, column) => shown(printed[row - 1]?.[2], column) },
    );
    page.note(GROUP_SOURCE);

    page.report("The full report", rde(""), {
      rows: [amount, amount, probability, amount, percent, percent, percent, finePercent].concat(
        Array(3).fill(amount),
      ),
      parts: 3,
    });
  },
);
