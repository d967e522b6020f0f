import type { Input } from "../../cells/cell";
import { DISCOUNTING_OPTIONS, readOptions } from "../../cells/options";
import {
  columnsIn,
  type ReportValue,
  type Report,
  type ReportColumn,
  type ReportRow,
} from "../../cells/report";
import { type Structure, basisOf } from "../../core/group/structures";
import type { Arrangement } from "../../core/group/waterfall";
import { derive, type Figure, sumOf, valueOf } from "../../core/measures/estimate";
import { noteThinTail, simulationMethod } from "../common/notes";
import type { Call } from "../declaration";
import { arrangementOf, type GroupSetting, measureBasis, readGroup } from "./group-study";
import { quotaOption } from "./parameters";

/** A group whose legal forms are to be compared. */
export interface Comparison extends GroupSetting {
  readonly quota: number;
  /** The waterfall without transfers. */
  readonly waterfall: Arrangement;
  /** Under the holding structure, against which benefits are measured. */
  readonly holdingCapital: Figure;
}

export async function readComparison(
  args: Readonly<Record<"entities" | "dependence" | "options", Input>>,
  call: Call,
): Promise<Comparison> {
  const options = readOptions(args.options, { quota: quotaOption }, DISCOUNTING_OPTIONS);
  // Names appear only inside headings here, so an entity may well be called "Holding".
  const setting = readGroup({ ...args.entities, reserved: undefined }, args.dependence, options);
  const [waterfall, { capitals }] = await Promise.all([
    arrangementOf(call, setting, [], "own"),
    measureBasis(call, setting, "stand-alone"),
  ]);
  const holdingCapital = sumOf(capitals);
  if (valueOf(holdingCapital) < 0) {
    call.note("the holding's capital is negative, which reverses the sign of each benefit");
  }
  if (setting.entities.some(({ parent, ownership }) => parent >= 0 && ownership < 1)) {
    call.note(
      "minorities keep their share of surplus, except when integrated, which merges them too",
    );
  }
  return { ...setting, quota: options.extras.quota, waterfall, holdingCapital };
}

export function benefitOf(capital: Figure, { holdingCapital }: Comparison): ReportValue {
  return valueOf(holdingCapital) === 0
    ? { undefinedBecause: "the holding's capital is 0, so there is no relative benefit" }
    : derive([capital, holdingCapital], (joined, apart) => 1 - joined / apart);
}

/** Headings such as "capital Parent", in the order of the user's table. */
export function perEntity(word: string, { entities, rowOrder }: GroupSetting): string[] {
  return rowOrder.map((i) => `${word} ${entities[i].name}`);
}

export function structureColumns(setting: GroupSetting): ReportColumn[] {
  return [
    ...columnsIn("ratio", "benefit"),
    ...columnsIn("probability", ...setting.entities.map((_, fewer) => `P${fewer + 1}`)),
    ...columnsIn("amount", ...perEntity("capital", setting)),
    ...columnsIn("probability", ...perEntity("shortfall", setting)),
  ];
}

/** A structure's group capital, and its entries under `structureColumns`. */
export async function measureStructure(
  call: Call,
  group: Comparison,
  structure: Structure,
  withdrawals?: readonly number[],
): Promise<{ capital: Figure; parts: ReportValue[] }> {
  const basis = basisOf(structure, group.waterfall, group.quota);
  const wanted = ["shortfalls", "shortfallCounts"] as const;
  const { capitals, averages } = await measureBasis(call, group, basis, wanted, withdrawals);
  const [shortfalls, counts] = wanted.map((name) => averages[name]!);
  const { rowOrder } = group;
  const capital = sumOf(capitals);
  // A merged firm has one capital, and its members fall short all together or not at all.
  const byEntity =
    structure === "integrated"
      ? [
          ...rowOrder.map((_, at) => (at === rowOrder.length - 1 ? counts[0] : 0)),
          ...rowOrder.map(() => ""),
          ...rowOrder.map(() => shortfalls[0]),
        ]
      : [...counts, ...rowOrder.map((i) => capitals[i]), ...rowOrder.map((i) => shortfalls[i])];
  return { capital, parts: [benefitOf(capital, group), ...byEntity] };
}

export function structureReport(
  call: Call,
  { measure, sampling }: GroupSetting,
  columns: readonly ReportColumn[],
  rows: readonly ReportRow[],
): Report {
  noteThinTail(call, sampling.paths, measure.level);
  return { unit: "amount", columns, rows, method: simulationMethod(sampling), measure, sampling };
}

export const STRUCTURE_FIELDS = {
  "guarantee: benefit": "In any row, 1 less its group capital over the holding's.",
  "guarantee: P1": "In any row, the chance that exactly 1 entity falls short; likewise P2 to PN.",
  "guarantee: capital <name>": "In any row but `integrated`, one entity's capital.",
  "guarantee: shortfall <name>": "In any row, the chance that this entity falls short.",
} as const;
