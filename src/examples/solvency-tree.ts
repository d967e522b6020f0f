import { example } from "../sheets/page";
import { FORMATS } from "../sheets/sheet";

const { whole, percent, fourDecimals } = FORMATS;

const TREE = [
  ["Basic SCR", "", "", "basic"],
  ["Market", "Basic SCR", 249791],
  ["Default", "Basic SCR", "", "default"],
  ["Type 1", "Default", 14081],
  ["Type 2", "Default", 34646],
  ["Life", "Basic SCR", 50376],
  ["Health", "Basic SCR", 48746],
  ["Non-life", "Basic SCR", "", "non-life"],
  ["Premium and reserve", "Non-life", 236056],
  ["Non-life lapse", "Non-life", 19450],
  ["Catastrophe", "Non-life", 98308],
];

const MODULES = ["Market", "Default", "Life", "Health", "Non-life"];

export const solvencyTree = example(
  {
    name: "Solvency II tree",
    title: "Where does an insurer's basic SCR come from?",
    summary: "Modules aggregated upwards and allocated back down, in thousands of euros.",
  },
  (page) => {
    page.widen(3, 5, 6, 11);
    const tree = page.table("Modules", [["name", "parent", "capital", "correlation"], ...TREE], {
      formats: whole,
    });
    page.note(
      "Capitals: Groupama Assicurazioni, solvency and financial condition report for 2024, which gives a basic SCR of 464,808.",
    );
    page.report("The tree", `=CONGLO.SCR_TREE(${tree})`, {
      rows: Array(TREE.length + 1).fill(whole),
      parts: [whole, fourDecimals, percent, percent, whole, whole, whole, percent, percent],
    });

    const top = page.filled(
      "The top tier",
      { corner: "module", down: MODULES, across: ["capital"] },
      (module) => `=CONGLO.SCR_TREE(${tree},${module})`,
      { body: whole },
    );
    const formulaOn = (name: string): string => `=CONGLO.${name}(${top.part(1, 0)},"basic")`;
    page.report("Its diagnostics", formulaOn("SCR_VC.DETAIL"), {
      rows: [...Array(MODULES.length + 1).fill(whole), percent, percent],
      parts: [whole, fourDecimals, percent, percent, percent, percent],
    });
    page.spill(
      "Relative rise in the basic SCR per unit of correlation",
      formulaOn("SCR_VC.MULTIPLIERS"),
      { rows: MODULES.length + 1, columns: MODULES.length + 1, formats: percent },
    );
  },
);
