import { example } from "../sheets/page";
import { type Content, FORMATS } from "../sheets/sheet";

const { whole, amount, finePercent, percent } = FORMATS;

const COLUMNS = [
  ...["name", "distribution", "frequency", "frequency sd", "mean", "cv", "shape", "scale"],
  ...["deductible", "limit", "capital", "min", "mode", "max"],
];

/** An invented insurer, in thousands. */
const LINES: readonly Readonly<Record<string, Content>>[] = [
  { name: "Motor", distribution: "gamma", frequency: 12_000, "frequency sd": 600, mean: 3, cv: 2 },
  {
    name: "Property",
    distribution: "lognormal",
    frequency: 900,
    mean: 20,
    cv: 5,
    deductible: 1,
    limit: 3000,
  },
  {
    name: "Liability",
    distribution: "pareto",
    frequency: 60,
    "frequency sd": 12,
    shape: 1.8,
    scale: 100,
    limit: 5000,
  },
  {
    name: "Storm",
    distribution: "pareto",
    frequency: 0.4,
    shape: 1.4,
    scale: 1500,
    deductible: 500,
    limit: 12_000,
  },
  { name: "Reserves", distribution: "normal", cv: "none", capital: 9000 },
  { name: "Expenses", distribution: "pert", min: 11_000, mode: 12_000, max: 16_000 },
];

/** Older Excel sends 0 for a blank, which these columns refuse. Beside a capital, it would be a cv of 0. */
const NEVER_BLANK = ["frequency", "frequency sd", "limit"];

const DFS = [20, 4, 8, 4, 8, 30];

export const underwritingPortfolio = example(
  {
    name: "Underwriting portfolio",
    title: "What does a book of claims need?",
    summary:
      "Four lines by claim count and severity, reserves by their known capital, and expenses by an expert's three points. The figures are invented, in thousands.",
  },
  (page) => {
    const rows = LINES.map((line) =>
      COLUMNS.map((column) => line[column] ?? (NEVER_BLANK.includes(column) ? "none" : null)),
    );
    const risks = page.table("Risks", [COLUMNS, ...rows], {
      formats: (row, column) => (Number.isInteger(rows[row - 1]?.[column]) ? whole : amount),
    });
    page.note(
      'With a frequency, the distribution is that of one claim. The deductible and the limit apply to each claim. "none" stands for a blank, which older Excel would send as 0.',
    );
    const copula = page.pairs("Copula", [
      ["family", "t"],
      ["rho", 0.25],
      ...LINES.map(({ name }, at): [string, number] => [`df of ${name}`, DFS[at]]),
    ]);
    const options = page.beside().pairs(
      "Options",
      [
        ["measure", "VaR"],
        ["level", 0.995],
        ["paths", 262_144],
      ],
      [undefined, percent, whole],
    );
    page.note(
      "The fewer its degrees of freedom, the more a risk's worst years fall together with those of the others.",
    );
    page.report("Each risk alone", `=CONGLO.STANDALONE(${risks},,${options})`, {
      rows: Array<string>(LINES.length + 1).fill(whole),
      parts: 4,
    });
    page.report("The portfolio", `=CONGLO.AGGREGATE(${risks},${copula},,${options})`, {
      rows: [whole, whole, finePercent, finePercent, whole],
      parts: LINES.length,
    });
    page.widen(1);
    const limits = page.table(
      "What does the storm limit cost in capital?",
      [["limits", 4000, 8000, 12_000, 20_000]],
      { header: false, formats: whole },
    );
    page.spill(
      "",
      `=CONGLO.SENSITIVITY("AGGREGATE","aggregate capital","Storm: limit",${limits.part(0, 1)},"","",${risks},${copula},${options})`,
      { rows: 5, columns: 2, formats: whole },
    );
  },
);
