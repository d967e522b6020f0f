import fc from "fast-check";
import { readData } from "../../src/cells/data";
import { readCorrelation, readMatrix } from "../../src/cells/matrix";
import { PROBABILITY } from "../../src/cells/number";
import { keywordOption, numberOption, readOptions } from "../../src/cells/options";
import { readLevels, readVector } from "../../src/cells/vector";
import { BLANKS, edited, framed, input, MATRIX, transpose, withColumn } from "../support/inputs";

describe("a vector", () => {
  const labelled = [
    ["A", 0],
    ["B", 0.2],
    ["C", "30%"],
  ];
  const expected = { names: ["A", "B", "C"], labelled: true, values: [0, 0.2, 0.3] };
  const headed = [["entity", "chance"], ...labelled];

  test.each([
    ["with labels", labelled],
    ["with a header", headed],
    ["with a total", [...headed, ["Total", 0.5]]],
    ["with a captioned total", [...headed, ["Total chance", 0.5]]],
    ["with comments", withColumn(headed, "comment", "new", "old", 2024)],
  ])("reads %s, down or across", (_, rows) => {
    expect(readVector(input(rows))).toEqual(expected);
    expect(readVector(input(transpose(rows)))).toEqual(expected);
  });

  test.each(BLANKS)("reads under a title, with blanks as %j", (blank) => {
    expect(readVector(input(framed(headed, blank)))).toEqual(expected);
    expect(readVector(input(framed(transpose(headed), blank)))).toEqual(expected);
    expect(readVector(input(framed(labelled, blank)))).toEqual(expected);
  });

  test("keeps its zeros and ones, in any pattern", () => {
    const values = fc.array(fc.constantFrom(0, 0, 1, 0.5), { minLength: 1, maxLength: 40 });
    const check = (numbers: number[], labels: boolean, across: boolean) => {
      const rows = numbers.map((value, at) => (labels ? [`R${at}`, value] : [value]));
      const vector = readVector(input(across ? transpose(rows) : rows), PROBABILITY);
      expect(vector).toMatchObject({ values: numbers, labelled: labels });
    };
    fc.assert(fc.property(values, fc.boolean(), fc.boolean(), check), { seed: 2, numRuns: 400 });
  });

  test.each([
    [MATRIX, /one row or column/],
    [[1, "abc", 3], /column 2: found "abc"/],
    [
      [
        ["A", "abc"],
        ["B", 1],
        ["C", 2],
      ],
      /A: found "abc"/,
    ],
    [
      [
        ["A", "1o"],
        ["B", 1],
      ],
      /A: found "1o"/,
    ],
    [
      [
        ["A", 1],
        ["B", null],
        ["C", 2],
      ],
      /B: found a blank/,
    ],
    [
      [
        ["A", 1],
        [null, 2],
        ["C", 2],
      ],
      /has no label/,
    ],
    [
      [
        ["A", 1],
        ["a", 2],
      ],
      /"a" appears twice/,
    ],
    [
      [
        ["A;B", 1],
        ["C", 2],
      ],
      /addresses/,
    ],
    ["text", /found/],
  ])("refuses %j", (rows, message) => expect(() => readVector(input(rows))).toThrow(message));

  test("a title over a row of numbers is no label", () => {
    expect(readVector(input([["Levels"], [1, 2, 3]]))).toMatchObject({
      labelled: false,
      values: [1, 2, 3],
    });
  });

  test("levels may be in per cent", () => {
    expect(readLevels(input([0.9, 99.5, "99.9%"]))).toEqual([0.9, 0.995, 0.999]);
  });
});

