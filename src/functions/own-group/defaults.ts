import type { Figure } from "../../core/measures/estimate";
import { times } from "../../core/numerics/arrays";
import { countRows, noteRareOutcomes } from "../common/count-rows";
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
  furtherFields: {
    "with <name>": "The chance that this entity falls short.",
    "with <name>: <name>": "The chance that both of these do.",
  },
  async compute(args, call) {
    const setting = await readSetting(call, args);
    const yearEnd = await measureYearEnd(call, setting, true);
    const counts = times(setting.group.entities.length + 1, (k) => yearEnd.mean("counts", k));
    noteRareOutcomes(call, counts, setting.sampling.paths);
    const {
      rowOrder,
      group: { entities },
    } = setting;
    const both = (i: number, j: number): Figure =>
      i === j
        ? yearEnd.mean("shortfalls", i)
        : yearEnd.mean("pairs", Math.min(i, j) * entities.length + Math.max(i, j));
    const pairs = rowOrder.map((i) => ({
      label: `with ${entities[i].name}`,
      value: both(i, i),
      parts: [undefined, ...rowOrder.map((j) => both(i, j))],
      fieldOnly: true as const,
    }));
    return {
      unit: "probability",
      columns: [
        "at least",
        ...rowOrder.map((i) => ({ label: entities[i].name, fieldOnly: true as const })),
      ],
      rows: [...countRows(counts), ...pairs],
      ...setting.record,
    };
  },
});
