import type { Area } from "../sheets/area";
import { example } from "../sheets/page";
import { FORMATS, formula } from "../sheets/sheet";

const { whole } = FORMATS;

export const basicScr = example(
  {
    name: "Solvency II basic SCR",
    title: "An insurer's basic SCR, rebuilt from its public report",
    summary: "The square-root formula on the standard formula's matrices, in thousands of euros.",
  },
  (page) => {
    const nonLife = page.table(
      "Non-life underwriting risk",
      [
        ["sub-module", "capital"],
        ["Premium and reserve", 236056],
        ["Lapse", 19450],
        ["Catastrophe", 98308],
      ],
      { formats: whole },
    );
    const counterparty = page.beside().table(
      "Counterparty default risk",
      [
        ["exposure", "capital"],
        ["Type 1", 14081],
        ["Type 2", 34646],
      ],
      { formats: whole },
    );
    const scr = (table: Area, matrix: string): string =>
      `CONGLO.SCR_VC(${table.part(1, 0, table.rows - 1, 2)},"${matrix}")`;

    const modules = page.table(
      "Modules",
      [
        ["module", "capital", "published"],
        ["Market", 249791, 249791],
        ["Default", formula(`=${scr(counterparty, "default")}`), 46156],
        ["Life", 50376, 50376],
        ["Health", 48746, 48746],
        ["Non-life", formula(`=${scr(nonLife, "non-life")}`), 278151],
      ],
      { published: [2], formats: whole },
    );
    const sum = [1, 2, 3, 4, 5].map((row) => modules.cell(row, 1)).join("+");
    page.table(
      "Basic SCR",
      [
        ["result", "live", "published"],
        ["sum of the modules", formula(`=${sum}`)],
        ["diversification", formula(`=${scr(modules, "basic")}-(${sum})`)],
        ["basic SCR", formula(`=${scr(modules, "basic")}`), 464808],
      ],
      { published: [2], formats: whole },
    );
    page.note(
      "Published figures: Groupama Assicurazioni, solvency and financial condition report for 2024, pages 43, 48 and 80.",
    );
  },
);
