import { Area } from "../../sheets/area";
import { quoted } from "../../sheets/sheet";
import type { Declaration, SampleArgument } from "../../functions/declaration";

type Range = readonly (readonly (number | string)[])[];

function literal(value: number | string | null): string {
  return typeof value === "number" ? String(value) : quoted(value ?? "");
}

function callText(
  name: string,
  args: readonly SampleArgument[],
  rangeText: (range: Range) => string,
): string {
  const texts = args.map((one) => {
    if (one === null || typeof one !== "object") return literal(one);
    if (!("call" in one)) return rangeText(one);
    const [inner, ...innerArgs] = one.call;
    return callText(inner, innerArgs, rangeText);
  });
  return `CONGLO.${name}(${texts.join(", ")})`;
}

function widthOf(range: Range): number {
  return Math.max(...range.map((row) => row.length));
}

/** The sample as one formula, with array constants for its ranges. */
export function selfContainedFormula({ name, sample }: Declaration): string {
  return `=${callText(name, sample, (range) => {
    const columns = [...Array(widthOf(range)).keys()];
    return `{${range.map((row) => columns.map((c) => literal(row[c])).join(",")).join(";")}}`;
  })}`;
}

/** The sample's ranges, one below another from A1, and the formula that refers to them. */
export function sampleSheet({ name, sample }: Declaration): { rows: Range; formula: string } {
  const rows: Range[number][] = [];
  const text = callText(name, sample, (range) => {
    if (rows.length > 0) rows.push([]);
    const area = new Area(rows.length, 0, range.length, widthOf(range));
    rows.push(...range);
    return area.relative;
  });
  return { rows, formula: `=${text}` };
}
