import { readAddress, withValueAt } from "../../cells/addresses/inputs";
import { singleCell } from "../../cells/grid";
import { toSpill } from "../../cells/spill";
import { declare, ownOptions } from "../declaration";
import { inPairs } from "./pairs";

export const withChanges = declare({
  name: "WITH",
  topic: "Blocks",
  returns: "block",
  summary: "A copy of a table or block with some cells changed.",
  details: [
    "An address is `row: column` in a table, such as `Parent: tied ratio`, and the label alone in a block. `Sub 1; Sub 2: tied ratio` sets several rows, and `Bank: Life` both symmetric cells of a correlation matrix. A known column or option that is absent is added.",
    "Nest it in another function, with the value taken from a header cell, and fill that formula across a grid.",
  ],
  parameters: [
    { name: "table", description: "A table, block, matrix or vector.", mayBeBlank: true },
    {
      name: "changes",
      description: "An address, then its new value, as often as needed.",
      optional: true,
      repeating: true,
    },
  ],
  sample: [{ call: ["COPULA", "t", 0.5, 4] }, "df", 8],
  compute({ table, changes }, { context: { catalogue } }) {
    const known = {
      options: ownOptions(catalogue),
      argumentNames: catalogue.flatMap(({ parameterNames }) => parameterNames),
    };
    let { cells } = table;
    for (const [address, value] of inPairs(changes, "address")) {
      const given = readAddress({ ...address, name: "address" });
      const name = `value for "${given.address}"`;
      cells = withValueAt(cells, given, singleCell({ ...value, name }), known);
    }
    return toSpill(cells);
  },
});
