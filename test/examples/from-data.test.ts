import { computeSheet } from "../../src/sheets/compute-sheet";
import { chooseCopula, extremeLosses, vineAndCoVar } from "../../src/examples/from-data";
import { call } from "../support/call";

test.each([
  [chooseCopula, "true", "fitted", 0.03],
  [vineAndCoVar, "true vine", "fitted vine", 0.03],
])(
  "a fit comes near the capital of the copula behind the data (%#)",
  async (example, truth, fitted, share) => {
    const values = (await computeSheet(example, (name, args) => call(name, ...args))).map(
      ({ value }) => value,
    );
    const beside = (label) => values[values.indexOf(label) + 1];
    expect(Math.abs(beside(fitted) / beside(truth) - 1)).toBeLessThan(share);
  },
);

test("the fitted tail comes near the true VaR", async () => {
  const values = (await computeSheet(extremeLosses, (name, args) => call(name, ...args))).map(
    ({ value }) => value,
  );
  const [fitted, truth] = values.slice(values.indexOf("VaR") + 1);
  expect(truth).toBeCloseTo(300 * (200 ** 0.25 - 1), 8);
  expect(Math.abs(fitted / truth - 1)).toBeLessThan(0.15);
});
