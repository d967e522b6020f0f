import { example } from "../sheets/page";
import { FORMATS } from "../sheets/sheet";

const { whole, oneDecimal, percent, finePercent } = FORMATS;

/** An invented insurer, in millions. */
const RISKS = [
  ["name", "distribution", "mean", "sd", "df"],
  ["Equity", "t", 0, 60, 6],
  ["Spread", "t", 0, 35, 8],
  ["Lapse", "normal", 0, 20, null],
  ["Claims", "lognormal", 400, 40, null],
];

const EVENTS = [
  ["name", "probability", "loss"],
  ["Pandemic", 0.004, 260],
  ["Cyber attack", 0.01, 120],
  ["Reinsurer fails", 0.002, 180],
];

const RISK_ROWS = Array<string>(RISKS.length).fill(oneDecimal);

export const ownRiskAssessment = example(
  {
    name: "Own-risk assessment",
    title: "What do stresses and named events do to the capital?",
    summary:
      "Four risks, the years in which markets go badly, and three events that the model leaves out. The figures are invented, in millions.",
  },
  (page) => {
    const risks = page.table("Risks", RISKS, { formats: whole });
    const copula = page.pairs("Copula", [
      ["family", "t"],
      ["rho", 0.3],
      ["df", 5],
    ]);
    const options = page.beside().pairs(
      "Options",
      [
        ["measure", "ES"],
        ["level", 0.99],
        ["paths", 262_144],
      ],
      [undefined, percent, whole],
    );
    const model = `${risks},${copula}`;

    const stresses = page.table(
      "Stresses",
      [
        ["name", "beyond"],
        ["Equity", 0.99],
        ["Spread", 0.9],
      ],
      { formats: percent },
    );
    page.note(
      'These keep the years in which equities are in their worst 1% and spreads in their worst 10%. Head the column "at" to hold them at those percentiles.',
    );
    page.report("Mean losses in those years", `=CONGLO.STRESS(${model},${stresses},,${options})`, {
      rows: [...RISK_ROWS, finePercent],
      parts: 5,
    });
    page.widen(5);
    const percentiles = page.table(
      "As equities fall further",
      [["percentiles", 0.9, 0.95, 0.99, 0.999]],
      { header: false, formats: percent },
    );
    page.spill(
      "",
      `=CONGLO.SENSITIVITY("STRESS","total","Equity: beyond",${percentiles.part(0, 1)},"","",${model},${stresses},${options})`,
      { rows: 5, columns: 2, formats: (_, column) => (column === 0 ? percent : oneDecimal) },
    );

    const events = page.table("Events", EVENTS, {
      formats: (_, column) => (column === 1 ? percent : whole),
    });
    page.note("At most one happens in a year, whatever the risks do.");
    page.report(
      "Capital with the events",
      `=CONGLO.AGGREGATE.EVENTS(${model},${events},,${options})`,
      {
        rows: [...Array<string>(4).fill(oneDecimal), ...EVENTS.slice(1).map(() => percent)],
      },
    );
    page.note("Beside each event is the chance that it has happened, given a loss beyond VaR.");
  },
);
