import { times } from "../../core/numerics/arrays";
import { countRows, noteRareOutcomes } from "../aggregation/default-counts";
import { declare } from "../declaration";
import { GROUP_MODEL } from "./parameters";
import { readSetting } from "./setting";
import { measureYearEnd } from "./year-end";

export const groupDefaults = declare({
  ...GROUP_MODEL,
  name: "GROUP.DEFAULTS",
  returns: "report",
  summary: "The chance that exactly k of your group's entities fall short in the same year.",
  details: [
    "Joint default comes out of the balance sheets and contracts of `GROUP.CAPITAL`, where `JOINTDEFAULT` takes it from a copula. An entity falls short if it ends the year below 0, with its debts counted in full.",
  ],
  fields: {
    "P<k>": "The chance that exactly k entities fall short. The number k alone will do.",
    "P<k>: at least": "The chance that k or more do.",
    any: "The chance that some entity does.",
  },
  async compute(args, call) {
    const setting = await readSetting(call, args);
    const yearEnd = await measureYearEnd(call, setting, true);
    const counts = times(setting.group.entities.length + 1, (k) => yearEnd.mean("counts", k));
    noteRareOutcomes(call, counts, setting.sampling.paths);
    return {
      unit: "probability",
      columns: ["at least"],
      rows: countRows(counts),
      ...setting.record,
    };
  },
});
