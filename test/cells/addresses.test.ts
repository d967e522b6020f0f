import { withValueAt } from "../../src/cells/addresses/inputs";
import { ENTITIES, withColumn } from "../support/inputs";

// Excel computes WITH before the function around it, whose code may not have been fetched yet.
test("an address knows every kind of table and block, with no function loaded", () => {
  const set = (cells, address) =>
    withValueAt(cells, { place: "address", address }, 0.4, { options: [], argumentNames: [] });

  expect(set(ENTITIES, "Parent: tied scr ratio")).toEqual(
    withColumn(ENTITIES, "tied scr ratio", 0.4),
  );
  expect(set([["stock sigma", 0.2]], "recovery")).toEqual([
    ["stock sigma", 0.2],
    ["recovery", 0.4],
  ]);
});
