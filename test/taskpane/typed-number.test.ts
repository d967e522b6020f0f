import fc from "fast-check";
import { decimalMarkIn, fromTyped, toTyped } from "../../src/taskpane/typed-number";

test.each([
  ["en-GB", "42,000", "42000"],
  ["en-US", "1.234", "1.234"],
  ["en-US", "1,234.5", "1234.5"],
  ["en-US", "(120)", "-120"],
  ["de-DE", "42,000", "42"],
  ["de-DE", "42.000", "42000"],
  ["de-DE", "99,5 %", "99.5%"],
  ["de-DE", "0.5", "0.5"],
  ["de-CH", "42’000.5", "42000.5"],
  ["fr-FR", "42 000,5", "42000.5"],
  ["en-US", "none", "none"],
])("in %s, %s is %s", (locale, typed, text) => {
  expect(fromTyped(typed, decimalMarkIn(locale))).toBe(text);
});

test.each(["en-US", "de-DE", "fr-FR"])(
  "in %s, a number reads back as it is printed or shown",
  (locale) =>
    fc.assert(
      fc.property(fc.integer({ min: -1e9, max: 1e9 }), (thousandths) => {
        const [value, mark] = [thousandths / 1000, decimalMarkIn(locale)];
        expect(Number(fromTyped(value.toLocaleString(locale), mark))).toBe(value);
        expect(fromTyped(toTyped(String(value), mark), mark)).toBe(String(value));
      }),
      { seed: 1 },
    ),
);
