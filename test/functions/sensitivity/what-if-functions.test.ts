import fc from "fast-check";
import { CATALOGUE } from "../../../src/functions/catalogue";
import { isField } from "../../../src/functions/evaluate";
import { invoke, invokeTyped } from "../../../src/functions/invoke";
import { invokeNested, isNestedCall } from "../../../src/functions/nested-calls";
import {
  SAMPLE_DEPENDENCE,
  SAMPLE_ENTITIES,
  SAMPLE_TRANSFERS,
} from "../../../src/functions/common/samples";
import { call, engine, failure } from "../../support/call";

type Table = (number | string)[][];
const table = (name: string, ...args: unknown[]) => call(name, ...args) as Promise<Table>;
const body = (spill: Table) => spill.slice(1, -7);
const notesOf = (spill: Table) => spill.at(-1)![1];
const resolved = (argument: unknown) =>
  isNestedCall(argument)
    ? invokeNested(engine, argument.call[0], argument.call.slice(1))
    : argument;

const capitals = (market: number, life: number) => [
  ["Market", market],
  ["Life", life],
];
const root = (a: number, b: number, rho: number) => Math.sqrt(a * a + b * b + 2 * rho * a * b);
const MODEL = [capitals(100, 60), 0.25];
const FEW_PATHS = [
  ["paths", 4096],
  ["measure", "ES"],
];
const RISKS = [
  ["name", "distribution", "mean", "sd"],
  ["A", "normal", 0, 100],
  ["B", "normal", 0, 60],
];
const group = async () => [SAMPLE_ENTITIES, await resolved(SAMPLE_DEPENDENCE), SAMPLE_TRANSFERS];

