import { RECORD_LABELS } from "../cells/spill";
import type { Area } from "../sheets/area";
import { example, type Page } from "../sheets/page";
import { type Content, FORMATS, formula } from "../sheets/sheet";

const { whole, amount, fourDecimals, finePercent, percent } = FORMATS;

const RISK_HEADER = ["name", "distribution", "mean", "sd"];
const RECORDS = RECORD_LABELS.length;

/** The made-up history, nested in each formula so that the sheet stays short. */
function history(page: Page, risks: Area, copula: Area | string, rows: number): string {
  const settings = page.beside().pairs(
    "History",
    [
      ["rows", rows],
      ["seed", 1],
    ],
    [whole],
  );
  const options = `CONGLO.OPTIONS("sampler","random","seed",${settings.cell(1, 1)})`;
  return `CONGLO.SIMULATE(${risks},${copula},${settings.cell(0, 1)},${options})`;
}

function capitalRow(label: string, risks: Area, copula: Area | string): Content[] {
  return [
    label,
    formula(
      `=CONGLO.AGGREGATE(${risks},${copula},"aggregate capital",CONGLO.OPTIONS("paths",262144))`,
    ),
  ];
}

export const chooseCopula = example(
  {
    name: "Choose a copula",
    title: "Which copula do the data support?",
    summary:
      "A history is simulated from a known copula. The fits see only its rows, so you can check what they recover.",
  },
  (page) => {
    const risks = page.table(
      "True risks",
      [RISK_HEADER, ["Property", "lognormal", 100, 40], ["Motor", "gamma", 100, 25]],
      { formats: whole },
    );
    const truth = page.beside().pairs("True copula", [
      ["family", "gumbel"],
      ["theta", 1.8],
    ]);
    const data = history(page, risks, truth, 500);
    const ranking = page.spill(
      "Every family, the best first",
      `=CONGLO.COPULA.SELECT(${data},CONGLO.OPTIONS("resamples",49))`,
      {
        rows: 11,
        columns: 14,
        formats: (_, column) =>
          column > 10 ? undefined : column >= 3 && column <= 5 ? amount : fourDecimals,
      },
    );
    page.note(
      "A p-value below 5% rejects the family. Column upper is the chance of one extreme loss given the other.",
    );

    const fit = page.spill(
      "The best family as a block",
      `=CONGLO.COPULA.FIT(${data},${ranking.cell(1, 0)})`,
      {
        rows: 10 + RECORDS,
        columns: 3,
        records: true,
        formats: (row) => (row < 9 ? fourDecimals : undefined),
      },
    );
    const block = `${fit.cell(0, 0)}#`;
    page
      .beside()
      .table(
        "What the choice does to capital",
        [
          ["copula", "capital"],
          capitalRow("true", risks, truth),
          capitalRow("fitted", risks, block),
          capitalRow("fitted gauss", risks, `CONGLO.COPULA.FIT(${data},"gauss")`),
        ],
        { formats: amount },
      );
    page.widen(6, 9, 11, 15);
    page.width(12, 185);
    page.spill(
      "Joint exceedances: the data against the fit",
      `=CONGLO.TAIL.CURVE(${data},{0.05,0.1,0.25,0.75,0.9,0.95},${block})`,
      {
        rows: 7,
        columns: 17,
        labels: false,
        textColumns: [2],
        formats: (_, column) => (column < 2 ? percent : column > 3 ? fourDecimals : undefined),
      },
    );
  },
);

