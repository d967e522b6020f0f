import { fromSheet } from "../../src/build/validation/comparison";
import { section } from "../../src/build/validation/markdown";
import { basicScr } from "../../src/examples/basic-scr";
import { call } from "../support/call";

const reasons = [{ text: "Noise", covers: ({ ours }) => ours < 0.2 }];
const table = { title: "Shares", about: [], reasons, compare: async () => [] };
const shown = (ours: number) =>
  section(table, [{ label: "RDE", published: 0.124, ours, format: "0.0%" }]);

test("a figure needs a reason only if it does not round to the published one", () => {
  expect(shown(0.12444)).toContain("| RDE | 12.4% | 12.44% | +0.04 |  |");
  expect(shown(0.1231)).toContain("| RDE | 12.4% | 12.31% | -0.09 | Noise |");
});

test.each([0.3, NaN])("a figure of %p, which no reason covers, fails the page", (ours) => {
  expect(() => shown(ours)).toThrow(/Shares, RDE: .* no reason covers/);
});

test("a sheet yields the published figures beside its results, but none beside its inputs", async () => {
  const found = await fromSheet(basicScr, (name, args) => call(name, ...args));
  expect(
    found.map(({ label, published, ours }) => [label, Math.abs(ours - published) < 1.5]),
  ).toEqual([
    ["Default: capital", true],
    ["Non-life: capital", true],
    ["basic SCR", true],
  ]);
});
