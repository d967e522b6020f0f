import { FIRE, led, MOTOR, read, ROWS } from "./support";

const HEADER = ["Fire", "Motor"];
const CLEAN = { names: HEADER, columns: [FIRE, MOTOR] };
const day = (row: number) => `2024-03-${10 + row}`;
const CASES = led((row) => `Case ${"ABCDEFGH"[row]}`);
const SHUFFLED = [5, 2, 8, 1, 7, 3, 6, 4];
const under = (heading, values) => [[heading, ...HEADER], ...led((row) => values[row])];
const counting = (from: number, step = 1) => FIRE.map((_, row) => from + step * row);

describe("columns", () => {
  test.each([
    ...[
      null,
      0,
      "rownames",
      "Unnamed: 0",
      "...1",
      "X",
      "X1",
      "V1",
      "Var1",
      "index",
      "level_0",
      "Sim #",
      "#",
      "No.",
    ].map((heading) => [heading, counting(1)]),
    ...[
      "EventID",
      "SIM_NO",
      "eventid",
      "Trial",
      "Scenario Number",
      "Szenario",
      "Row Labels",
      "Claim ref",
      "N°",
      "Obs",
      "Lfd. Nr.",
    ].map((heading) => [heading, [904, 17, 17, 3302, 58, 771, 20, 6]]),
    ...[
      "AccidentYear",
      "accidentyear",
      "UWY",
      "origin",
      "Year of loss",
      "Loss year",
      "Schadenjahr",
      "Année",
      "Año",
      "Storm year",
      "AY",
    ].map((heading) => [heading, SHUFFLED.map((n) => 2010 + n)]),
    ["Iterations", [3, 3, 8, 11, 11, 20, 41, 57]],
    ["As of", counting(45000, 7)],
    ["AsOf", counting(20240101)],
    ["As at", counting(45000, 7)],
    ["COB", counting(45000)],
    ["Date of loss", counting(45000, 31)],
    ["Valuation date", counting(20240101)],
    ["Date", counting(45000.25, 0.5)],
    ["time", counting(1991.496, 0.004)],
    ["Month", [9, 10, 11, 12, 1, 2, 3, 4]],
    ["Year", Array(8).fill(2024)],
    ["When", counting(0).map(day)],
    ["Policy", ["A1", "B7", 1234, "C9", "D2", "E5", "F1", "G0"]],
    ["AY", ["2009 & prior", ...counting(2010)]],
  ])("%j over %j holds labels", (heading, values) => {
    const { notes, ...data } = read(under(heading, values));
    expect(data).toEqual(CLEAN);
    expect(notes).toEqual([expect.stringMatching(/was left out/)]);
  });

  test.each([
    ...[
      "Prior year reserve",
      "Year 1",
      "Run-off",
      "Event loss",
      "Number of claims",
      "Index",
      "Simulated",
      "Loss per year",
      "Weight",
    ].map((heading) => [heading, [46, 78, 36, 43, 91, 60, 52, 49]]),
    ["Loss", counting(1)],
    ["Cat event", [0, 0, 310, 0, 0, 75, 0, 0]],
    ["Prior year", [4.5, 1.25, 3, 8, 2, 9.5, 4, 7]],
  ])("%j over %j is a risk", (heading, values) => {
    expect(read(under(heading, values)).columns).toEqual([values, FIRE, MOTOR]);
  });

  test.each([
    ["in order", counting(1)],
    ["shuffled", SHUFFLED],
    ["of a subset", counting(3, 17)],
    ["in text", CASES.map(([name]) => name)],
  ])("a header one cell short lies over row names %s", (_, names) => {
    expect(read([HEADER, ...led((row) => names[row])])).toMatchObject(CLEAN);
    const years = led((row) => 2010 + row);
    expect(read([["Year", ...HEADER], ...led((row) => names[row], years)])).toMatchObject(CLEAN);
  });

  test("one fraction among row numbers does not make them a risk", () => {
    expect(() => read(under("Sim #", [1, 2, 3, 3.5, 4, 5, 6, 7]))).toThrow(
      /"Sim #": found 3.5 among whole numbers/,
    );
  });

  test("V1 beside V2 is no label, and time may end on a fraction", () => {
    expect(read([["V1", "V2", "V3"], ...led((row) => row + 1)], {}).names).toHaveLength(3);
    expect(read(under("time", counting(0, 0.5)))).toMatchObject(CLEAN);
  });

  const parts = ROWS.map(([a, b], row) => [a, b, SHUFFLED[row] * 7, (row * row) % 11]);
  test.each([
    ["first", ["Total", "A", "B", "C", "D"], ([a, b, c, d]) => [a + b + c + d, a, b, c, d]],
    ["in any words", ["A", "B", "C", "D", "Group"], ([a, b, c, d]) => [a, b, c, d, a + b + c + d]],
    ["unheaded", ["A", "B", "C", "D", null], ([a, b, c, d]) => [a, b, c, d, a + b + c + d]],
    [
      "rounded",
      ["A", "B", "C", "D", "All"],
      ([a, b, c, d]) => [a, b, c, d, a + b + c + d + (a % 2)],
    ],
    [
      "with subtotals",
      ["A", "B", "P&C", "C", "D", "Life", "Grand Total"],
      ([a, b, c, d]) => [a, b, a + b, c, d, c + d, a + b + c + d],
    ],
    [
      "before their parts",
      ["Total", "Total AB", "A", "B", "Total CD", "C", "D"],
      ([a, b, c, d]) => [a + b + c + d, a + b, a, b, c + d, c, d],
    ],
  ])("totals are left out: %s", (_, header, layOut: (row) => number[]) => {
    expect(read([header, ...parts.map(layOut)]).names).toEqual(["A", "B", "C", "D"]);
    expect(read([header, ...parts.map(layOut)], {}).names).toHaveLength(header.length);
  });

  test("rare events, twins and a risk that is all zero are no totals", () => {
    const events = FIRE.map((_, row) => [+(row === 1), +(row === 4), +(row === 6)]);
    expect(read([["A", "B", "C"], ...events]).names).toHaveLength(3);
    expect(read([["A", "B", "C"], ...FIRE.map((a) => [a, 0, a])]).names).toHaveLength(3);
  });

  test("a gap in a total drops no row", () => {
    const totals = ROWS.map(([a, b], row) => [a, b, row === 2 ? null : a + b]);
    expect(read([[...HEADER, "Total"], ...totals])).toMatchObject(CLEAN);
  });
});

