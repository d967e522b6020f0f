import { call } from "../support/call";
import { FIRE, led, MOTOR, read, ROWS } from "./data/support";

describe("scenarios", () => {
  test.each([
    ["Life (EUR m)", "Motor (EUR k)"],
    ["Life (EUR m)", "US (USD)"],
    ["Life (EUR)", "Motor (EUR k)"],
    ["Life [€m]", "Motor [£m]"],
    ["Life (m)", "Motor ('000)"],
    ["Life in TEUR", "Motor in Mio. EUR"],
    ["Life, $bn", "Motor, $mm"],
    ["life_eur", "motor_usd"],
    ["life_keur", "motor_meur"],
    ["Life £'000", "Motor £m"],
    ["Life (in millions of euros)", "Motor (1,000 EUR)"],
    ["Life (net, EUR m)", "Motor (EUR k) gross"],
    ["Life (EUR m)", "Equity (%)"],
    ["FX (USD m)", "FX (GBP m)"],
  ])("%s and %s are not added up", (first, second) => {
    const rows = [[first, second], ...ROWS];
    expect(() => read(rows)).toThrow(`column "${first}" is in`);
    expect(() => read(rows)).toThrow(`column "${second}" is in`);
    expect(read(rows, {}).columns).toEqual([FIRE, MOTOR]);
  });

  test.each([
    ["Life (EUR m)", "Motor (€ million)"],
    ["Life (TEUR)", "Motor (EUR '000)"],
    ["Life ($m)", "Motor (USD mn)"],
    ["Life (EUR m)", "Motor (m)"],
    ["Life (EUR m)", "Motor"],
    ["EUR", "USD"],
    ["FX (USD)", "FX (GBP)"],
    ["Interest rate EUR", "Interest rate USD"],
    ["Equity EUR", "Equity USD"],
    ["Class (K)", "Class (M)"],
    ["Line B", "Line M"],
    ["Motor (FR)", "Motor (UK)"],
    ["Layer 1000", "Layer 1000000"],
  ])("%s and %s are", (first, second) => {
    expect(read([[first, second], ...ROWS]).columns).toEqual([FIRE, MOTOR]);
  });

  const HEADER = ["Fire", "Motor"];
  test.each([
    ["a row of units", [HEADER, ["€000", "£'000"], ...ROWS]],
    ["a row above the header", [["EUR m", "EUR k"], HEADER, ...ROWS]],
    ["per cent", [["Property", null], HEADER, ["(EUR m)", "%"], ...ROWS]],
    [
      "a row of multipliers",
      [
        ["Year", ...HEADER],
        ["unit", "EUR", "EUR"],
        ["unit multiplier", "Millions", "Thousands"],
        ...led((row) => 2010 + row),
      ],
    ],
    ["the cells", [HEADER, ...ROWS.map(([fire, motor]) => [`€${fire}.00`, `$${motor}.00`])]],
  ])("units may differ in %s", (_, rows) => {
    expect(() => read(rows)).toThrow(/"Fire" is in .*, but column "Motor" is in/);
    expect(read(rows, {}).columns).toEqual([FIRE, MOTOR]);
  });

  test("a title's scale holds for every column", () => {
    expect(read([["EUR m", null], ["A (EUR)", "B (EUR)"], ...ROWS]).columns).toEqual([FIRE, MOTOR]);
  });

  test("a field does not hide the mixture, and DESCRIBE shows it", async () => {
    const rows = [["Life (EUR m)", "Motor (EUR k)"], ...ROWS];
    const message = /is in millions of EUR, but column "Motor \(EUR k\)" is in thousands of EUR/;
    await expect(call("AGGREGATE", rows, "", "mean")).rejects.toThrow(message);
    expect(await call("DESCRIBE", rows, "notes")).toMatch(message);
  });
});

describe("tables", () => {
  const mean = (header, ...rows) =>
    call("STANDALONE", [["name", "distribution", ...header], ...rows], "total: mean");

  test("headings in two units are refused, unless one is a ratio's or a comment's", async () => {
    const row = ["A", "normal", 10, 0.5];
    await expect(mean(["mean (EUR m)", "sd (EUR k)"], row)).rejects.toThrow(/one unit/);
    await expect(mean(["mean (EUR m)", "capital (USD m)"], row)).rejects.toThrow(/one unit/);
    expect(await mean(["mean (EUR m)", "cv (%)"], row)).toBe(10);
    expect(await mean(["mean (EUR m)", "sd (€m)", "limit (USD)"], [...row, 7])).toBe(10);
  });

  test("so are names in two units, as a fit to such data has them", async () => {
    const fitted = await call("RISKS.FIT", [["Life (EUR m)", "US (USD m)"], ...ROWS], "normal");
    await expect(call("STANDALONE", fitted)).rejects.toThrow(/one unit/);
    const capitals = (second) => [
      ["Life (EUR m)", 3],
      [second, 4],
    ];
    await expect(call("SCR_VC", capitals("US (USD m)"), 0)).rejects.toThrow(/one unit/);
    expect(await call("SCR_VC", capitals("Currency (USD)"), 0)).toBe(5);
  });

  test("names that only give a currency may be books of business, and get a note", async () => {
    const risks = [
      ["name", "distribution", "mean", "sd"],
      ["Motor (EUR)", "normal", 10, 1],
      ["Motor (CHF)", "normal", 20, 1],
    ];
    expect(await call("STANDALONE", risks, "total: mean")).toBe(30);
    expect(await call("STANDALONE", risks, "notes")).toMatch(/different units/);
  });
});
