import fc from "fast-check";
import type { Declaration } from "../../src/functions/declaration";
import { isNestedCall } from "../../src/functions/nested-calls";
import { call } from "./call";

type Range = unknown[][];

const asRange = (value: unknown): Range => (Array.isArray(value) ? value : [[value ?? null]]);

async function resolved(argument: unknown): Promise<unknown> {
  if (!isNestedCall(argument)) return argument;
  const [name, ...args] = argument.call;
  return call(name, ...(await Promise.all(args.map(resolved))));
}

/** A function's sample as plain ranges, one for each parameter, on few paths. */
export async function quickSample({ name, sample, parameters }: Declaration): Promise<Range[]> {
  const args = (await Promise.all(sample.map(resolved))).map(asRange);
  while (args.length < parameters.length) args.push([[null]]);
  const at = parameters.findIndex(({ name }) => name === "options");
  // The discount needs 100 defaults before it starts.
  const paths = name === "DISCOUNT" ? 16384 : 2048;
  if (at >= 0) {
    const others = args[at].filter(([name]) => name !== null && name !== "paths");
    args[at] = [...others, ["paths", paths], ["level", 0.95]].filter(
      ([name], row, all) => all.findIndex(([other]) => other === name) === row,
    );
  }
  return args;
}

const EXTREMES = [
  0,
  1,
  -1,
  2,
  0.5,
  50,
  1000,
  1e-9,
  1 - 1e-9,
  1e-300,
  5e-324,
  1e9,
  1e154,
  1e308,
  -1e308,
];
const WORDS = [
  "",
  " ",
  "none",
  "n/a",
  "#REF!",
  "=1+1",
  "1,234",
  "(5)",
  "50%",
  "1e999",
  "Total",
  "value",
  "a:b",
  "a;b",
  "__proto__",
  "constructor",
  "gumbel",
  "t",
  "clayton 90",
  "comonotone",
  "pareto",
  "ES",
  "paths",
  "name",
];

const cell = fc.oneof(
  { weight: 5, arbitrary: fc.constantFrom(...EXTREMES) },
  { weight: 3, arbitrary: fc.constantFrom(...WORDS) },
  fc.constantFrom(null, true, NaN, Infinity),
  fc.double({ min: -3, max: 3, noNaN: true }),
  fc.string({ maxLength: 4, unit: "grapheme" }),
);

const change = fc.record({
  argument: fc.noBias(fc.nat(999)),
  row: fc.noBias(fc.nat(999)),
  column: fc.noBias(fc.nat(999)),
  value: cell,
  range: fc.array(fc.array(cell, { maxLength: 4 }), { maxLength: 6 }),
});

type Change = typeof change extends fc.Arbitrary<infer Value> ? Value : never;

const setWhere = (range: Range, hit: (old: unknown, row: number, column: number) => unknown) =>
  range.map((cells, row) => cells.map((old, column) => hit(old, row, column)));

const DAMAGE: Record<string, (range: Range, change: Change, others: Range[]) => Range> = {
  cell: (range, { row, column, value }) =>
    setWhere(range, (old, r, c) => (r === row && c === column ? value : old)),
  number: (range, { row, value }) => {
    const count = range.flat().filter((old) => typeof old === "number").length;
    let seen = 0;
    return setWhere(range, (old) =>
      typeof old === "number" && seen++ === (31 * row + 7) % count ? value : old,
    );
  },
  column: (range, { column, value }) =>
    setWhere(range, (old, _, c) => (c === column && typeof old === "number" ? value : old)),
  scale: (range, { value }) =>
    setWhere(range, (old) =>
      typeof old === "number" && typeof value === "number" ? old * value : old,
    ),
  round: (range) => setWhere(range, (old) => (typeof old === "number" ? Math.round(old) : old)),
  copyColumn: (range, { column }) =>
    setWhere(range, (old, r) => (typeof old === "number" ? range[r][column] : old)),
  dropRow: (range, { row }) => range.filter((_, r) => r !== row),
  dropColumn: (range, { column }) => range.map((cells) => cells.filter((_, c) => c !== column)),
  repeatRow: (range, { row }) => [...range, range[row] ?? []],
  cut: (range, { row }) => range.slice(0, (row % 8) + 1),
  transpose: (range) => (range[0] ?? []).map((_, c) => range.map((cells) => cells[c])),
  replace: (_, { range }) => range,
  misplace: (_, { row }, others) => others[row % others.length],
};

/** Most damage leaves the layout readable, so that it reaches the maths. */
const kind = fc.noBias(
  fc.constantFrom(...Object.keys(DAMAGE), "cell", "number", "number", "number", "column", "scale"),
);

export const damage = fc.tuple(kind, change);

export function damaged(sample: Range[], changes: [string, Change][]): Range[] {
  const args = [...sample];
  for (const [name, { argument, row, column, ...rest }] of changes) {
    const at = argument % args.length;
    const range = args[at];
    const place = {
      argument,
      row: row % (range.length || 1),
      column: column % (range[0]?.length || 1),
    };
    args[at] = DAMAGE[name](range, { ...place, ...rest }, sample);
  }
  return args;
}
