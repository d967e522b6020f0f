import { basicScr } from "../../examples/basic-scr";
import { type Comparison, fromSheet, gap, type Table } from "./comparison";

/** From each insurer's solvency and financial condition report, in thousands of euros. */
const REPORTS = [
  {
    report: "Intesa Sanpaolo Assicurazioni Group 2024",
    page: 224,
    matrix: "basic",
    published: 8831924,
    capitals: {
      Default: 457857,
      Health: 295156,
      Life: 5614782,
      Market: 5161386,
      "Non-life": 278992,
    },
  },
  {
    report: "Intesa Sanpaolo Protezione 2024",
    page: 247,
    matrix: "basic",
    published: 467914,
    capitals: { Default: 80303, Health: 295156, Market: 36528, "Non-life": 278992 },
  },
  {
    report: "Cardif Vita 2025",
    page: 122,
    matrix: "basic",
    published: 1933105.53,
    capitals: { Default: 5697.63, Health: 16104.54, Life: 617808.66, Market: 1676862.34 },
  },
  {
    report: "Helvetia Vita 2025",
    page: 10,
    matrix: "basic",
    published: 154928,
    capitals: { Default: 3699, Life: 86468, Market: 107306 },
  },
  {
    report: "Banco BPM Vita 2025",
    page: 101,
    matrix: "basic",
    published: 437752,
    capitals: { Default: 4504, Health: 520, Life: 149397, Market: 374191 },
  },
  {
    report: "Zurich Investments Life 2025",
    page: 69,
    matrix: "basic",
    published: 628104,
    capitals: { Default: 25130, Life: 320075, Market: 456710 },
  },
  {
    report: "Intesa Sanpaolo Assicurazioni Group 2024",
    page: 125,
    matrix: "market up",
    published: 2505619.6,
    capitals: {
      Concentration: 249953.5,
      Currency: 540870.4,
      Equity: 940314.2,
      "Interest rate": 369010.3,
      Property: 133041.8,
      Spread: 1357962.0,
    },
  },
  {
    report: "Fideuram Vita 2024",
    page: 132,
    matrix: "market up",
    published: 424386.9,
    capitals: {
      Currency: 147050.3,
      Equity: 277643.6,
      "Interest rate": 25350.0,
      Property: 4604.8,
      Spread: 95270.4,
    },
  },
  {
    report: "Athora Italia 2025",
    page: 90,
    matrix: "market up",
    published: 89252,
    capitals: {
      Currency: 9934,
      Equity: 19596,
      "Interest rate": 22709,
      Property: 18168,
      Spread: 54314,
    },
  },
  {
    report: "Groupama Assicurazioni 2024",
    page: 42,
    matrix: "life",
    published: 60130,
    capitals: {
      Catastrophe: 12604,
      Expense: 23419,
      Lapse: 37270,
      Longevity: 3809,
      Mortality: 6043,
    },
  },
  {
    report: "Athora Italia 2025",
    page: 88,
    matrix: "life",
    published: 157699,
    capitals: {
      Catastrophe: 1861,
      Expense: 21785,
      Lapse: 142014,
      Longevity: 1288,
      Mortality: 24423,
    },
  },
];

export const solvencyReports: Table = {
  title: "Solvency II reports",
  about: [
    "Insurers' solvency and financial condition reports, by `SCR_VC` on the standard formula's matrices. Each total is rebuilt from the modules or sub-modules that the same report prints, in thousands of euros.",
  ],
  reasons: [{ text: "The printed parts are rounded", covers: (one) => gap(one) < 1.5 }],
  async compare(call) {
    const onSheet = await fromSheet(basicScr, call);
    const others = REPORTS.map(
      async ({ report, page, matrix, published, capitals }): Promise<Comparison> => ({
        label: `${report}, page ${page}: ${matrix}`,
        published,
        ours: Number(await call("SCR_VC", [Object.entries(capitals), matrix])),
        format: String(published).replace(/\d/g, "0"),
      }),
    );
    return [
      ...onSheet.map((one) => ({
        ...one,
        label: `Groupama Assicurazioni 2024: ${one.label.replace(": capital", "").toLowerCase().replace(" scr", "")}`,
      })),
      ...(await Promise.all(others)),
    ];
  },
};
