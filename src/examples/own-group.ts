import { Area } from "../sheets/area";
import { example, type Page } from "../sheets/page";
import { FORMATS, formula } from "../sheets/sheet";
import {
  INVENTED_CORRELATION,
  INVENTED_DF,
  INVENTED_ENTITIES,
  INVENTED_EXPOSURES,
  INVENTED_RISKS,
  INVENTED_TRANSFERS,
} from "./invented-group";

const { whole, oneDecimal, amount, wholePercent, percent, finePercent } = FORMATS;

const ENTITY_COUNT = INVENTED_ENTITIES.length - 1;

/** Each with its row in the report of GROUP.CAPITAL. */
const HEADLINE = [
  ["CRT capital", 3, whole],
  ["consolidated capital", 4, whole],
  ["trapped capital", 8, whole],
  ["realized share", 7, percent],
] as const;

type Inputs = Record<"entities" | "risks" | "exposures" | "transfers" | "options", Area> & {
  readonly copula: string;
};

function layOutInputs(page: Page): Inputs {
  const entities = page.table("Entities: what each has, and what it must keep", INVENTED_ENTITIES, {
    formats: (_, column) => ([2, 5, 7].includes(column) ? wholePercent : whole),
  });
  const risks = page.table("Risks: a loss is positive", INVENTED_RISKS, { formats: whole });
  const settings = page.beside().pairs("Copula", [
    ["family", "t"],
    ["df", INVENTED_DF],
  ]);
  const options = page.beside().pairs(
    "Options",
    [
      ["measure", "ES"],
      ["level", 0.99],
    ],
    [undefined, percent],
  );
  const correlation = page.table("Correlations", INVENTED_CORRELATION, { formats: amount });
  const exposures = page.table("Exposures: who bears which risk", INVENTED_EXPOSURES, {
    formats: amount,
  });
  const transfers = page.table("Contracts: who covers whom", INVENTED_TRANSFERS, {
    formats: (_, column) => (column === 4 ? wholePercent : whole),
  });
  const copula = `CONGLO.COPULA(${settings.cell(0, 1)},${correlation},${settings.cell(1, 1)})`;
  return { entities, risks, copula, exposures, transfers, options };
}

function layOutSolvency(page: Page, inputs: Inputs): void {
  const { entities, risks, copula, exposures, transfers } = inputs;
  const [name, parent, ownership, ownFunds] = [0, 1, 2, 3].map(
    (column) => (row: number) => entities.cell(row, column),
  );
  const soloCapital = (entity: string): string =>
    `=CONGLO.GROUP.CAPITAL(${entities},${risks},${copula},${exposures},${transfers},"solo capital: ${entity}")`;
  const holdings = [2, 3, 4, 5].map((row) => `${ownership(row)}*${ownFunds(row)}`);
  const rows = INVENTED_ENTITIES.slice(1).map(([entity], at) => {
    const row = at + 1;
    const isTop = row === 1;
    return [
      formula(`=${name(row)}`),
      isTop ? "" : formula(`=${parent(row)}`),
      isTop ? "" : formula(`=${ownership(row)}`),
      formula(`=${[ownFunds(row), ...(isTop ? holdings : [])].join("+")}`),
      entity === "Bank" ? 420 : formula(soloCapital(entity)),
      isTop ? "holding" : entity === "Bank" ? "bank" : "insurer",
      entity === "Life" ? 900 : "",
    ];
  });
  const reported = page.table(
    "As reported to the supervisor: SCRs are VaR at 99.5%, and the bank has its own rules",
    [["name", "parent", "ownership", "solo own funds", "scr", "sector", "non-available"], ...rows],
    { formats: (_, column) => (column === 2 ? wholePercent : whole) },
  );
  const [insurers, theirExposures] = [entities, exposures].map((area) =>
    area.part(0, 0, ENTITY_COUNT),
  );
  const diversified = page.pairs(
    "Without the bank",
    [
      [
        "diversified SCR",
        formula(
          `=CONGLO.GROUP.CAPITAL(${insurers},${risks},${copula},${theirExposures},,"consolidated capital")`,
        ),
      ],
    ],
    [whole],
  );
  page.report(
    "The regulatory ratio",
    `=CONGLO.GROUP.SOLVENCY(${reported},${diversified.cell(0, 1)})`,
    { rows: [...Array(7).fill(whole), wholePercent, whole], parts: ENTITY_COUNT },
  );
}

/** Gives the area of the capital report. The headline reads that report at `capitalReport`. */
function layOut(page: Page, capitalReport: Area): Area {
  page.widen(3, 5, 8);
  page.note("Edit any blue cell, such as a limit, and the results follow.");
  page.pairs(
    "Result",
    HEADLINE.map(([label, row]) => [label, formula(`=${capitalReport.cell(row, 1)}`)]),
    HEADLINE.map(([, , format]) => format),
  );
  const inputs = layOutInputs(page);
  const { entities, risks, copula, exposures, transfers, options } = inputs;
  const called = (name: string): string =>
    `=CONGLO.GROUP.${name}(${entities},${risks},${copula},${exposures},${transfers},,${options})`;

  const capital = page.report("From stand-alone to consolidated capital", called("CAPITAL"), {
    rows: [
      ...[whole, whole, whole, whole, percent, percent, percent, whole],
      ...[wholePercent, wholePercent, finePercent, finePercent, whole],
    ],
    parts: ENTITY_COUNT,
  });
  page.report("The CRT capital that each contract saves", called("TRANSFERS"), {
    rows: Array(INVENTED_TRANSFERS.length - 1).fill(oneDecimal),
    parts: [oneDecimal, oneDecimal, finePercent],
  });
  page.report("How many entities fall short in the same year", called("DEFAULTS"), {
    rows: Array(ENTITY_COUNT + 2).fill("0.000%"),
    parts: 1,
  });
  page.report("The risks' mean losses in those years", called("REVERSESTRESS"), {
    rows: Array(INVENTED_RISKS.length - 1).fill(whole),
    parts: [percent, ...Array(ENTITY_COUNT).fill(whole)],
  });
  layOutSolvency(page, inputs);
  return capital;
}

const ABOUT = {
  name: "Your own group",
  title: "How much of this group's capital is trapped?",
  summary:
    "An invented conglomerate in EUR millions: a holding, life, non-life, a captive, and a bank with minorities.",
};

/** The headline stands above the report, so a first layout finds where that will be. */
function capitalReportArea(): Area {
  let area = new Area(0, 0);
  example(ABOUT, (page) => (area = layOut(page, area)));
  return area;
}

export const ownGroup = example(ABOUT, (page) => layOut(page, capitalReportArea()));