describe("TORNADO", () => {
  it("moves every number by 10% and puts the widest swing first", async () => {
    const spill = await table("TORNADO", "SCR_VC", null, null, ...MODEL);
    expect(spill[0]).toEqual(["input", "low", "high", "at low", "at high", "swing"]);
    const bar = (label: string, low: number, high: number, f: (x: number) => number) => [
      label,
      low,
      high,
      ...[f(low), f(high), f(high) - f(low)].map((x) => expect.closeTo(x, 10)),
    ];
    const base = expect.closeTo(root(100, 60, 0.25), 10);
    expect(body(spill)).toEqual([
      bar("Market", 90, 110, (x) => root(x, 60, 0.25)),
      bar("Life", 54, 66, (x) => root(100, x, 0.25)),
      bar("correlation", 0.225, 0.275, (x) => root(100, 60, x)),
      ["base", "", "", base, base, ""],
    ]);
  });

  it("keeps the order of inputs whose swings differ only by rounding", async () => {
    const names = ["A", "B", "C", "D", "E", "F", "G"];
    const inputs = [
      ["input", "low", "high"],
      ...names.map((name, at) => [name, 0.1 * (at + 1), 0.1 * (at + 1) + 0.7]),
    ];
    const capitals = names.map((name) => [name, 1 / 3]);
    const rows = body(await table("TORNADO", "SCR_VC", null, inputs, capitals, 1)).slice(0, -1);
    expect(new Set(rows.map((row) => row[5])).size).toBeGreaterThan(1);
    expect(rows.map(([name]) => name)).toEqual(names);
  });

  it("keeps default moves valid, and reads a matrix typed in per cent", async () => {
    const matrix = [
      ["", "A", "B", "C"],
      ["A", 100, 95, 50],
      ["B", 95, 100, 70],
      ["C", 50, 70, 100],
    ];
    const risks = [...RISKS, ["C", "normal", 0, 10]];
    const spill = await table(
      "TORNADO",
      "AGGREGATE",
      "aggregate capital",
      null,
      risks,
      matrix,
      FEW_PATHS,
    );
    const [, low, high] = spill.find(([label]) => label === "B: A")!;
    expect(low).toBe(0.855);
    expect(high).toBeGreaterThan(0.95);
    // Beyond this, the determinant is negative.
    expect(high).toBeLessThan(0.35 + Math.sqrt(0.75 * 0.51));
    expect(notesOf(spill)).toMatch(/to stay valid: B: A/);
    expect(
      body(spill)
        .map(([label]) => label)
        .sort(),
    ).toEqual(["A: sd", "B: A", "B: sd", "C: A", "C: B", "C: sd", "base"]);
  });

  it("scales each cell of a shared address from its own value", async () => {
    const spill = await table(
      "TORNADO",
      "SCR_VC",
      null,
      [
        ["input", "change"],
        ["Market; Life", "20%"],
      ],
      ...MODEL,
    );
    expect(spill[1].slice(1, 4)).toEqual([
      "80; 48",
      "120; 72",
      expect.closeTo(root(80, 48, 0.25), 10),
    ]);
  });

  it("reports a failing point in its row alone", async () => {
    const inputs = [
      ["input", "low", "high"],
      ["correlation", 0, 1.5],
      ["Life", 0, 90],
    ];
    const [life, correlation] = body(await table("TORNADO", "SCR_VC", null, inputs, ...MODEL));
    expect(life.slice(0, 4)).toEqual(["Life", 0, 90, 100]);
    expect(correlation.slice(3)).toEqual([
      expect.closeTo(root(100, 60, 0), 10),
      expect.stringMatching(/^#VALUE! .*1\.5/),
      "",
    ]);
  });

  it("never lets a level past 100% pass for 1%", async () => {
    const inputs = [
      ["input", "change"],
      ["level", 0.1],
    ];
    const spill = await table("TORNADO", "STANDALONE", "total", inputs, RISKS, [["level", 0.99]]);
    expect(spill[1][4]).toMatch(/leaves the input's range/);
  });

  it("does not take exposures to a factor called Equity for a group's own funds", async () => {
    const exposures = [
      ["name", "Equity", "Rate"],
      ["Bank", -20, 5],
      ["Life", -60, 9],
    ];
    expect((await table("WITH", exposures, "Life: Rate", 7))[2]).toEqual(["Life", -60, 7]);
  });

  it("names unlabelled inputs by their arguments", async () => {
    const spill = await table(
      "TORNADO",
      "SCR_VC",
      null,
      null,
      [100, 60],
      [
        [1, 0],
        [0.25, 1],
      ],
    );
    expect(body(spill).map(([label]) => label)).toEqual([
      "capitals: 1",
      "capitals: 2",
      "correlation: 2: 1",
      "base",
    ]);
  });

  it("tells apart transfers that share a label", async () => {
    const [entities, dependence] = await group();
    const transfers = [
      ["from", "to", "type", "share"],
      ["Parent", "Sub 1", "quota share", 0.1],
      ["Parent", "Sub 1", "stop loss", 0.5],
    ];
    const spill = await table(
      "TORNADO",
      "RDE",
      "RDE",
      null,
      entities,
      dependence,
      transfers,
      FEW_PATHS,
    );
    expect(spill.find(([label]) => label === "Sub 1 (2): share")!.slice(1, 3)).toEqual([
      0.45, 0.55,
    ]);
  });

  it.each([
    [
      [
        ["input", "change"],
        ["Lief", 0.1],
      ],
      /"Lief" matches no input.*Life/,
    ],
    [
      [
        ["input", "change"],
        ["Life", 10],
      ],
      /share of the present value/,
    ],
    [
      [
        ["input", "low", "high"],
        ["Life", 10, null],
      ],
      /high/,
    ],
    [[["input", "low", "high"]], /no rows/],
  ])("refuses %j", async (inputs, message) => {
    await expect(call("TORNADO", "SCR_VC", null, inputs, ...MODEL)).rejects.toMatchObject(
      failure("#VALUE!", message),
    );
  });

  const models = CATALOGUE.filter(
    ({ returns, topic, name }) =>
      ["report", "number"].includes(returns) && topic !== "Sensitivity" && name !== "RDE.OPTIMIZE",
  );
  it.each(models.map((one) => [one.name, one] as const))(
    "of %s has valid default inputs",
    async (name, { sample, parameters }) => {
      const given = await Promise.all(
        parameters.map((one, at) => {
          if (one.name === "options") return [["paths", name === "DISCOUNT" ? 65536 : 2048]];
          return isField(one) ? null : resolved(sample[at] ?? null);
        }),
      );
      const whole = await invokeTyped(engine, name, given);
      const field = whole.addresses().find((address) => whole.value(address) !== 0) ?? null;
      const args = given.filter((_, at) => !isField(parameters[at]));
      const spill = await table("TORNADO", name, field, null, ...args).catch(
        (error: Error) => error,
      );
      if (spill instanceof Error) {
        expect(spill.message).toMatch(/hold no assumption/);
        expect(parameters[0].name).toMatch(/^(data|pair|sample|maxima|losses)$/);
        return;
      }
      const bars = body(spill);
      expect(bars.pop()![3]).toBe(whole.value(field ?? undefined));
      expect(bars.filter((bar) => !bar.slice(1).every((cell) => typeof cell === "number"))).toEqual(
        [],
      );
    },
  );
});

describe("BRIDGE", () => {
  const changeRows = fc
    .tuple(
      fc.integer({ min: 0, max: 300 }),
      fc.integer({ min: 0, max: 300 }),
      fc.integer({ min: -9, max: 10 }),
    )
    .map(
      ([market, life, rho]) =>
        [
          ["Market", market],
          ["Life", life],
          ["correlation", rho / 10],
        ] as [string, number][],
    );
  const bridge = async (rows: unknown[], header = ["input", "new"]) =>
    body(await table("BRIDGE", "SCR_VC", null, [header, ...rows], ...MODEL));
  const total = (rows: Table, column: number) =>
    rows.slice(1, -1).reduce((sum, row) => sum + Number(row[column]), 0);

  it("adds up to the move in both columns", () =>
    fc.assert(
      fc.asyncProperty(changeRows, async (changes) => {
        const rows = await bridge(changes);
        const move = root(changes[0][1], changes[1][1], changes[2][1]) - root(100, 60, 0.25);
        expect(total(rows, 1)).toBeCloseTo(move, 9);
        expect(total(rows, 2)).toBeCloseTo(move, 9);
        expect(Number(rows.at(-1)![1]) - Number(rows[0][1])).toBeCloseTo(move, 9);
      }),
      { seed: 1, numRuns: 25 },
    ));

  it("gives Shapley effects that are the mean over all orders, whatever the rows' order", () =>
    fc.assert(
      fc.asyncProperty(changeRows, async (changes) => {
        const orders = ["012", "021", "102", "120", "201", "210"];
        const bridges = await Promise.all(
          orders.map((order) => bridge([...order].map((at) => changes[+at]))),
        );
        for (const [label] of changes) {
          const rows = bridges.map((rows) => rows.find(([step]) => step === label)!);
          const mean = rows.reduce((sum, row) => sum + Number(row[1]), 0) / orders.length;
          for (const row of rows) expect(row[2]).toBeCloseTo(mean, 9);
        }
      }),
      { seed: 2, numRuns: 8 },
    ));

  it("moves the rows of a step together", async () => {
    const rows = await bridge(
      [
        ["Market", 200, "growth"],
        ["correlation", 0.5, null],
        ["Life", 120, "Growth"],
      ],
      ["input", "new", "step"],
    );
    expect(rows.map(([label]) => label)).toEqual(["opening", "growth", "correlation", "closing"]);
    expect(rows[1][1]).toBeCloseTo(root(100, 60, 0.25), 10);
  });

  it("leaves Shapley blank beyond 10 steps, and says so", async () => {
    const many = Array.from({ length: 11 }, (_, i) => [`R${i}`, 10]);
    const spill = await table(
      "BRIDGE",
      "SCR_VC",
      null,
      [["input", "new"], ...many.map(([name]) => [name, 20])],
      many,
      1,
    );
    expect(body(spill).slice(1, -1)).toEqual(
      many.map(([name]) => [name, expect.closeTo(10, 9), "", 0]),
    );
    expect(notesOf(spill)).toMatch(/up to 10 steps/);
  });

  it("gives an effect a standard error that common paths make small", async () => {
    const changes = [
      ["input", "new"],
      ["A: sd", 101],
    ];
    const [opening, effect] = body(
      await table("BRIDGE", "AGGREGATE", "aggregate capital", changes, RISKS, "independent", [
        ...FEW_PATHS,
        ["sampler", "random"],
      ]),
    ) as number[][];
    // The ES of a standard normal at 99%.
    const exact = 2.665214220345808 * (Math.hypot(101, 60) - Math.hypot(100, 60));
    expect(Math.abs(effect[1] - exact)).toBeLessThan(4 * effect[3]);
    expect(effect[3]).toBeLessThan(opening[3] / 20);
  });

  it("reports a change that the model refuses in its row, and keeps the others", async () => {
    const rows = await bridge([
      ["Market", 120],
      ["correlation", 7],
      ["Life", 50],
    ]);
    expect(rows[2][1]).toMatch(/^#VALUE!/);
    expect(rows[3][1]).toBeCloseTo(root(120, 50, 0.25) - root(120, 60, 0.25), 10);
    expect(rows[4][1]).toMatch(/^#VALUE!/);
  });

  it("carries a failure that the next change mends", async () => {
    const changes = [
      ["input", "new"],
      ["family", "t"],
      ["df", 4],
    ];
    const rows = body(
      await table("BRIDGE", "TAILDEP", "upper", changes, await call("COPULA", "gauss", 0.5)),
    );
    expect(rows[1][1]).toMatch(/^#VALUE!/);
    // 2 t5(-sqrt(5/3)), from SciPy.
    expect(rows[2][1]).toBeCloseTo(0.25317, 5);
  });
});

describe("OPTIMIZE", () => {
  const optimize = (variables: unknown[], constraints: unknown, goal = "min") =>
    table(
      "OPTIMIZE",
      "SCR_VC.DETAIL",
      "total",
      goal,
      [["input", "min", "max"], ...variables],
      constraints,
      ...MODEL,
    );

  it("finds a hedge's best size in a box far too wide", async () => {
    const variables = [
      ["input", "min", "max"],
      ["Market", 0, 1e6],
    ];
    const spill = await table(
      "OPTIMIZE",
      "SCR_VC",
      null,
      "min",
      variables,
      null,
      capitals(70, 60),
      -0.5,
    );
    expect(spill[1].slice(0, 3)).toEqual(["Market", expect.closeTo(30, 2), 70]);
    expect(spill[2].slice(0, 3)).toEqual([
      "SCR_VC",
      expect.closeTo(Math.sqrt(2700), 7),
      expect.closeTo(root(70, 60, -0.5), 9),
    ]);
  });

  it("is feasible, and no worse than the best feasible point of a coarse grid", () =>
    fc.assert(
      fc.asyncProperty(
        fc.constantFrom("min", "max"),
        fc.integer({ min: 30, max: 70 }),
        fc.integer({ min: -8, max: 5 }),
        async (goal, cap, lowest) => {
          const weight = (a: number, rho: number) => (a * a + rho * a * 60) / root(a, 60, rho) ** 2;
          const constraints = [
            ["field", "max"],
            ["Market: diversified weight", cap / 100],
          ];
          const spill = await optimize(
            [
              ["Market", 10, 200],
              ["correlation", lowest / 10, 0.9],
            ],
            constraints,
            goal,
          );
          const [a, rho, best] = body(spill).map((row) => Number(row[1]));
          expect(best).toBeCloseTo(root(a, 60, rho), 9);
          expect(weight(a, rho)).toBeLessThanOrEqual(cap / 100 + 1e-12);
          const sign = goal === "min" ? 1 : -1;
          for (let i = 0; i <= 10; i++) {
            for (let j = 0; j <= 10; j++) {
              const [x, r] = [10 + 19 * i, (lowest + ((9 - lowest) * j) / 10) / 10];
              if (weight(x, r) <= cap / 100)
                expect(sign * best).toBeLessThanOrEqual(sign * root(x, 60, r) + 1e-8);
            }
          }
        },
      ),
      { seed: 3, numRuns: 4 },
    ));

  it("meets an equality, also on a last row called total", async () => {
    const spill = await optimize(
      [["Market", 0, 300]],
      [
        ["field", "min", "max"],
        ["Life", 0, 100],
        ["total", 150, 150],
      ],
    );
    expect(spill[1][1]).toBeCloseTo(-15 + Math.sqrt(225 + 150 ** 2 - 3600), 3);
  });

  it("passes over points at which the model fails", async () => {
    const spill = await optimize([["correlation", 0, 3]], null, "max");
    expect(spill[2][1]).toBeCloseTo(160, 4);
    expect(notesOf(spill)).toMatch(/fails at some points/);
  });

  it("agrees with RDE.OPTIMIZE, and checks a fresh seed", async () => {
    const variables = [
      ["input", "min", "max"],
      ["Sub 1; Sub 2: tied ratio", 0.6, 1],
    ];
    const inputs = await group();
    const spill = await table(
      "OPTIMIZE",
      "RDE",
      "CRT capital",
      "min",
      variables,
      null,
      ...inputs,
      FEW_PATHS,
    );
    const own = await table("RDE.OPTIMIZE", ...inputs, variables, null, FEW_PATHS);
    expect([spill[1][1], spill[2][1], spill[2][6]]).toEqual([own[1][1], own[2][1], own[2][4]]);
  });

  it.each([
    [[["Market", 5, 1]], null, "#VALUE!", /box to search is empty/],
    [[], null, "#VALUE!", /no rows/],
    [[["Markt", 1, 5]], null, "#VALUE!", /"Markt" matches no input/],
    [
      [["Market", 1, 5]],
      [
        ["field", "min"],
        ["totl", 1],
      ],
      "#VALUE!",
      /"totl" is not in this result/,
    ],
    [
      [["Market", 0, 80]],
      [
        ["field", "min"],
        ["total", 500],
      ],
      "#N/A",
      /no point.*total is 111\.355 against its min 500/,
    ],
    [[["correlation", 2, 3]], null, "#VALUE!", /fails at every point/],
  ])("says what is wrong with %j under %j", async (variables, constraints, code, message) => {
    await expect(optimize(variables, constraints)).rejects.toMatchObject(failure(code, message));
  });

  it("shows its progress, and stops when its host or the pane cancels it", async () => {
    const args = [
      "SCR_VC",
      null,
      "min",
      [
        ["input", "min", "max"],
        ["Market", 0, 77],
        ["Life", 0, 78],
        ["correlation", 0, 1],
      ],
      null,
      ...MODEL,
    ];
    const begun = async () => {
      while (
        !engine.status().runs.some(({ label, progress }) => label === "OPTIMIZE" && progress > 0)
      )
        await engine.turn().then(() => new Promise(setImmediate));
    };
    const host = new AbortController();
    const byHost = invoke(engine, "OPTIMIZE", args, host.signal);
    await begun();
    host.abort("edited");
    await expect(byHost).rejects.toBe("edited");
    const byPane = invoke(engine, "OPTIMIZE", args);
    await begun();
    engine.cancel();
    await expect(byPane).rejects.toMatchObject(failure("#N/A", /Cancelled/));
    expect(engine.status().runs).toEqual([]);
  });
});
