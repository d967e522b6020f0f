import { times } from "../../../src/core/numerics/arrays";
import { RandomBits } from "../../../src/core/sampling/random-bits";
import { call, failure } from "../../support/call";
import { expectClose, expectWithinError } from "../../support/close";
import { report, RISKS } from "./support";

const table = (...rows) => [["name", "probability", "loss"], ...rows];
const EVENTS = table(["Pandemic", 0.002, 900], ["Cyber", "0.5%", 400], ["Windfall", 0.01, -50]);
const withEvents = (events, options?) =>
  report("AGGREGATE.EVENTS", RISKS, ["gauss", 0.4], events, options);

test("on normal risks gives SciPy's mixture of normals", async () => {
  const rows = await withEvents(EVENTS);
  expectWithinError(rows["aggregate capital"], 440.1489776, 1);
  expectWithinError(rows.Cyber, 0.38215478, 0.003);
  expectClose(rows.mean.value, 23.3);
  expectWithinError(
    (await withEvents(EVENTS, { measure: "ES" }))["aggregate capital"],
    533.9681827,
    0.5,
  );
});

test.each(["VaR", "ES"])("an event that never happens leaves AGGREGATE's %s", async (measure) => {
  const rows = await withEvents(table(["Never", 0, 1e6]), { measure });
  const options = [
    ["paths", 65536],
    ["measure", measure],
  ];
  const plain = await call(
    "AGGREGATE",
    RISKS,
    await call("COPULA", "gauss", 0.4),
    "aggregate capital",
    options,
  );
  expectClose(
    [rows["capital without events"].value, rows["aggregate capital"].value],
    [plain, plain],
  );
  expect(rows["add-on"]).toMatchObject({ value: 0, "standard error": 0 });
});

test.each(times(6, String))("on scenarios equals writing out every year, seed %s", async (seed) => {
  const random = new RandomBits(seed);
  const losses = times(40, () => random.below(30) - 14.5);
  const shifts = [random.below(60), random.below(60), -random.below(20)];
  const events = table(["A", 0.1, shifts[0]], ["B", 0.2, shifts[1]], ["C", 0.1, shifts[2]]);
  const years = [...shifts, shifts[1], 0, 0, 0, 0, 0, 0].flatMap((shift) =>
    losses.map((loss) => [loss + shift]),
  );
  for (const measure of ["VaR", "ES"]) {
    const options = { measure, level: [0.8, 0.9, 0.95][+seed % 3] };
    const rows = await report(
      "AGGREGATE.EVENTS",
      losses.map((loss) => [loss]),
      null,
      events,
      options,
    );
    expectClose(
      rows["aggregate capital"].value,
      await call("AGGREGATE", years, null, "aggregate capital", Object.entries(options)),
    );
  }
});

test("warns when VaR falls in the gap below a large event", async () => {
  const { notes } = await withEvents(table(["One in 200", 0.005, 5000]));
  expect(notes.value).toMatch(/few paths decide VaR/);
  expect((await withEvents(EVENTS)).notes.value).toBe("");
});

test.each([
  [table(["A", 0.6, 1], ["B", 0.5, 1]), /add up to 1.1/],
  [table(["A", -0.1, 1]), /row 2 \(A\), probability/],
  [table(["A", 0.1, null]), /row 2 \(A\), loss/],
  [table(["mean", 0.1, 1]), /report's own labels/],
])("refuses %j", async (events, message) => {
  await expect(withEvents(events)).rejects.toMatchObject(failure("#VALUE!", message));
});

test("SENSITIVITY reaches an event", async () => {
  const grid = await call(
    "SENSITIVITY",
    "AGGREGATE.EVENTS",
    "mean",
    "Pandemic: loss",
    [[0, 1900]],
    "",
    "",
    RISKS,
    "independent",
    EVENTS,
    [["paths", 16]],
  );
  expectClose([grid[1][1], grid[2][1]], [21.5, 25.3]);
});
