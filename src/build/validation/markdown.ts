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

function row(one: Comparison, table: Table): string[] {
  const { scale, decimals, unit } = precisionOf(one.format);
  const show = (value: number, digits: number, signed = false): string =>
    (scale * value).toLocaleString("en-GB", {
      minimumFractionDigits: digits,
      maximumFractionDigits: digits,
      signDisplay: signed ? "exceptZero" : "auto",
    });
  return [
    one.label,
    show(one.published, decimals) + unit,
    show(one.ours, decimals + 1) + unit,
    show(one.ours - one.published, decimals + 1, true),
    why(one, table),
  ];
}

export function section(table: Table, comparisons: readonly Comparison[]): string {
  if (comparisons.length === 0) throw new Error(`${table.title}: there is nothing to compare.`);
  const lines = [
    ["Figure", "Published", "Conglo", "Difference", "Why"],
    ["---", "--:", "--:", "--:", "---"],
    ...comparisons.map((one) => row(one, table)),
  ];
  const grid = lines.map((cells) => `| ${cells.join(" | ")} |`).join("\n");
  const tally = `${comparisons.filter(agrees).length} of ${comparisons.length} agree to the printed digits.`;
  const body = table.folded
    ? [`<details><summary>${tally}</summary>`, grid, "</details>"]
    : [tally, grid];
  return [`## ${table.title}`, ...table.about, ...body].join("\n\n");
}