describe("rows", () => {
  const dated = led(day);
  const years = led((row) => 2010 + row);
  test.each([
    [
      "Bloomberg",
      [
        ["Start Date", 45000],
        ["End Date", 45100],
        [],
        [null, ...HEADER],
        [null, "Last Price", "Last Price"],
        ["Dates", "PX_LAST", "PX_LAST"],
        ...dated,
      ],
    ],
    [
      "a central bank",
      [
        ["", ...HEADER],
        ["unit", "EUR", "€"],
        ["unit multiplier", "Millions", "Millions"],
        ["Decimals", 2, 2],
        ["last update", "2024-04-01", "2024-04-02"],
        ...dated,
        ["Source: the bank"],
      ],
    ],
    [
      "a simulation tool",
      [
        ["Seed", 42],
        ["Iterations", 8],
        ["Iteration", ...HEADER],
        ["Mean", 28.75, 38.125],
        ["Max", 88, 61],
        ...led((row) => row + 1),
      ],
    ],
    ["a title that is a year", [[2024], HEADER, ...ROWS]],
    ["units in thousands", [HEADER, ["€000", "EUR '000"], ...ROWS]],
    ...[0.995, 99.5, "99.5%", "P99.5", "Q99", "1 in 200"].flatMap((level) => [
      [`a level of ${level} under years`, [["Year", ...HEADER], ...years, [level, 88, 61]]],
      [`a level of ${level} under dates`, [["Date", ...HEADER], ...dated, [level, 88, 61]]],
    ]),
    ["units with a number", [HEADER, ["1000 EUR", "1000 EUR"], ...ROWS]],
    ["a band above the header", [["Property", null], HEADER, ["(EUR m)", "€m"], ...ROWS]],
    [
      "a pivot table",
      [
        ["Sum of Loss", "Column Labels"],
        ["Row Labels", ...HEADER, "Grand Total"],
        ...years.map((row: number[]) => [...row, row[1] + row[2]]),
        ["Grand Total", 230, 305, 535],
      ],
    ],
    [
      "subtotals",
      [
        ["Case", ...HEADER],
        ...CASES.slice(0, 4),
        ["North Total", 87, 136],
        ...CASES.slice(4),
        ["South Total", 143, 169],
        ["Grand Total", 230, 305],
      ],
    ],
    ["pandas' margins", [["year", ...HEADER], ...years, ["All", 230, 305]]],
    [
      "pandas' describe",
      [
        [null, ...HEADER],
        ...led((row) => row),
        ["count", 8, 8],
        ["std", 27, 12],
        [0.25, 11, 30],
        ["50%", 19, 34],
        ["max", 88, 61],
      ],
    ],
    [
      "statistics",
      [
        ["Case", ...HEADER],
        ...CASES,
        [],
        ["Std. Dev.", 27, 12],
        ["VaR 99.5%", 88, 61],
        ["* provisional"],
        ["Prepared by the actuarial function"],
      ],
    ],
    ["German", [["Fall", ...HEADER], ...CASES, ["Summe", 230, 305], ["Mittelwert", 28.75, 38.125]]],
    ["a total in unknown words", [["Case", ...HEADER], ...CASES, ["Yhteensä", 230, 305]]],
    ["a bare sum and mean", [HEADER, ...ROWS, [], [230, 305], [28.75, 38.13]]],
    ["a sum that takes in the years", [["Year", ...HEADER], ...years, [16108, 230, 305]]],
    [
      "pandas' two-level index",
      [
        [null, null, ...HEADER],
        ...led(
          (row) => row >> 2,
          led((row) => row % 4),
        ),
      ],
    ],
    ["joined files", [HEADER, ...ROWS.slice(0, 3), HEADER, ...ROWS.slice(3)]],
    [
      "older Excel's zeros",
      [
        ["Losses", 0, 0],
        [0, 0, 0],
        ["Year", ...HEADER],
        ...years,
        ["Total", 230, 305],
        [0, 0, 0],
        ["Source: ledger", 0, 0],
      ],
    ],
  ])("of %s", (_, rows) => expect(read(rows)).toMatchObject(CLEAN));

  test.each([
    [[null, 0, 1], led((row) => row), ["0", "1"]],
    [["Date", 5, 10], dated, ["5", "10"]],
    [["Date", "3M", "0.5Y"], dated, ["3M", "0.5Y"]],
    [["EUR 5", "EUR 10"], ROWS, ["EUR 5", "EUR 10"]],
    [["EUR", "USD"], ROWS, ["EUR", "USD"]],
  ])("the header may be %j", (header, rows, names) => {
    expect(read([header, ...rows])).toMatchObject({ names, columns: CLEAN.columns });
  });

  test("pandas' header without an index is no scenario", () => {
    const rows = ROWS.map((row) => row.map((loss) => loss + 0.5));
    expect(read([[0, 1], ...rows]).columns[0]).toHaveLength(8);
    expect(read([[0, 1], ...rows], { literal: true }).columns[0]).toHaveLength(9);
  });

  test("labels that only sound like summaries are data", () => {
    const labels = [
      "Total loss",
      "Average year",
      "Partial",
      "Max",
      "Total loss",
      "Total loss of vessel",
      "Partial",
      "Total loss",
    ];
    expect(read(under("Kind", labels))).toMatchObject(CLEAN);
  });

  test("a lone column needs ten rows above a bare sum", () => {
    expect(read([...FIRE, 230].map((loss) => [loss])).columns[0]).toHaveLength(9);
    expect(read([...FIRE, ...MOTOR, 535].map((loss) => [loss])).columns[0]).toHaveLength(16);
  });
});

