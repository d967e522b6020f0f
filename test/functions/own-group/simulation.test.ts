import { mean, standardDeviation, times } from "../../../src/core/numerics/arrays";
import {
  INVENTED_CORRELATION,
  INVENTED_ENTITIES,
  INVENTED_EXPOSURES,
  INVENTED_RISKS,
  INVENTED_TRANSFERS,
} from "../../../src/examples/invented-group";
import { invoke, invokeTyped } from "../../../src/functions/invoke";
import { call, engine } from "../../support/call";
import { expectClose } from "../../support/close";
import { testEngine } from "../../support/engine";
import { PUBLISHED_DEPENDENCE, publishedEntities, publishedTransfers } from "../../support/groups";
import { byLabel, rowsOf } from "../../support/reports";
import { randomNetwork, tablesOf } from "./networks";

const FUNCTIONS = ["GROUP.CAPITAL", "GROUP.DEFAULTS", "GROUP.TRANSFERS", "GROUP.REVERSESTRESS"];
const GROUP = [
  INVENTED_ENTITIES,
  INVENTED_RISKS,
  INVENTED_CORRELATION,
  INVENTED_EXPOSURES,
  INVENTED_TRANSFERS,
];
const optionsOf = (options: object) => Object.entries({ paths: 20_000, ...options });

test("results are identical for 1, 2 and 5 workers", async () => {
  const network = randomNetwork(4, { rows: 5001 });
  const [one, ...others] = await Promise.all(
    [1, 2, 5].map((workers) => {
      const own = testEngine(workers).engine;
      return Promise.all(
        FUNCTIONS.flatMap((name) => [
          invoke(own, name, [...GROUP, null, optionsOf({ paths: 70_000 })]),
          invoke(own, name, [...tablesOf(network), null, Object.entries(network.options)]),
        ]),
      );
    }),
  );
  for (const results of others) expect(results).toEqual(one);
}, 60_000);

test("the four functions share a run, and no input of the group draws anything new", async () => {
  const own = testEngine(1).engine;
  const options = optionsOf({ measure: "ES" });
  await invoke(own, "GROUP.CAPITAL", [...GROUP, null, options]);
  const { simulatedPaths, finishedRuns } = own.status();
  await invoke(own, "GROUP.DEFAULTS", [...GROUP, null, options]);
  await invoke(own, "GROUP.REVERSESTRESS", [...GROUP, null, options]);
  expect(own.status().finishedRuns).toBe(finishedRuns);

  const before = await invoke(own, "GROUP.CAPITAL", [...GROUP, "CRT capital", options]);
  for (const [at, address, value] of [
    [0, "Holding: own funds", 400],
    [0, "Non-life: ownership", 0.6],
    [3, "Life: Equity", 0.9],
    [4, "Storm layer: attachment", 400],
  ] as const) {
    const args: unknown[] = [...GROUP, "CRT capital", options];
    args[at] = await call("WITH", GROUP[at], address, value);
    expect(await invoke(own, "GROUP.CAPITAL", args)).not.toBe(before);
  }
  expect(own.status().simulatedPaths).toBe(simulatedPaths);
});

describe("at the default paths", () => {
  const risks = (count: number) => [
    INVENTED_RISKS[0],
    ...times(count, (r) => [`${r % 2 ? "Life" : "Bank"} ${r}`, "normal", 0, 60]),
  ];

  test.each([
    [40, 2],
    [44, 1],
  ])(
    "%d risks are drawn once, though they fill the caches of %d workers",
    async (count, workers) => {
      const own = testEngine(workers).engine;
      for (const funds of [500, 550, 600]) {
        const entities = await call("WITH", INVENTED_ENTITIES, "Holding: own funds", funds);
        const model = [entities, risks(count), "independent", null, null];
        await invoke(own, "GROUP.CAPITAL", [...model, "CRT capital"]);
      }
      expect(own.status().simulatedPaths).toBe(2 ** 20);
    },
    60_000,
  );

  test("a figure is the same whether the risks or only their sums are kept", async () => {
    const model = [INVENTED_ENTITIES, risks(44), "independent", null, null];
    const field = "shortfall probability: Bank";
    const bySums = await call("GROUP.CAPITAL", ...model, field);
    const grid = await call(
      "SENSITIVITY",
      "GROUP.CAPITAL",
      field,
      "Bank: own funds",
      [[600, 700]],
      "",
      "",
      ...model,
    );
    expect(grid[1][1]).toBe(bySums);
    // The bank's loss is normal, with an sd of 60 √22, and it has 640 to lose.
    expectClose(bySums, 0.011478, 0.03);
  }, 60_000);
});

