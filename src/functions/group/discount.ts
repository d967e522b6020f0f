import { columnsIn, type ReportColumn, type ReportRow, type Undefined } from "../../cells/report";
import { listed } from "../../cells/text";
import { ownFunds } from "../../core/group/group";
import { type Structure, STRUCTURES } from "../../core/group/structures";
import { sumOf, valueOf } from "../../core/measures/estimate";
import { DEPENDENCE, ENTITIES, FIELD, OPTIONS } from "../common/parameters";
import { SAMPLE_FIRMS, SAMPLE_FIRMS_DEPENDENCE } from "../common/samples";
import { type Call, declare } from "../declaration";
import {
  type Release,
  releaseAtTop,
  releaseOnMerger,
  type StandAlonePuts,
  standAlonePuts,
} from "./equity-release";
import { QUOTA_HELP } from "./parameters";
import {
  benefitOf,
  type Comparison,
  measureStructure,
  perEntity,
  readComparison,
  STRUCTURE_FIELDS,
  structureColumns,
  structureReport,
} from "./structure-report";

type Outcome = Release | Undefined;

/** Transfers are paid for separately, so three structures share one search at the top. */
function releases(
  call: Call,
  group: Comparison,
  alone: StandAlonePuts,
): (structure: Structure) => Promise<Outcome> {
  let atTop: Promise<Outcome> | undefined;
  return async (structure) => {
    if (structure === "holding") return { total: 0, shares: [] };
    if (structure === "integrated") return releaseOnMerger(call, group, alone);
    return (atTop ??= releaseAtTop(call, group, alone));
  };
}

async function discountRow(
  call: Call,
  group: Comparison,
  alone: StandAlonePuts,
  label: Structure,
  release: Outcome,
  width: number,
): Promise<ReportRow> {
  if ("undefinedBecause" in release) {
    return { label, value: release, parts: Array<Undefined>(width).fill(release) };
  }
  const { total, shares } = release;
  const withdrawals = group.entities.map((_, i) => (shares[i] ?? 0) * valueOf(total));
  const { capital, parts } = await measureStructure(call, group, label, withdrawals);
  const equities = group.entities.map(
    ({ sheet }, i) => ownFunds(sheet) - withdrawals[i] + valueOf(alone.puts[i]),
  );
  const afterDiscount = benefitOf(sumOf([capital, total]), group);
  const fairEquities = group.rowOrder.map((i) => equities[i]);
  return { label, value: total, parts: [...parts, ...fairEquities, capital, afterDiscount] };
}

function noteNegativeEquity(call: Call, columns: readonly ReportColumn[], row: ReportRow): void {
  const negative = columns
    .map(({ label }) => label)
    .filter((column, at) => {
      const entry = row.parts?.[at];
      return column.startsWith("fair equity ") && typeof entry === "number" && entry < 0;
    });
  if (negative.length > 0) call.note(`negative under ${row.label}: ${listed(negative)}`);
}

export const discount = declare({
  name: "DISCOUNT",
  topic: "Group structure",
  returns: "report",
  summary: "The equity that each legal form releases while creditors stay as safe as before.",
  details: [
    "Assets are withdrawn until the default put is worth what it was outside the group: from the top entity, or from the subsidiaries when all are integrated. Puts are valued with both drifts at `rate`. Capital is then measured again with the real drifts, and with tied capital unchanged.",
    "A group that defaults in fewer than 100 paths gives #N/A; raise the paths.",
  ],
  parameters: [ENTITIES, DEPENDENCE, FIELD, OPTIONS],
  fields: {
    holding: "0: nothing is shared, so nothing is released.",
    "parent-subsidiary": "The equity that the top entity can release.",
    guarantee: "The same amount, since a transfer is paid for separately.",
    retrocession: "The same amount again.",
    integrated: "The equity that the subsidiaries can release in a merger.",
    ...STRUCTURE_FIELDS,
    "guarantee: fair equity <name>": "In any row, assets left, less liabilities, plus the put.",
    "guarantee: capital": "In any row, group capital after the release.",
    "guarantee: benefit after discount":
      "In any row, the benefit with the release added to capital.",
  },
  options: { quota: QUOTA_HELP },
  sample: [SAMPLE_FIRMS, SAMPLE_FIRMS_DEPENDENCE],
  async compute(args, call) {
    const group = await readComparison(args, call);
    const alone = await standAlonePuts(call, group);
    const columns = [
      ...structureColumns(group),
      ...columnsIn("amount", ...perEntity("fair equity", group), "capital"),
      ...columnsIn("ratio", "benefit after discount"),
    ];
    const releaseUnder = releases(call, group, alone);
    const wanted = STRUCTURES.filter((label) => call.wants(label));
    const rows = await Promise.all(
      wanted.map(async (label) =>
        discountRow(call, group, alone, label, await releaseUnder(label), columns.length),
      ),
    );
    for (const row of rows) noteNegativeEquity(call, columns, row);
    return structureReport(call, group, columns, rows);
  },
});
