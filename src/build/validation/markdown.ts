import { type Comparison, gap, type Table } from "./comparison";

interface Precision {
  readonly scale: number;
  readonly decimals: number;
  readonly unit: string;
}

function precisionOf(format: string): Precision {
  const isPercent = format.endsWith("%");
  const decimals = /\.(0+)/.exec(format)?.[1].length ?? 0;
  return { scale: isPercent ? 100 : 1, decimals, unit: isPercent ? "%" : "" };
}

function agrees(one: Comparison): boolean {
  const { scale, decimals } = precisionOf(one.format);
  return gap(one) * scale * 10 ** decimals <= 0.5 + 1e-9;
}

/** Throws on a difference that no reason covers, so that a change in a result cannot pass unread. */
function why(one: Comparison, { title, reasons }: Table): string {
  if (agrees(one)) return "";
  const reason = Number.isFinite(one.ours) && reasons.find(({ covers }) => covers(one));
  if (reason) return reason.text;
  throw new Error(
    `${title}, ${one.label}: ${one.ours} against the published ${one.published}, and no reason covers that.`,
  );
}

/** The published figure, Conglo's, and their difference. */
function shownFigures(one: Comparison): string[] {
  const { scale, decimals, unit } = precisionOf(one.format);
  const show = (value: number, digits: number, signed = false): string =>
    (scale * value).toLocaleString("en-GB", {
      minimumFractionDigits: digits,
      maximumFractionDigits: digits,
      signDisplay: signed ? "exceptZero" : "auto",
    });
  return [
    show(one.published, decimals) + unit,
    show(one.ours, decimals + 1) + unit,
    show(one.ours - one.published, decimals + 1, true),
  ];
}

function grid(lines: readonly (readonly string[])[]): string {
  return lines.map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

/** A row for each table, with the figure that is furthest off in proportion. */
export function overview(tables: readonly (readonly [Table, readonly Comparison[]])[]): string {
  const factor = ({ ours, published }: Comparison): number => Math.abs(Math.log(ours / published));
  const rows = tables.map(([{ title }, comparisons]) => {
    const misses = comparisons.filter((one) => !agrees(one)).sort((a, b) => factor(b) - factor(a));
    const anchor = title
      .toLowerCase()
      .replace(/[^\p{L}\d -]/gu, "")
      .replaceAll(" ", "-");
    const [worst] = misses;
    return [
      `[${title}](#${anchor})`,
      `${comparisons.length - misses.length} of ${comparisons.length}`,
      ...(worst ? [worst.label, ...shownFigures(worst).slice(0, 2)] : ["", "", ""]),
    ];
  });
  return grid([
    ["Table", "Agree", "Widest miss", "Published", "Conglo"],
    ["---", "--:", "---", "--:", "--:"],
    ...rows,
  ]);
}

export function section(table: Table, comparisons: readonly Comparison[]): string {
  if (comparisons.length === 0) throw new Error(`${table.title}: there is nothing to compare.`);
  const lines = [
    ["Figure", "Published", "Conglo", "Difference", "Why"],
    ["---", "--:", "--:", "--:", "---"],
    ...comparisons.map((one) => [one.label, ...shownFigures(one), why(one, table)]),
  ];
  const tally = `${comparisons.filter(agrees).length} of ${comparisons.length} agree to the printed digits.`;
  return [`## ${table.title}`, ...table.about, tally, grid(lines)].join("\n\n");
}
