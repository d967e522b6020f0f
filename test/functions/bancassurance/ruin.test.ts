import { call } from "../../support/call";
import { expectClose } from "../../support/close";
import { capital, CORRELATION, FIRMS, LINES } from "./support";

const THIN = FIRMS.map((row) => (row[0] === "Bank" ? row.with(5, 77) : row));
const figures = (firms, lines, fields, options, market = null) =>
  call("BANC.VAR", firms, lines, CORRELATION, market, null, [fields], Object.entries(options));

test("a fund of shares has the deficit of a normal put", async () => {
  // Its net worth has the sd 100 × 0.15, which is also its opening capital.
  const fund = [FIRMS[0], ["Fund", 0, 100, 0, -85, 0]];
  const fields = [
    "Fund: policyholder deficit",
    "Fund: ruin probability",
    "merged: ruin probability",
  ];
  const found = await figures(fund, null, fields, { paths: 65536 }, [["rate sigma", "0"]]);
  expectClose(found, [15 * 0.08331547, 0.15865525, 0.15865525], 1e-3);
});

test("ruin in a runoff lies between the likeliest year's failure and their sum", async () => {
  const runoff = (years) => ({ mode: "runoff", years, paths: 32768 });
  const fields = ["Bank: failure probability", "Bank: ruin probability"];
  const [[one], [two], [three]] = await Promise.all(
    [1, 2, 3].map((years) => figures(THIN, LINES, fields, runoff(years))),
  );
  expect(one[1]).toBe(one[0]);
  expect(three[1]).toBeGreaterThan(1.1 * three[0]);
  expect(three[1]).toBeLessThan(0.9 * (one[0] + two[0] + three[0]));
});

test("the spill keeps its shape", async () => {
  expect(Object.keys((await capital()).Bank)).toEqual([
    "result",
    "value",
    "standard error",
    "mean",
    "failure probability",
    "opening capital",
  ]);
});
