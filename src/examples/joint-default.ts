import { example } from "../sheets/page";
import { FORMATS, formula } from "../sheets/sheet";

const { finePercent, probability, amount } = FORMATS;

const FAMILIES = ["gauss", "clayton", "survival clayton", "gumbel", "frank", "joe"];
const COUNTS = ["P1", "P2", "P3"];

export const jointDefault = example(
  {
    name: "Joint default",
    title: "How often do the entities fail together?",
    summary:
      "Each entity's own chance of default is given; the copula decides how defaults cluster.",
  },
  (page) => {
    const entities = page.table(
      "Chance of default in a year",
      [
        ["name", "probability"],
        ["Bank", 0.005],
        ["Life", 0.005],
        ["Non-life", 0.005],
      ],
      { formats: finePercent },
    );
    const copula = page.beside().pairs("Copula", [
      ["family", "gumbel"],
      ["theta", 2],
    ]);
    const tau = page.beside().pairs("For the comparison", [["Kendall's tau", 0.5]], [amount]);
    const probabilities = entities.part(1, 0);

    const chance = (block: string, field: string): string =>
      `=CONGLO.JOINTDEFAULT(${probabilities},${block},"${field}")`;
    page.filled(
      "The same Kendall's tau under six families: chance that exactly 1, 2 or 3 default",
      { corner: "family", down: FAMILIES, across: COUNTS },
      (family, count) =>
        `=CONGLO.JOINTDEFAULT(${probabilities},CONGLO.COPULA.FROMTAU(${family},${tau.cell(0, 1)}),${count})`,
      { body: probability },
    );
    page.note("Defaults lie in the upper tail, which Gumbel, Joe and survival Clayton load.");

    page.report("Under the copula above", `=CONGLO.JOINTDEFAULT(${probabilities},${copula})`, {
      rows: Array(5).fill(probability),
      parts: 1,
    });

    page.table(
      "Against the paper",
      [
        ["result", "live", "published"],
        [
          "P3, Clayton with theta 120",
          formula(chance('CONGLO.COPULA("clayton",120)', "P3")),
          0.0013,
        ],
      ],
      { published: [2], formats: [undefined, probability, finePercent] },
    );
    page.note(
      "Published figure: Gatzert, Schmeiser and Schuckmann (2008), who simulated it. The live one is exact.",
    );
  },
);