describe("data", () => {
  const rows = [
    [0, 0],
    [1, 5],
    [2, 3],
    [0, 4],
    [7, 0],
  ];
  const columns = transpose(rows).map((column) => Float64Array.from(column as number[]));
  const headed = [["Loss", "ALAE"], ...rows];

  test("may have a header or not, and 0 is 0", () => {
    expect(readData(input(rows))).toMatchObject({ names: ["X1", "X2"], labelled: false, columns });
    expect(readData(input(headed))).toMatchObject({
      names: ["Loss", "ALAE"],
      labelled: true,
      columns,
    });
    expect(readData(input(transpose(headed)), { columns: 2 }).columns).toEqual(columns);
    expect(readData(input([["Claims", null], ...rows])).labelled).toBe(false);
  });

  test.each(BLANKS)("may lie under a title, with blanks as %j", (blank) => {
    for (const table of [headed, headed.map(([loss]) => [loss])]) {
      expect(readData(input(framed(table, blank).slice(0, -1)))).toEqual(readData(input(table)));
    }
  });

  test("loses rows with a gap, and says how many", () => {
    const given = input([...headed, [null, 1], [null, null], [2, "n/a"], ["Total", 12]]);
    expect(readData(given).columns).toEqual(columns);
    expect(given.notes).toEqual([
      'input: skipped row 10 as a summary ("Total")',
      "input: 2 rows with a gap were dropped",
    ]);
  });

  test.each([
    [["date", "2020-01", "2020-02", "2020-03", "2020-04", "2020-05"]],
    [["Year", 2020, 2021, 2022, 2023, 2024]],
    [["Scenario", 1, 2, 3, 4, 5]],
    [["Comment", null, "odd", 4]],
  ])("ignores and notes the column %j", (column) => {
    const given = input(withColumn(headed, ...column));
    expect(readData(given).columns).toEqual(columns);
    expect(given.notes).toEqual([expect.stringContaining(`"${column[0]}"`)]);
  });

  test("settles a column's decimal mark", () => {
    expect([...readData(input(["1,234", "1,5", 1, 2, 3]), { columns: 1 }).columns[0]]).toEqual([
      1.234, 1.5, 1, 2, 3,
    ]);
  });

  test("is refused when short, long, of the wrong width or not numbers", () => {
    expect(() => readData(input(rows.slice(1)))).toThrow(/4 complete rows.*at least 5/);
    expect(() => readData(input(Array(100_001).fill([1])))).toThrow(/at most 100,000/);
    expect(() => readData(input(rows), { columns: 1 })).toThrow(/2 columns.*exactly 1/);
    expect(() => readData(input(edited(headed, 3, 1, "x")))).toThrow(
      /row 4, column ALAE: found "x"/,
    );
  });
});

describe("a correlation matrix", () => {
  const names = ["Bank", "Life", "Motor"];
  const read = (rows: unknown) => readCorrelation(input(rows, "correlation"), names);
  const label = (rows: unknown[][]) => [
    ["", ...names],
    ...rows.map((row, i) => [names[i], ...row]),
  ];
  const triangle = (blank: unknown) =>
    MATRIX.map((row, i) => row.map((x, j) => (j > i ? blank : x)));

  test.each(BLANKS)("may be one triangle, under a title, with blanks as %j", (blank) => {
    for (const rows of [triangle(blank), transpose(triangle(blank)), MATRIX]) {
      for (const form of [rows, label(rows)]) {
        expect(read(form)).toEqual(MATRIX);
        expect(read(framed(form, blank))).toEqual(MATRIX);
      }
    }
  });

  test("may be in per cent, or have labels on one side, or no diagonal", () => {
    expect(
      read([
        [100, 50, 10],
        [50, 100, -20],
        [10, -20, 100],
      ]),
    ).toEqual(MATRIX);
    expect(read([["100%"], ["50%", "100%"], ["10 %", "(20%)", 1]])).toEqual(MATRIX);
    expect(read([[100], ["50%", 100], [10, -20, 100]])).toEqual(MATRIX);
    expect(read([names, ...MATRIX])).toEqual(MATRIX);
    expect(read(label(MATRIX).slice(1))).toEqual(MATRIX);
    expect(read(label([[], [0.5], [0.1, -0.2]]))).toEqual(MATRIX);
    expect(
      readMatrix(
        input([
          ["", 1, 2],
          [1, 1, 0.5],
          [2, 0.5, 1],
        ]),
      ).labels,
    ).toEqual(["1", "2"]);
  });

  test("is matched by name, whatever the order of its rows and of its columns", () => {
    const order = fc.shuffledSubarray([0, 1, 2], { minLength: 3 });
    const check = (down: number[], across: number[]) => {
      const top = ["", ...across.map((j) => names[j].toUpperCase())];
      const body = down.map((i) => [names[i], ...across.map((j) => MATRIX[i][j])]);
      expect(read([top, ...body])).toEqual(MATRIX);
    };
    fc.assert(fc.property(order, order, check), { seed: 3 });
  });

  test("may be singular", () => {
    const ones = names.map(() => [1, 1, 1]);
    expect(read(ones)).toEqual(ones);
    expect(read([[1], [-0.5, 1], [-0.5, -0.5, 1]])[0]).toEqual([1, -0.5, -0.5]);
  });

  test.each([
    // The eigenvalues are 1.9, 1.9 and 1 - 2 × 0.9.
    [[[1], [0.9, 1], [-0.9, 0.9, 1]], /smallest eigenvalue is -0.8,.*CORREL.REPAIR/],
    [edited(MATRIX, 0, 1, 0.4), /row 2, column 1: found 0.5, and 0.4 opposite/],
    [edited(MATRIX, 0, 1, 0), /symmetric/],
    [edited(MATRIX, 1, 1, 0.9), /diagonal must be 1/],
    [label([[1], [50, 1], [0, 0, 1]]), /Bank: Life: found 50/],
    [label([[1], ["x", 1], [0, 0, 1]]), /Life: Bank: found "x"/],
    [[[1], [null, 1], [0.2, 0.2, 1]], /a number for each pair/],
    [MATRIX.slice(1), /must be square/],
    [
      [
        ["result", "value", "standard error"],
        ["P0", 0.7, 0],
        ["P1", 0.2, 0],
        ["P2", 0.1, 0],
      ],
      /found a report/,
    ],
    [
      [
        [1, 0],
        [0, 1],
      ],
      /2 by 2, but it must be 3 by 3/,
    ],
    [[["Bank", "Life", "Motors"], ...MATRIX], /"Motor" is not among the labels/],
  ])("refuses %j", (rows, message) => expect(() => read(rows)).toThrow(message));
});

