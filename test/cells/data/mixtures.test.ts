import fc from "fast-check";
import { Failure } from "../../../src/core/failure";
import { sum, times } from "../../../src/core/numerics/arrays";
import { readCsv } from "../../../src/sheets/csv/read";
import { read } from "./support";

const maybe = <Value>(...values: Value[]) => fc.option(fc.constantFrom(...values), { freq: 2 });
const some = <Value>(...values: Value[]) => fc.shuffledSubarray(values, { maxLength: 2 });

const LABELS: Record<string, (row: number) => unknown> = {
  "": (row) => row + 1,
  short: (row) => row + 1,
  "Unnamed: 0": (row) => row,
  "Sim #": (row) => 3 * row + 1,
  AccidentYear: (row) => 1990 + (row >> 1),
  Date: (row) => 45000 + 7 * row,
  When: (row) => `${2000 + row}-03-31`,
  Case: (row) => `Case ${row + 1}`,
};
const MONEY: Record<string, (value: number) => string> = {
  dollars: (value) =>
    value < 0 ? `$(${(-value).toFixed(2)})` : value ? `$${value.toFixed(2)}` : "$-",
  euros: (value) => `${value.toFixed(2).replace(".", ",")} €`,
  code: (value) => `CHF ${value.toFixed(2)}`,
};

const features = fc.record({
  width: fc.integer({ min: 1, max: 4 }),
  height: fc.integer({ min: 10, max: 30 }),
  seed: fc.integer({ min: 1, max: 2 ** 30 }),
  whole: fc.boolean(),
  label: maybe(...Object.keys(LABELS)),
  total: maybe("Total", "Portfolio", "Summe"),
  weight: maybe("weight", "Probability"),
  comment: maybe("Notes", "Region"),
  titles: some<unknown[]>(
    ["Gross losses 2024"],
    [],
    ["Seed", 42],
    ["Run date:", 45000],
    ["# from the internal model"],
  ),
  beneath: some("units", "second header", "Decimals"),
  summaries: some("Total", "Grand total", "Average", "Std dev", "Total losses"),
  bareSum: fc.boolean(),
  footnotes: some<unknown[]>([], ["Source: claims ledger"], ["* provisional figures"]),
  money: maybe(...Object.keys(MONEY)),
  gap: maybe("#N/A N/A", "NA", "..", "-", null),
  spoilt: maybe("2.5M", "9,100.0*", "#VALUE!"),
  spoils: fc.integer({ min: 0, max: 5 }),
  file: maybe(",", ";", "\t"),
});
type Features = typeof features extends fc.Arbitrary<infer Value> ? Value : never;

function cleanRows({ width, height, seed, whole }: Features): number[][] {
  let state = seed;
  const next = () => (state = (state * 48271) % 2147483647) / 2147483647;
  const loss = () => (next() < 0.1 ? 0 : Math.round(90_000 * next() ** 2) - 5000);
  return times(height, () =>
    times(width, () => (whole ? Math.round(loss() / 100) : loss() / 100) + 0),
  );
}

const isSpoilt = ({ spoilt, spoils }: Features) => spoilt !== null && spoils === 0;

function exported(clean: number[][], given: Features): unknown[][] {
  const { width, height, label, weight, comment, money, seed } = given;
  const total = width > 1 ? given.total : null;
  const line = (lead, cells, sums, chance = null, remark = null) => [
    ...(label === null ? [] : [lead]),
    ...cells,
    ...(total ? [sums] : []),
    ...(weight ? [chance] : []),
    ...(comment ? [remark] : []),
  ];
  const same = (lead, cell) => line(lead, Array(width).fill(cell), cell);
  const written = (value: number) => (money ? MONEY[money](value) : value);
  const amounts = (lead, values, ...rest) =>
    line(lead, values.map(written), written(sum(values)), ...rest);
  const header = line(
    label,
    times(width, (c) => `Risk ${"ABCD"[c]}`),
    total,
    weight,
    comment,
  );
  const body = clean.map((values, row) =>
    amounts(LABELS[label]?.(row), values, 1 / height, row % 3 ? "North" : "South east"),
  );
  if (given.gap) body.splice(seed % height, 0, same(LABELS[label]?.(seed % height), given.gap));
  if (isSpoilt(given)) body[(seed >> 8) % height][label === null ? 0 : 1] = given.spoilt;
  const sums = times(width, (c) => sum(clean.map((row) => row[c])));
  const isNamed = label !== null && label !== "short";
  const beneath = {
    units: same(null, "EUR m"),
    "second header": same(null, "Gross"),
    Decimals: isNamed ? same("Decimals", 2) : [],
  };
  const summaries = given.summaries.map((name) =>
    amounts(name, /total/i.test(name) ? sums : sums.map((one) => one / height)),
  );
  return [
    ...given.titles,
    label === "short" ? header.slice(1) : header,
    ...(label === "short" ? [] : given.beneath.map((name) => beneath[name])),
    ...body,
    ...(label !== null && summaries.length > 0
      ? summaries
      : given.bareSum
        ? [amounts(null, sums)]
        : []),
    ...given.footnotes,
  ];
}

function throughFile(rows: unknown[][], separator: string): unknown {
  const field = (cell) =>
    typeof cell === "number"
      ? String(cell).replace(".", separator === ";" ? "," : ".")
      : cell
        ? `"${cell}"`
        : "";
  const text = rows.map((row) => row.map(field).join(separator)).join("\r\n");
  return readCsv(Buffer.from(text), "data.csv", () => undefined);
}

test("any mixture of an export's features gives the clean numbers or an error, never others", () => {
  const refusals: string[] = [];
  let sound = 0;
  fc.assert(
    fc.property(features, (given) => {
      const clean = cleanRows(given);
      const rows = exported(clean, given);
      let columns: number[][];
      try {
        columns = read(given.file ? throughFile(rows, given.file) : rows).columns;
      } catch (error) {
        expect(error).toBeInstanceOf(Failure);
        if (!isSpoilt(given)) refusals.push(`${error.message} ${JSON.stringify(given)}`);
        return;
      }
      sound++;
      expect(isSpoilt(given)).toBe(false);
      expect(columns).toEqual(times(given.width, (c) => clean.map((row) => row[c])));
    }),
    { seed: 11, numRuns: Number(process.env.RUNS ?? 1500) },
  );
  // Refusing everything would pass the property too.
  expect(refusals.slice(0, refusals.length > sound / 100 ? 12 : 0)).toEqual([]);
});
