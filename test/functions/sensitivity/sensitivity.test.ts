import { invoke } from "../../../src/functions/invoke";
import { call, engine } from "../../support/call";
import { testEngine } from "../../support/engine";
import { edited, ENTITIES, MATRIX, RISKS, TRANSFERS } from "../../support/inputs";

const DEPENDENCE = [
  ["count", 3],
  ["asset correlation", 0.8],
  ["liability correlation", 0.5],
];
const OPTIONS = [
  ["paths", 4096],
  ["measure", "ES"],
];
const GROUP = [ENTITIES, DEPENDENCE, TRANSFERS, OPTIONS];
const steps = (count: number) => Array.from({ length: count }, (_, at) => 0.4 + (0.6 * at) / count);
const table = (...args: unknown[]) => call("SENSITIVITY", ...args) as Promise<unknown[][]>;

describe("SENSITIVITY", () => {
  test("each cell equals the single call, made on another engine", async () => {
    const grid = await table(
      "RDE",
      "RDE",
      "Parent: tied ratio",
      [0.7, 0.8],
      "Sub 1; Sub 2: limit",
      [[0], [1], ["none"]],
      ...GROUP,
    );
    expect(grid[0]).toEqual(["RDE", 0, 1, "none"]);
    const other = testEngine(1).engine;
    for (const [ratio, ...cells] of grid.slice(1)) {
      const singles = ["0", 1, null].map((limit) => {
        const transfers = TRANSFERS.map((row, at) => [...row, at === 0 ? "limit" : limit]);
        return invoke(other, "RDE", [
          edited(ENTITIES, 1, 6, ratio),
          DEPENDENCE,
          transfers,
          "RDE",
          OPTIONS,
        ]);
      });
      expect(cells).toEqual(await Promise.all(singles));
    }
    expect(new Set(grid[1].slice(1)).size).toBe(3);
    expect(grid[1][3]).not.toBe(grid[2][3]);
  });

  test.each([1, 11, 12, 25])("each cell of a table %d wide is in its place", async (width) => {
    const [lives, banks] = [[10, 20, 30], steps(width)];
    const capitals = Object.entries({ Life: 1, Bank: 1 });
    const grid = await table("SCR_VC", null, "Life", lives, "Bank", banks, capitals, 0);
    expect(grid.slice(1)).toEqual(
      lives.map((life) => [
        life,
        ...banks.map((bank) => expect.closeTo(Math.hypot(life, bank), 9)),
      ]),
    );
  });

  test("unchanged transfers are checked again at a point that changes who owns whom", async () => {
    const transfers = [
      ["from", "to", "type"],
      ["Sub 1", "Sub 2", "stop loss"],
    ];
    const group = [ENTITIES, DEPENDENCE, transfers, OPTIONS];
    const grid = await table(
      "RDE",
      "RDE",
      "Sub 2: parent",
      ["Sub 1", "Parent"],
      null,
      null,
      ...group,
    );
    expect(grid.slice(1).map(([, cell]) => cell)).toEqual([
      expect.any(Number),
      expect.stringContaining('"Sub 2" is not below "Sub 1"'),
    ]);
  });

  test("with one input, each field has a column, and absent options are added", async () => {
    const fields = ["aggregate capital", "stand-alone capital: Life"];
    const single = async (paths: number) => [
      paths,
      ...(await call("AGGREGATE", RISKS, MATRIX, fields, [["paths", paths]]))[0],
    ];
    expect(
      await table("AGGREGATE", fields, "paths", ["paths", 1024, "2048"], "", "", RISKS, MATRIX),
    ).toEqual([["paths", ...fields], await single(1024), await single(2048)]);
  });

  test("two absent options may both be varied", async () => {
    const grid = await table(
      "AGGREGATE",
      "aggregate capital",
      "measure",
      ["ES"],
      "paths",
      1024,
      RISKS,
      MATRIX,
    );
    expect(grid[1][1]).toBe(
      await call("AGGREGATE", RISKS, MATRIX, "aggregate capital", [
        ["measure", "ES"],
        ["paths", 1024],
      ]),
    );
  });

  test("varies a one-number argument of a function that gives a number", async () => {
    expect(await table("SCR_VC", "", "correlation", [0, 1], "2", [4, 0], [3, 1], "")).toEqual([
      ["value", 4, 0],
      [0, 5, 3],
      [1, 7, 3],
    ]);
  });

  test("an invalid point shows its own error and leaves the rest", async () => {
    expect(await table("SCR_VC", "", "correlation", [2, 0], "", "", [3, 4], 0.5)).toEqual([
      ["correlation", "value"],
      [2, expect.stringMatching(/^#VALUE! correlation: found 2/)],
      [0, 5],
    ]);
  });

  test("a clash is settled by the argument's name", async () => {
    const probe = (address: string) =>
      table(
        "SCR_VC",
        "",
        address,
        [0],
        "",
        "",
        [
          ["correlation", 3],
          ["B", 4],
        ],
        1,
      );
    expect(await probe("correlation")).toHaveProperty("1.1", 5);
    expect(await probe("capitals: correlation")).toHaveProperty("1.1", 4);
    const named = [
      [...TRANSFERS[0], "name"],
      [...TRANSFERS[1], "Sub 1"],
    ];
    await expect(
      table("RDE", "RDE", "Sub 1: name", ["A"], "", "", ENTITIES, DEPENDENCE, named),
    ).rejects.toThrow('Use "entities: Sub 1: name" or "transfers: Sub 1: name"');
  });

  test.each([
    [["RDE", "RED", "rate", [0, 0.1], "", "", ...GROUP], /field: "RED".*CRT capital/],
    [["RDE", "", "rate", [0, 0.1], "", "", ...GROUP], /name one of its rows: stand-alone/],
    [["RDE", "RDE", "Sub 9: assets", [1], "", "", ...GROUP], /rowInput.*In entities.*In options/],
    [["RDE", "RDE", "rate", [0], "options: rate", [0], ...GROUP], /must differ/],
    [["RDE", "RDE", "rate", [0], "seed", "", ...GROUP], /columnValues: found no values/],
    [["RDE", ["RDE", "paths"], "rate", [0], "seed", [1], ...GROUP], /one field/],
    [["RDE", "RDE", "rate", [0], "", "", ENTITIES], /dependence: left out/],
    [["RDE", "RDE", "rate", [0], "", "", ...GROUP.slice(0, 3), "RDE", OPTIONS], /one too many/],
    [
      ["RDE", "RDE", "rate", [0, 0.1], "", "", edited(ENTITIES, 1, 2, -1), DEPENDENCE],
      /assets: found -1/,
    ],
    [["RDX", "RDE", "rate", [0], "", "", ...GROUP], /"RDX" is unknown/],
    [["RDE", "RDE", "rate", steps(101), "seed", steps(100), ...GROUP], /limit is 10,000/],
    [
      [
        "RDE",
        "RDE",
        "rate",
        steps(100),
        "seed",
        steps(100),
        ENTITIES,
        DEPENDENCE,
        "",
        [["paths", 2 ** 24]],
      ],
      /Too much work.*Reduce the table's 10,000 cells/,
    ],
  ])("fails as a whole: %#", (args, message) => expect(table(...args)).rejects.toThrow(message));

  test("a grid over tied capital simulates its scenarios once", async () => {
    const fresh = testEngine(1).engine;
    const inputs = ["Parent: tied ratio", steps(6), "Sub 1: tied ratio", steps(6)];
    await invoke(fresh, "SENSITIVITY", ["RDE", "RDE", ...inputs, ...GROUP]);
    expect(fresh.status().simulatedPaths).toBe(4096);
  });

  test.each(["host", "pane"])("the %s can cancel a whole grid", async (who) => {
    const controller = new AbortController();
    const args = ["RDE", "RDE", "seed", steps(40), "", "", ...GROUP.slice(0, 3)];
    const grid = invoke(engine, "SENSITIVITY", args, controller.signal);
    while (engine.status().runs.length === 0)
      await new Promise((resolve) => setTimeout(resolve, 1));
    if (who === "host") controller.abort(new Error("Cancelled"));
    else engine.cancel();
    await expect(grid).rejects.toThrow(/^Cancelled/);
  });
});

describe("SOLVE", () => {
  test("finds the correlation that a closed form gives, from either end", async () => {
    // 6² = 3² + 4² + 2 × 3 × 4 × rho
    for (const ends of [
      [0, 1],
      [1, 0],
    ]) {
      expect(await call("SOLVE", "SCR_VC", "", 6, "correlation", ...ends, [3, 4], 0)).toBeCloseTo(
        11 / 24,
        11,
      );
    }
  });

  test("inverts a simulation", async () => {
    const target = await call(
      "RDE",
      edited(ENTITIES, 2, 6, 0.83),
      DEPENDENCE,
      TRANSFERS,
      "RDE",
      OPTIONS,
    );
    expect(
      await call("SOLVE", "RDE", "RDE", target, "Sub 1: tied ratio", 0.7, 1, ...GROUP),
    ).toBeCloseTo(0.83, 8);
  });

  test("may itself be tabulated", async () => {
    const grid = await table(
      "SOLVE",
      "",
      "target",
      [5, 7],
      "",
      "",
      "SCR_VC",
      "",
      6,
      "correlation",
      0,
      1,
      [3, 4],
      0,
    );
    expect(grid.slice(1)).toEqual([
      [5, 0],
      [7, 1],
    ]);
  });

  test("a target outside the bracket is #N/A, with both ends", async () => {
    await expect(
      call("SOLVE", "SCR_VC", "", 8, "correlation", 0, 1, [3, 4], 0),
    ).rejects.toMatchObject({
      code: "#N/A",
      message: expect.stringMatching(/is 5 when correlation is 0, and 7 when it is 1/),
    });
  });

  test("a jump past the target is no solution", async () => {
    const scenarios = [["A"], [0], [0], [10], [10]];
    await expect(
      call("SOLVE", "AGGREGATE", "aggregate capital", 0, "level", 0.1, 0.9, scenarios),
    ).rejects.toThrow(/jumps past/);
  });

  test("an invalid end says which", async () => {
    await expect(call("SOLVE", "SCR_VC", "", 6, "correlation", 0, 2, [3, 4], 0)).rejects.toThrow(
      /^When correlation is 2: /,
    );
  });
});
