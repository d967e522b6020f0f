import type { Area } from "../sheets/area";
import { example, type Page } from "../sheets/page";
import { FORMATS, formula } from "../sheets/sheet";

const { whole, amount, percent, finePercent, fourDecimals, probability } = FORMATS;

const COUNTS = ["P1", "P2", "P3"];
const SOURCE = "The three entities are case A of Gatzert, Schmeiser and Schuckmann (2008).";

const PARAMETERS = [
  ["gauss", "rho", [0, 0.15, 0.3, 0.5, 0.7, 0.9, 0.99]],
  ["gumbel", "theta", [1, 1.1, 1.25, 1.5, 2, 4, 10]],
  ["clayton", "theta", [0.1, 1, 3, 10, 30, 120, 500]],
] as const;

function threeEntities(page: Page, paths: number): { risks: Area; options: Area } {
  const risks = page.table(
    "Risks",
    [
      ["name", "distribution", "mean", "sd"],
      ...["Bank", "Life", "Non-life"].map((name) => [name, "normal", 100, 15]),
    ],
    { formats: whole },
  );
  const options = page.beside().pairs(
    "Options",
    [
      ["level", 0.995],
      ["paths", paths],
    ],
    [percent, whole],
  );
  page.note(SOURCE);
  return { risks, options };
}

export const concentrationCurves = example(
  {
    name: "Concentration by copula",
    title: "Concentration and joint default as dependence grows",
    summary: "P1, P2 and P3 are the chances that exactly one, two or all three entities default.",
  },
  (page) => {
    const { risks, options } = threeEntities(page, 2 ** 20);
    const chance = formula(`=1-${options.cell(0, 1)}`);
    const chances = page.table(
      "Each entity defaults when its loss passes its own VaR",
      [["chance of default", chance, chance, chance]],
      { header: false, formats: finePercent },
    );
    for (const [family, parameter, values] of PARAMETERS) {
      page.filled(
        `Under the ${family} copula`,
        { corner: parameter, down: values, across: ["concentration", ...COUNTS] },
        (value, field, column) => {
          const copula = `CONGLO.COPULA("${family}",${value})`;
          return column === 0
            ? `=CONGLO.AGGREGATE(${risks},${copula},${field},${options})`
            : `=CONGLO.JOINTDEFAULT(${chances.part(0, 1)},${copula},${field})`;
        },
        { down: amount, body: [percent, ...COUNTS.map(() => probability)] },
      );
    }
  },
);

export const equalConcentration = example(
  {
    name: "Equal concentration",
    title: "The same concentration, and different chances of failing together",
    summary: "CALIBRATE tunes each copula to one concentration and gives its joint defaults.",
  },
  (page) => {
    const { risks, options } = threeEntities(page, 2 ** 18);
    for (const target of [0.9, 0.994]) {
      const wanted = page.pairs("", [["concentration", target]], [percent]).cell(0, 1);
      page.filled(
        "",
        {
          corner: "family",
          down: ["clayton", "gauss", "gumbel"],
          across: ["parameter", "tau", ...COUNTS],
        },
        (family, field) => `=CONGLO.CALIBRATE(${risks},${family},${wanted},${field},${options})`,
        { body: [fourDecimals, fourDecimals, ...COUNTS.map(() => probability)] },
      );
    }
    page.note(
      "P1, P2 and P3 are the chances that exactly one, two or all three default. Near 100% the concentration hardly moves with the parameter, so raise the paths before you rely on the second table.",
    );
  },
);