export const vineAndCoVar = example(
  {
    name: "Vine and CoVaR",
    title: "What if each pair of risks depends in its own way?",
    summary:
      "A vine is typed, a history is simulated from it, and a fitted vine shows how distress spreads.",
  },
  (page) => {
    const risks = page.table(
      "Risks",
      [
        RISK_HEADER,
        ["Bank", "lognormal", 100, 20],
        ["Life", "normal", 100, 15],
        ["Non-life", "gamma", 100, 25],
      ],
      { formats: whole },
    );
    const truth = page.table("True vine", [
      ["first", "second", "given", "family", "parameter"],
      ["Bank", "Life", "", "gumbel", 2],
      ["Life", "Non-life", "", "frank", 3],
      ["Bank", "Non-life", "Life", "clayton 90", 0.5],
    ]);
    const data = history(page, risks, truth, 1000);
    const fit = page.spill("Fitted vine", `=CONGLO.VINE.FIT(${data})`, {
      rows: 9 + RECORDS,
      columns: 11,
      headerRow: 5,
      textColumns: [1, 2, 3, 4],
      records: true,
      formats: (row, column) =>
        row < 3 ? amount : row < 9 && column > 4 ? fourDecimals : undefined,
    });
    const block = `${fit.cell(0, 0)}#`;
    page.table(
      "Capital",
      [
        ["copula", "capital"],
        capitalRow("true vine", risks, truth),
        capitalRow("fitted vine", risks, block),
      ],
      { formats: amount },
    );
    page.report(
      "VaR given each risk in distress",
      `=CONGLO.COND_VAR(${risks},${block},,CONGLO.OPTIONS("paths",65536))`,
      {
        rows: Array(7).fill(amount),
        parts: 3,
      },
    );
  },
);

export const extremeLosses = example(
  {
    name: "Extreme losses",
    title: "How far does the tail reach beyond the data?",
    summary:
      "Claims are simulated from a Pareto law, whose tail has the shape 0.25. A GPD is fitted to the largest.",
  },
  (page) => {
    const risks = page.table("True claims", [
      ["name", "distribution", "shape", "scale"],
      ["Claims", "pareto", 4, 300],
    ]);
    const data = history(page, risks, '"independent"', 5000);
    page.widen(3, 4, 9, 10);
    page.spill(
      "Choose a threshold above which the shape is steady",
      `=CONGLO.GPD.THRESHOLDS(${data},{50,100,150,200,300,400})`,
      {
        rows: 7,
        columns: 13,
        formats: (_, column) => (column < 2 ? whole : amount),
      },
    );
    const threshold = page.pairs("Your choice", [["threshold", 150]]).cell(0, 1);
    page
      .beside()
      .table(
        "At 99.5%",
        [
          ["result", "fitted", "true"],
          ...["VaR", "ES"].map((measure) => [
            measure,
            formula(`=CONGLO.GPD.FIT(${data},${threshold},"${measure}")`),
            formula(`=CONGLO.STANDALONE(${risks},"Claims: ${measure}")`),
          ]),
        ],
        { formats: amount },
      );
    page.report("The fitted tail", `=CONGLO.GPD.FIT(${data},${threshold})`, {
      rows: [
        amount,
        amount,
        fourDecimals,
        amount,
        amount,
        amount,
        whole,
        finePercent,
        whole,
        ...Array(8).fill(amount),
      ],
      parts: 3,
    });
  },
);

export const factorModel = example(
  {
    name: "Factor model",
    title: "What if the risks share their drivers?",
    summary:
      "A rate, an equity index and a borrower drive the losses of a bank and a life insurer over one year.",
  },
  (page) => {
    const parameters: [string, string, Record<string, number>][] = [
      ["Rate", "var", { sd: 0.01 }],
      ["Equity", "heston", { mu: 0.05, kappa: 2, theta: 0.04, sigma: 0.3, rho: -0.7, dt: 0.125 }],
      ["Borrower", "merton", { assets: 150, debt: 100, sigma: 0.2, ead: 40, lgd: 0.45 }],
    ];
    const factors = page.table("Factors", [
      ["factor", "model", "parameter", "value"],
      ...parameters.flatMap(([name, model, values]) =>
        Object.entries(values).map((entry) => [name, model, ...entry]),
      ),
    ]);
    const exposures = page.beside().table("Loss per unit of each factor", [
      ["name", "constant", "Rate", "Equity", "Borrower"],
      ["Bank", 0, 900, 20, 1],
      ["Life", 0, -1200, 60, 0.2],
    ]);
    const copula = page.pairs("Copula of the shocks", [
      ["family", "t"],
      ["rho", 0.3],
      ["df", 4],
    ]);
    page.report(
      "Report",
      `=CONGLO.FACTORS.AGGREGATE(${factors},${exposures},${copula},,CONGLO.OPTIONS("paths",262144))`,
      {
        rows: [amount, amount, finePercent, finePercent, amount, amount, amount],
        parts: 2,
      },
    );
    page.note(
      "The bank loses when rates rise and the insurer when they fall, so the two offset each other.",
    );
  },
);