describe("cells", () => {
  const first = (cell) => read([HEADER, [cell, 1], ...ROWS]).columns[0];
  test.each([
    ["$1,250.00", 1250],
    ["$(300.00)", -300],
    ["($300.00)", -300],
    ["-€45", -45],
    ["€-45", -45],
    ["1 250,00 €", 1250],
    ["(45,50 €)", -45.5],
    ["EUR 12", 12],
    ["12 EUR", 12],
    ["CHF 1'250.50", 1250.5],
    ["Fr. 12.–", 12],
    ["R$ 1.250,50", 1250.5],
    ["US$7", 7],
    ["¥300", 300],
    ["12,50 zł", 12.5],
    ["₹12,34,567", 1234567],
    ["$-", 0],
    ["€ -", 0],
    ["- €", 0],
    ["$.50", 0.5],
  ])("%s is %d", (cell, value) => expect(first(cell)).toEqual([value, ...FIRE]));

  test.each(["#N/A N/A", "ND", "NA", "NaN", "null", ".", "..", "-", ":", "<NA>", "n.d."])(
    "%s is a gap",
    (cell) => expect(first(cell)).toEqual(FIRE),
  );

  test.each([
    "#N/A",
    "#DIV/0!",
    "Inf",
    "2.5M",
    "9,100.0*",
    "<5",
    "about 12",
    "roughly 1.5",
    "tbc",
    true,
  ])("%j is refused wherever it stands", (cell) => {
    for (const at of [0, 4, 8]) {
      const rows = [HEADER, ...ROWS.slice(0, at), [cell, 1], ...ROWS.slice(at)];
      expect(() => read(rows)).toThrow(`row ${at + 2}, column Fire`);
      if (cell !== true) expect(() => read(rows.map(([one]) => [one]))).toThrow(`row ${at + 2}`);
    }
  });
});