describe("options", () => {
  const read = (rows: unknown) => readOptions(input(rows, "options"));

  test.each(BLANKS)("have defaults, when left out as %j", (blank) => {
    expect(read(blank)).toMatchObject({
      measure: { kind: "VaR", level: 0.995 },
      sampling: { paths: 1_048_576, seed: "1", sampler: "sobol" },
      rate: 0,
    });
  });

  test.each(["ES", "tvar", "CVaR", "Expected shortfall"])("%s is ES at 99%%", (measure) => {
    expect(read([["measure", measure]]).measure).toEqual({ kind: "ES", level: 0.99 });
  });

  test.each([0.995, 99.5, "99.5%", "99,5"])("a level of %j is 99.5%%", (level) => {
    expect(
      read([
        ["measure", "ES"],
        ["level", level],
      ]).measure.level,
    ).toBe(0.995);
  });

  test("read in any layout", () => {
    const rows = [
      ["Paths", 1000],
      ["SEED", "Q4 run"],
      ["sampler", "Random"],
    ];
    const layouts = [
      rows,
      rows.flat(),
      transpose(rows),
      withColumn(rows, "for speed"),
      ...BLANKS.map((blank) => framed([["option", "value"], ...rows], blank)),
    ];
    for (const layout of layouts) {
      expect(read(layout).sampling).toEqual({ paths: 1008, seed: "Q4 run", sampler: "random" });
    }
    expect(read([["seed", 0]]).sampling.seed).toBe("0");
    expect(read([["seed", "level"]]).sampling.seed).toBe("level");
  });

  test("include a function's own", () => {
    const own = {
      quota: numberOption(PROBABILITY, 0.05),
      mode: keywordOption({ a: [], b: [] }, "a"),
    };
    expect(readOptions(input([["quota", 0]]), own).extras).toEqual({ quota: 0, mode: "a" });
  });

  test.each([
    [[["levle", 0.9]], /"levle" is unknown. Did you mean "level"/],
    [[["quota", 0.1]], /"quota" is unknown.*measure, level, paths/],
    [
      [
        ["colour", 0],
        ["seed", 1],
      ],
      /"colour" is unknown/,
    ],
    [
      [
        ["colour", "red"],
        ["seed", 1],
      ],
      /"colour" is unknown/,
    ],
    [
      [
        ["seed", 1],
        ["Seed", 2],
      ],
      /twice/,
    ],
    [[["level", 1]], /level: found 1/],
    [[["level", 0]], /level: found 0/],
    [[["level", 100]], /level: found 100/],
    [[["paths", 2 ** 24 + 1]], /paths.*16,777,216/],
    [[["measure", "mean"]], /VaR, ES/],
    ["ES", /unknown/],
    [0.99, /options/],
  ])("refuse %j", (rows, message) => expect(() => read(rows)).toThrow(message));
});
