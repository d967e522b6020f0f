import { times } from "../../../src/core/numerics/arrays";
import { call } from "../../support/call";

// A runs through 1 to n in a scattered order, and B is twice A: every figure has a closed form.
const ROWS = 250_001;
const A = Float64Array.from({ length: ROWS }, (_, row) => ((row * 7919) % ROWS) + 1);
const COLUMNS = { A, B: A.map((loss) => 2 * loss) };
const capitalAt = (level: number) => 3 * (Math.ceil(level * ROWS) - (ROWS + 1) / 2);
const capital = (risks: unknown) => call("AGGREGATE", risks, null, "aggregate capital");

test("scenarios past 100,000 rows come as typed columns or as rows, and are read by the same rules", async () => {
  const Total = A.map((loss) => 3 * loss);
  const rows = times(ROWS, (row) => [row + 1, A[row], 2 * A[row]]);
  for (const risks of [
    COLUMNS,
    new Map(Object.entries({ ...COLUMNS, Total })),
    [COLUMNS.A, COLUMNS.B],
    [["Sim", "A", "B"], ...rows, ["Total", 1, 1]],
  ]) {
    expect(await capital(risks)).toBeCloseTo(capitalAt(0.995), 6);
  }
});

test("a what-if function passes them through", async () => {
  const table = await call(
    "SENSITIVITY",
    "AGGREGATE",
    "aggregate capital",
    "level",
    [0.9, 0.99],
    "",
    "",
    COLUMNS,
  );
  expect([table[1][1], table[2][1]]).toEqual([capitalAt(0.9), capitalAt(0.99)]);
  const inputs = [
    ["input", "low", "high"],
    ["level", 0.9, 0.99],
  ];
  const bars = await call("TORNADO", "AGGREGATE", "aggregate capital", inputs, COLUMNS);
  expect(bars[1][5]).toBe(capitalAt(0.99) - capitalAt(0.9));
});

test("a column that was written to since the last call is read afresh", async () => {
  const own = { A: A.slice() };
  const mean = () => call("STANDALONE", own, "A: mean");
  expect(await mean()).toBe((ROWS + 1) / 2);
  own.A[ROWS - 1] += ROWS;
  expect(await mean()).toBe((ROWS + 1) / 2 + 1);
});

test("short columns may be named by numbers, and NaN is a gap", async () => {
  const report = await call("STANDALONE", { 7: [1, 2, NaN, 6], 12: Int32Array.of(5, 5, 5, 8) }, [
    ["7: mean", "12: mean"],
  ]);
  expect(report).toEqual([[3, 6]]);
});

test.each([
  ["AGGREGATE", { A, B: A.subarray(1) }, /column "B": found 250,000 values/],
  ["AGGREGATE", { A: [1, Infinity] }, /value 2: found Infinity/],
  ["AGGREGATE", { A: new Float64Array(1_048_576) }, /at most 1,048,575 rows/],
  ["CORREL", COLUMNS, /at most 100,000 rows/],
  ["BANC.FIT", COLUMNS, /past the limit/],
])("%s refuses columns that it cannot take (%#)", async (name, data, message) => {
  await expect(call(name, data)).rejects.toThrow(message);
});
