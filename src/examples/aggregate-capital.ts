import { example } from "../sheets/page";
import { FORMATS, formula } from "../sheets/sheet";

const { whole, amount, finePercent, percent } = FORMATS;

export const aggregateCapital = example(
  {
    name: "Aggregate capital",
    title: "What does the sum of three risks need?",
    summary: "Three losses with equal mean and spread but different tails, joined by a copula.",
  },
  (page) => {
    const risks = page.table(
      "Risks",
      [
        ["name", "distribution", "mean", "sd"],
        ["Bank", "normal", 100, 15],
        ["Life", "lognormal", 100, 15],
        ["Non-life", "gamma", 100, 15],
      ],
      { formats: whole },
    );
    const copula = page.pairs("Copula", [
      ["family", "gauss"],
      ["rho", 0.3],
    ]);
    const options = page.beside().pairs(
      "Options",
      [
        ["measure", "VaR"],
        ["level", 0.995],
      ],
      [undefined, percent],
    );
    const report = page.report("Report", `=CONGLO.AGGREGATE(${risks},${copula},,${options})`, {
      rows: [amount, amount, finePercent, finePercent, amount],
      parts: 3,
    });
    const printed: [string, number, number, number][] = [
      ["stand-alone capital: Bank", 1, 3, 38.64],
      ["stand-alone capital: Life", 1, 4, 45.22],
      ["stand-alone capital: Non-life", 1, 5, 42.84],
      ["aggregate capital", 2, 1, 90.78],
      ["concentration", 3, 1, 0.7165],
    ];
    page.table(
      "Against the paper",
      [
        ["result", "live", "published"],
        ...printed.map(([label, row, column, figure]) => [
          label,
          formula(`=${report.cell(row, column)}`),
          figure,
        ]),
      ],
      { published: [2], formats: (row) => (row === printed.length ? finePercent : amount) },
    );
    page.note(
      "Published figures: Gatzert, Schmeiser and Schuckmann (2008), case A. Their aggregate capital is a simulated figure, and lies 0.3 above the one that four million paths give.",
    );
  },
);
