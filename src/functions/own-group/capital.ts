import type { Input } from "../../cells/cell";
import { asksOnlyForValues } from "../../cells/field";
import type { ReportRow, ReportValue } from "../../cells/report";
import { derive, type Figure, sumOf, valueOf } from "../../core/measures/estimate";
import { sum } from "../../core/numerics/arrays";
import { noteThinTail } from "../common/notes";
import { type Call, declare } from "../declaration";
import { diversificationEffects, noteCapitals } from "../common/group-capitals";
import { eulerShares, weighPaths } from "./euler-shares";
import { GROUP_MODEL } from "./parameters";
import { readSetting, type Setting } from "./setting";
import { type Bounds, measureBounds, measureSolo, type Solo } from "./solo";
import { anyShortfall, needsSolo, settleYear, type YearEnd } from "./year-end";

const TALLY_ROWS = ["shortfall probability", "transfer default probability", "net transfers"];
const COMPARING_ROWS = ["RDE", "realized share", "trapped capital"];
const CRT_ROWS = ["CRT capital", "CRT solvency ratio", ...COMPARING_ROWS, ...TALLY_ROWS];
const BOUND_ROWS = [
  "stand-alone capital",
  "consolidated capital",
  "consolidated RDE",
  "consolidated solvency ratio",
  ...COMPARING_ROWS,
];

/** What is left out was not asked for. */
interface Measured {
  readonly bounds?: Bounds;
  readonly solo?: Solo;
  readonly shares?: readonly Figure[];
  readonly yearEnd?: YearEnd;
  readonly tallies: boolean;
}

/** Two passes over the paths at most: the second needs tied capital and Euler's weights. */
async function measureWanted(call: Call, setting: Setting, field: Input): Promise<Measured> {
  const wantsAny = (rows: readonly string[]): boolean => rows.some((row) => call.wants(row));
  const [settles, tallies] = [wantsAny(CRT_ROWS), wantsAny(TALLY_ROWS)];
  const settle = (solo?: Solo): Promise<YearEnd> => settleYear(call, setting, solo, tallies);
  const waits = settles && needsSolo(setting);
  const wantsShares = call.wants("consolidated capital") && !asksOnlyForValues(field);
  const [bounds, solo, weighting, settled] = await Promise.all([
    wantsAny(BOUND_ROWS) ? measureBounds(call, setting) : undefined,
    waits || call.wants("solo capital") ? measureSolo(call, setting) : undefined,
    wantsShares ? weighPaths(call, setting) : undefined,
    settles && !waits ? settle() : undefined,
  ]);
  const [shares, yearEnd] = await Promise.all([
    bounds && weighting && eulerShares(call, setting, bounds, weighting),
    waits ? settle(solo) : settled,
  ]);
  return { bounds, solo, shares, yearEnd, tallies };
}

