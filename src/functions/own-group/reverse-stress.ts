import type { Undefined } from "../../cells/report";
import { listed } from "../../cells/text";
import { distributionOf } from "../../core/distributions/families";
import { derive, type Figure, valueOf } from "../../core/measures/estimate";
import { FEW_PATHS } from "../common/notes";
import { declare } from "../declaration";
import { GROUP_MODEL } from "./parameters";
import { readSetting } from "./setting";
import { anyShortfall, measureYearEnd } from "./year-end";

/** Lets a mean that is a scenario's own loss, but for rounding, count as reaching that scenario. */
const ROUNDING = 1e-12;

export const groupReverseStress = declare({
  ...GROUP_MODEL,
  name: "GROUP.REVERSESTRESS",
  returns: "report",
  summary: "What the years that break your group look like: each risk's mean loss in them.",
  details: [
    "It takes the years of `GROUP.CAPITAL` in which an entity falls short. A risk whose percentile is near 50% plays little part in them.",
  ],
  fields: {
    "<name>": "The risk's mean loss over the years in which some entity falls short.",
    "<name>: percentile": "Where that lies in the risk's own distribution.",
    "<name>: <entity>": "Its mean loss over the years in which this entity falls short.",
  },
  async compute(args, call) {
    const setting = await readSetting(call, args, true);
    const { group, rowOrder, risks, sampling, record } = setting;
    const yearEnd = await measureYearEnd(call, setting, true);
    const names = [...group.entities.map(({ name }) => name), "some entity"];
    const anyOne = group.entities.length;
    const chances = names.map((_, i) =>
      i === anyOne ? anyShortfall(yearEnd) : yearEnd.mean("shortfalls", i),
    );
    const rare = [anyOne, ...rowOrder].filter((i) => {
      const years = valueOf(chances[i]) * sampling.paths;
      return years > 0 && years < FEW_PATHS - 0.5;
    });
    if (rare.length > 0) {
      const who = listed(rare.map((i) => names[i]));
      call.note(`${who}: short on fewer than ${FEW_PATHS} paths, so these means are rough`);
    }
    const meanGiven = (i: number, risk: number): Figure | Undefined =>
      valueOf(chances[i]) === 0
        ? {
            undefinedBecause: `${i === anyOne ? "no entity falls short on any path" : `${names[i]} falls short on no path`}`,
          }
        : derive(
            [yearEnd.mean("stresses", i * risks.names.length + risk), chances[i]],
            (total, chance) => total / chance,
          );
    const rows = risks.names.map((label, risk) => {
      const value = meanGiven(anyOne, risk);
      if (typeof value === "object" && "undefinedBecause" in value) {
        return { label, value, parts: names.map(() => value) };
      }
      const loss = valueOf(value);
      const percentile = distributionOf(risks.marginals[risk]).cdf(
        loss + ROUNDING * Math.abs(loss),
      );
      return { label, value, parts: [percentile, ...rowOrder.map((i) => meanGiven(i, risk))] };
    });
    return {
      unit: "amount",
      columns: [{ label: "percentile", unit: "probability" }, ...rowOrder.map((i) => names[i])],
      rows,
      ...record,
    };
  },
});
