import { singleCell } from "../../cells/grid";
import { keywordIn } from "../../cells/keyword";
import { DISCOUNTING_OPTIONS, optionLabels, readOptions } from "../../cells/options";
import { toSpill } from "../../cells/spill";
import { declare, ownOptions } from "../declaration";
import { inPairs } from "./pairs";

export const options = declare({
  name: "OPTIONS",
  topic: "Blocks",
  returns: "block",
  summary: "A block of options, from names and values in turn.",
  details: [
    "Every simulation takes `measure` (VaR or ES), `level`, `paths`, `seed` and `sampler` (sobol or random). Only `RDE`, `RDE.OPTIMIZE`, `STRUCTURES` and `DISCOUNT` use `rate`. Some functions take more. Two columns of names and values on a sheet do the same job.",
  ],
  parameters: [
    {
      name: "settings",
      description: "An option's name, then its value, as often as needed.",
      optional: true,
      repeating: true,
    },
  ],
  sample: ["measure", "ES", "level", 0.99, "seed", 7],
  compute({ settings }, { context, note }) {
    const own = ownOptions(context.catalogue);
    const labels = optionLabels(own);
    const cells = inPairs(settings, "name").map(([name, value]) => [
      keywordIn(singleCell(name), "option", labels),
      singleCell(value),
    ]);
    // A function's own options are checked by the function that reads them.
    const unchecked = Object.fromEntries(own.map((name) => [name, () => undefined]));
    readOptions({ name: "options", cells, note }, unchecked, DISCOUNTING_OPTIONS);
    return cells.length > 0 ? toSpill(cells) : "";
  },
});