function capitalRows(call: Call, { group, rowOrder }: Setting, measured: Measured): ReportRow[] {
  const { bounds, solo, shares, yearEnd } = measured;
  const byEntity = (figures?: readonly Figure[]): Figure[] | undefined =>
    figures && rowOrder.map((i) => figures[i]);
  const summed = (label: string, figures?: readonly Figure[]): ReportRow => ({
    label,
    value: figures ? sumOf(figures) : "",
    parts: byEntity(figures),
  });
  const ownFunds = sum(group.entities.map((entity) => entity.ownFunds));
  const ratio = (basis: string, capital?: Figure): ReportRow => ({
    label: `${basis} solvency ratio`,
    unit: "ratio",
    value:
      capital === undefined
        ? ""
        : valueOf(capital) > 0
          ? derive([capital], (needed) => ownFunds / needed)
          : { undefinedBecause: `${basis} capital is not above 0, so it gives no solvency ratio` },
  });
  const crt = yearEnd && sumOf(yearEnd.capitals);
  const capitals = bounds && {
    standAlone: sumOf(bounds.standAlone),
    consolidated: bounds.consolidated,
    // If it was not measured, no row that needs it is shown.
    crt: crt ?? bounds.consolidated,
  };
  if (capitals) noteCapitals(call, capitals);
  const effects = capitals && diversificationEffects(capitals);
  const trapped: ReportValue = capitals
    ? derive([capitals.crt, capitals.consolidated], (real, least) => real - least)
    : "";
  const tallied = measured.tallies ? yearEnd : undefined;
  const netTransfers = tallied?.netPremiums.map((premium, i) =>
    sumOf([premium, tallied.mean("transfers", i)]),
  );
  return [
    summed("stand-alone capital", bounds?.standAlone),
    summed("solo capital", solo?.capitals),
    summed("CRT capital", yearEnd?.capitals),
    { label: "consolidated capital", value: bounds?.consolidated ?? "", parts: byEntity(shares) },
    { label: "RDE", unit: "ratio", value: effects?.rde ?? "" },
    { label: "consolidated RDE", unit: "ratio", value: effects?.consolidatedRde ?? "" },
    { label: "realized share", unit: "ratio", value: effects?.realizedShare ?? "" },
    { label: "trapped capital", value: trapped },
    ratio("CRT", crt),
    ratio("consolidated", bounds?.consolidated),
    {
      label: "shortfall probability",
      unit: "probability",
      value: tallied ? anyShortfall(tallied) : "",
      parts: tallied && rowOrder.map((i) => tallied.mean("shortfalls", i)),
    },
    {
      label: "transfer default probability",
      unit: "probability",
      value: tallied?.mean("anyDefault", 0) ?? "",
    },
    // What one entity pays another receives.
    { label: "net transfers", value: 0, parts: byEntity(netTransfers) },
  ];
}

export const groupCapital = declare({
  ...GROUP_MODEL,
  name: "GROUP.CAPITAL",
  returns: "report",
  summary: "How much of your own group's diversification could really move when it is needed.",
  details: [
    "It takes any risks, as distributions under a copula or as joint scenarios, with minority shareholders, loss absorption, and reinsurance and support between any two entities.",
    "In each simulated year reinsurance claims fall due, surplus above tied capital moves up, support is paid as far as the payer can, and an entity that still ends below 0 cuts its debts. CRT capital is what the entities need after all that. What it exceeds consolidated capital by is trapped.",
    "All figures are on a 100% basis: minorities limit what can move, and `GROUP.SOLVENCY` deducts them.",
  ],
  fields: {
    "stand-alone capital": "The entities' capitals added up, with no contract between them.",
    "stand-alone capital: <name>": "One entity's.",
    "solo capital": "The same net of reinsurance, taken as sure to be paid, and before support.",
    "solo capital: <name>": "One entity's. Its `tied scr ratio` applies to this.",
    "CRT capital": "The entities' capitals added up, after every transfer and default.",
    "CRT capital: <name>": "One entity's.",
    "consolidated capital": "The capital of the group taken as one balance sheet.",
    "consolidated capital: <name>": "One entity's Euler share of it.",
    RDE: "The relative diversification effect: 1 less CRT over stand-alone capital.",
    "consolidated RDE": "1 less consolidated over stand-alone capital.",
    "realized share": "RDE over consolidated RDE.",
    "trapped capital": "CRT capital less consolidated capital.",
    "CRT solvency ratio": "The group's own funds over CRT capital.",
    "consolidated solvency ratio": "The group's own funds over consolidated capital.",
    "shortfall probability": "The chance that some entity ends the year below 0.",
    "shortfall probability: <name>": "The chance that this entity does.",
    "transfer default probability": "The chance that some payer pays less than it owes.",
    "net transfers": "0: what one entity pays, another receives.",
    "net transfers: <name>": "The mean of what this entity receives less what it pays.",
  },
  async compute(args, call) {
    const setting = await readSetting(call, args);
    const { group, rowOrder, sampling, measure, record } = setting;
    const measured = await measureWanted(call, setting, args.field);
    noteThinTail(call, sampling.paths, measure.level);
    return {
      unit: "amount",
      columns: rowOrder.map((i) => group.entities[i].name),
      rows: capitalRows(call, setting, measured),
      ...record,
    };
  },
});