test.each([
  [0.95, "surplus"],
  [0.6, "own"],
])(
  "with normal risks and stop losses it gives RDE's figures: %d tied, %s",
  async (ratio, capacity) => {
    const [, ...rows] = publishedEntities(ratio) as [string, string, ...number[]][];
    const entities = rows.map(([name, parent, assets, liabilities, , , tied]) => [
      name,
      parent,
      assets - liabilities,
      tied,
    ]);
    const risks = ["assets", "liabilities"].flatMap((side, k) =>
      rows.map(([name, , ...sheet]) => [`${name} ${side}`, "normal", 0, sheet[k] * sheet[k + 2]]),
    );
    const matrix = times(6, (i) =>
      times(6, (j) => (i === j ? 1 : i < 3 !== j < 3 ? 0 : i < 3 ? 0.8 : 0.5)),
    );
    const options = optionsOf({ measure: "ES", paths: 2 ** 17, capacity });
    const transfers = publishedTransfers("stop loss");
    const [ours, papers] = (
      await Promise.all([
        call(
          "GROUP.CAPITAL",
          [["name", "parent", "own funds", "tied ratio"], ...entities],
          [["name", "distribution", "mean", "sd"], ...risks],
          matrix,
          null,
          transfers,
          null,
          options,
        ),
        call("RDE", publishedEntities(ratio), PUBLISHED_DEPENDENCE, transfers, null, options),
      ])
    ).map(byLabel);
    for (const row of [
      "CRT capital",
      "consolidated capital",
      "RDE",
      "transfer default probability",
    ]) {
      const error = Math.hypot(ours[row]["standard error"], papers[row]["standard error"]);
      expect(Math.abs(ours[row].value - papers[row].value)).toBeLessThan(4 * error);
      expect(error).toBeLessThan(0.03 * papers[row].value);
    }
  },
);

test("a standard error is the same by field and in a bridge as in the whole report", async () => {
  const options = optionsOf({ measure: "ES" });
  const error = byLabel(await call("GROUP.CAPITAL", ...GROUP, null, options))["CRT capital"][
    "standard error"
  ];
  expect(await call("GROUP.CAPITAL", ...GROUP, "CRT capital: standard error", options)).toBe(error);
  const changes = [
    ["input", "new"],
    ["Storm layer: limit", 300],
  ];
  const bridge = await call("BRIDGE", "GROUP.CAPITAL", "CRT capital", changes, ...GROUP, options);
  expect(rowsOf(bridge).opening[2]).toBe(error);
});

describe("with a risk for each entity, the Euler shares are those of ALLOCATE", () => {
  const risks = (count: number) => [
    ["name", "distribution", "mean", "sd"],
    ...times(count, (i) => [`E${i}`, i % 2 ? "lognormal" : "gamma", 100, 10 + i]),
  ];
  const compare = async (table, copula, options, tolerance) => {
    const names = copula ? table.slice(1).map(([name]) => name) : table[0];
    const entities = [
      ["name", "parent", "own funds", "tied ratio"],
      ...names.map((name, i) => [name, i ? names[0] : "", 100, 1]),
    ];
    const [group, allocated] = await Promise.all([
      call("GROUP.CAPITAL", entities, table, copula, null, null, null, options),
      call("ALLOCATE", table, copula, null, options),
    ]);
    const [total, , ...shares] = rowsOf(group)["consolidated capital"];
    const expected = [...names, "total"].map((name) => rowsOf(allocated)[name][0]);
    expectClose([...shares, total], expected, tolerance);
  };

  test.each(["VaR", "ES"])("under %s", async (measure) => {
    const copula = await call("COPULA", "t", 0.3, 5);
    await compare(risks(3), copula, optionsOf({ measure, level: 0.95 }), 1e-9);
    const scenarios = await call("SIMULATE", risks(3), copula, 999);
    await compare(scenarios, null, Object.entries({ measure, level: 0.95 }), 1e-9);
  });

  test("and in single precision, which many risks are kept in", async () => {
    const options = optionsOf({ measure: "ES", paths: 530_000 });
    await compare(risks(33), await call("COPULA", "gauss", 0.3), options, 1e-6);
  }, 60_000);
});

test.each(["VaR", "ES"])(
  "over 40 seeds, standard errors under %s are within a factor 1.5 of the spread",
  async (measure) => {
    const fields = {
      "GROUP.CAPITAL": [
        ...["stand-alone capital", "solo capital", "CRT capital", "consolidated capital"],
        ...["RDE", "realized share", "trapped capital", "CRT solvency ratio"],
        ...["shortfall probability", "transfer default probability"],
        ...["CRT capital: Life", "net transfers: Captive", "consolidated capital: Bank"],
      ],
      "GROUP.DEFAULTS": ["P1"],
      "GROUP.TRANSFERS": ["Storm layer", "Life support", "Life support: expected claim"],
      "GROUP.REVERSESTRESS": ["Equity"],
    };
    const paths = 2 ** 15;
    const ratios = {};
    for (const [name, addresses] of Object.entries(fields)) {
      const runs = await Promise.all(
        times(40, (seed) =>
          invokeTyped(engine, name, [...GROUP, null, optionsOf({ measure, seed, paths })]),
        ),
      );
      for (const address of addresses) {
        const reported = Math.sqrt(mean(runs.map((run) => run.error(address) ** 2)));
        ratios[address] = reported / standardDeviation(runs.map((run) => run.value(address)));
      }
    }
    expect(Object.entries<number>(ratios).filter(([, r]) => !(r > 1 / 1.5 && r < 1.5))).toEqual([]);
  },
  300_000,
);