test.each([
  [under("Prior year", [46, 78, 36, 43, 91, 60, 52, 49]), /labels or amounts/],
  [[HEADER, ...led((row) => 100 + 9 * SHUFFLED[row])], /risk or row names/],
  [under("Storm", ["1.2M", "3M", "0.5M", 900, "2M", "4M", "1M", "7M"]), /row 2, column Storm/],
  [under("Storm", Array(8).fill("#REF!")), /found "#REF!"/],
  [
    under("Storm", ["none so far", "none so far", 5.5, ...Array(5).fill("none so far")]),
    /row 2, column Storm/,
  ],
  [under("Storm", ["$1", "USD 2", "£3", 4, 5, 6, 7, 8]), /row 4.*one currency/],
  [
    under(
      "Total loss",
      ROWS.map(([a, b], row) => a + b + (row > 2 ? 9 : 0)),
    ),
    /row 5.*add up to 52/,
  ],
  [under("Prob", [0.3, ...Array(7).fill(0.1)]), /weighted scenarios/],
  [
    [["Case", ...HEADER], ...CASES, ["Total", 230, 305], ["Budget", 200, 300]],
    /rows under "Total"/,
  ],
  [[["2.5M", 31], ...ROWS], /row 1, column 1: found "2.5M"/],
])("a doubtful reading is refused: %#", (rows, message) =>
  expect(() => read(rows)).toThrow(message),
);

describe("order in time", () => {
  const inOrder = (heading, dates, order = SHUFFLED.map((n) => n - 1)) =>
    read([[heading, ...HEADER], ...order.map((row) => [dates[row], ...ROWS[row]])], {
      ordered: true,
    });
  const months = ["Sep", "Oct", "Nov", "Dec", "Jan", "Feb", "Mar", "Apr"];
  const each = (write) =>
    months.map((name, at) => write(at < 4 ? 1999 : 2000, ((at + 8) % 12) + 1, name));
  const two = (n: number) => String(n).padStart(2, "0").slice(-2);
  test.each([
    [each((y, m) => `${y}-${two(m)}-28T00:00:00.000Z`)],
    [each((y, m) => `28/${m}/${y}`)],
    [each((y, m) => `${m}/28/${two(y)} 4:00 PM`)],
    [each((y, m) => `01.${two(m)}.${y}`)],
    [each((y, m) => `01/${two(m)}/${y}`)],
    [each((y, _, name) => `${name}-${two(y)}`)],
    [each((y, _, name) => `${name} 3rd, ${y}`)],
    [each((y, _, name) => `03${name.toUpperCase()}${y}`)],
    [each((y, m) => `${y}M${two(m)}`)],
    [each((y, m) => `${y}年${m}月`)],
    [each((y, m) => y * 100 + m)],
    [FIRE.map((_, at) => `Q${(at % 4) + 1} ${2020 + (at >> 2)}`)],
    [FIRE.map((_, at) => `${2008 + at}/${two(2009 + at)}`)],
    [counting(45000, 30)],
    [counting(2010)],
  ])("%j", (dates) => expect(inOrder("Date", dates)).toMatchObject(CLEAN));

  test("years and months may be apart", () => {
    const rows = each((y, _, name) => [y, name]).map((date, row) => [...date, ...ROWS[row]]);
    expect(
      read([["Year", "Month", ...HEADER], ...rows.reverse()], { ordered: true }),
    ).toMatchObject(CLEAN);
  });

  test("rows of one date run backwards with the rest", () => {
    const years = FIRE.map((_, row) => 2020 + (row >> 2));
    expect(inOrder("Year", years, counting(7, -1))).toMatchObject(CLEAN);
  });

  test.each([
    [
      FIRE.map((_, at) => `0${(at % 3) + 1}/0${Math.floor(at / 3) + 1}/2024`),
      /cannot tell day from month/,
    ],
    [[45000, ...counting(1).map(day)], /a number among dates/],
    [["13/01/2024", "01/14/2024", ...counting(1).map((n) => `0${n}/02/2024`)], /other way round/],
    [[day(0), null, ...counting(2).map(day)], /a blank, which is no date/],
  ])("%j is refused, but only where order matters", (dates, message) => {
    expect(() => inOrder("Date", dates)).toThrow(message);
    expect(read(under("Date", dates))).toMatchObject(CLEAN);
  });
});
