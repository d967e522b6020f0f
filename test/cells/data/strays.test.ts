import { call } from "../../support/call";
import { FIRE, led, MOTOR, read, ROWS } from "./support";

const HEADER = ["Case", "Fire", "Motor"];
const STORMS = ["Lothar", "Martin", "Kyrill", "Daria", "Xynthia", "Klaus", "Anatol", "Emma"];
const NAMED = led((row) => STORMS[row]);
const NUMBERED = led((row) => `Sim ${row + 1}`);
const extra = (label: string) => [label, 80, 60];

test.each(["SCR", "SCR 2024", "Economic capital", "Risk margin", "Budget", "1 in 200", "P99.5"])(
  "a row %s is no scenario, first or last",
  (label) => {
    for (const rows of [NAMED, NUMBERED]) {
      expect(() => read([HEADER, ...rows, extra(label)])).toThrow(`row 10: "${label}" reads like`);
      expect(() => read([HEADER, extra(label), ...rows])).toThrow(`row 2: "${label}" reads like`);
    }
  },
);

test.each([
  ["under the header", [HEADER, extra("Inflation"), ...NUMBERED], /row 2: .*such as "Sim 2"/],
  ["without a header", [extra("Inflation"), ...NUMBERED], /row 1: "Inflation" is not labelled/],
  ["last", [HEADER, ...NUMBERED, extra("Ziel"), extra("Plan")], /row 11: "Plan" is not labelled/],
  ["above a mean", [HEADER, ...NAMED, extra("SCR"), extra("Mean")], /row 10: "SCR"/],
  ["below a blank row", [HEADER, ...NAMED, [], extra("Ziel")], /row 11: "Ziel" stands apart/],
  ["above a blank row", [HEADER, extra("Ziel"), [], ...NAMED], /row 2: "Ziel" stands apart/],
  ["captioned on the right", [["Fire", "Motor"], ...ROWS, [80, 60, "SCR"]], /row 10: "SCR"/],
])("an odd row is refused %s", (_, rows, message) => expect(() => read(rows)).toThrow(message));

test.each([
  ["names", STORMS],
  ["a base case", ["Base", ...STORMS.slice(1).map((_, at) => `Stress ${at + 1}`)]],
  ["return periods", [2, 5, 10, 20, 50, 100, 200, 500].map((years) => `1 in ${years}`)],
  ["codes", ["A31", "C7", "B12", "D40", "A2", "F9", "C18", "P99"]],
  ["kinds", [...Array(7).fill("Wind"), "Flood"]],
  ["two series", ["W1", "W2", "W3", "W4", "W5", "W6", "W7", "F1"]],
  ["names that hold such a word", [...STORMS.slice(1), "Capital flight"]],
])("rows labelled with %s are all data", (_, labels) => {
  expect(read([HEADER, ...led((row) => labels[row])]).columns).toEqual([FIRE, MOTOR]);
});

test("an unknown setting above the header is skipped", () => {
  expect(read([extra("Inflation"), HEADER, ...NAMED]).columns).toEqual([FIRE, MOTOR]);
});

test("a field gives no figure, and DESCRIBE gives the reason", async () => {
  const rows = [HEADER, ...NAMED, extra("SCR")];
  await expect(call("AGGREGATE", rows, "", "mean")).rejects.toThrow(/"SCR" reads like a result/);
  expect(await call("DESCRIBE", rows, "notes")).toMatch(/"SCR" reads like a result/);
});
