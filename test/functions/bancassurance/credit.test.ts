import { call, failure } from "../../support/call";
import { expectClose } from "../../support/close";
import { edited, withColumn } from "../../support/inputs";
import { capital, CORRELATION, LINES } from "./support";

/** The sample's matrix, with a further shock that is tied to the stock alone. */
function withRow(label, withStock, matrix = CORRELATION) {
  const entries = matrix.slice(1).map(([shock]) => (shock === "stock" ? withStock : 0));
  return [...withColumn(matrix, label, ...entries), [label, ...entries, 1]];
}

describe("a row for the credit factor", () => {
  test("changes nothing while it is 0", async () => {
    const [plain, zero] = [await capital(), await capital({ correlation: withRow("Credit", 0) })];
    expectClose(zero.merged.value, plain.merged.value);
  });

  test("at 1 against the stock makes loans and shares fall together", async () => {
    const firms = [
      ["name", "bonds", "stock", "credit", "cash", "liabilities"],
      ["Fund", 0, 10, 0, 0, 0],
      ["Bank", 0, 0, 80, 0, 0],
    ];
    const independent = [
      ["", "rate", "stock"],
      ["rate", 1, 0],
      ["stock", 0, 1],
    ];
    const share = async (correlation) =>
      (await capital({ firms, lines: null, market: [["rate sigma", "0"]], correlation }))[
        "benefit share"
      ].value;
    // The VaR of comonotone losses is the sum of their VaRs.
    expect(await share(withRow("credit", 1, independent))).toBeCloseTo(0, 10);
    expect(await share(independent)).toBeGreaterThan(0.2);
  });

  test("stays a line's where a firm writes a line of that name", async () => {
    const lines = edited(LINES, 2, 1, "Credit");
    const renamed = CORRELATION.map((row) =>
      row.map((cell) => (cell === "Property" ? "Credit" : cell)),
    );
    const asLine = await capital({ lines, correlation: renamed });
    expect(asLine.notes.value).toMatch(/"Credit" is a line/);
    const both = await capital({ lines, correlation: withRow("credit factor", 0.5, renamed) });
    expect(both.merged.value).toBeGreaterThan(1.05 * asLine.merged.value);
  });

  test("is refused when misspelt, and any other spare row is noted", async () => {
    await expect(capital({ correlation: withRow("credt", 0.5) })).rejects.toMatchObject(
      failure("#VALUE!", /Did you mean "credit"/),
    );
    expect((await capital({ correlation: withRow("Marine", 0.5) })).notes.value).toMatch(
      /no firm writes Marine/,
    );
  });
});

describe("a book value", () => {
  const booked = [
    ["firm", "line", "alpha", "theta", "sigma", "book value"],
    ["Insurer", "Property", 0.44, 5.07, 0.4, 0.85],
  ];

  test.each([
    [null, /needs a shift/],
    [170, /price well above 0/],
    [300, /price well above 0/],
  ])("is refused with a shift of %s", async (shift, message) => {
    await expect(
      call("BANC.LINE", withColumn(booked, "shift", shift), CORRELATION),
    ).rejects.toMatchObject(failure("#VALUE!", message));
  });
});
