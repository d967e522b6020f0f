import { STRUCTURES } from "../../core/group/structures";
import { DEPENDENCE, ENTITIES, FIELD, OPTIONS } from "../common/parameters";
import { SAMPLE_FIRMS, SAMPLE_FIRMS_DEPENDENCE } from "../common/samples";
import { declare } from "../declaration";
import { fairPremium } from "./equity-release";
import { QUOTA_HELP } from "./parameters";
import {
  measureStructure,
  readComparison,
  STRUCTURE_FIELDS,
  structureColumns,
  structureReport,
} from "./structure-report";

const PREMIUM = { label: "fair premium", fieldOnly: true } as const;

export const structures = declare({
  name: "STRUCTURES",
  topic: "Group structure",
  returns: "report",
  summary: "A group's capital and shortfall probabilities under five legal forms.",
  details: [
    "All five are measured on the same paths. A parent honours a guarantee or a retrocession from its own net value above its tied capital, without its subsidiaries' surplus.",
  ],
  parameters: [ENTITIES, DEPENDENCE, FIELD, OPTIONS],
  fields: {
    holding: "Group capital with each entity on its own.",
    "parent-subsidiary": "Group capital when surplus above tied capital moves up to the parent.",
    guarantee: "The same, with each parent guaranteeing its direct subsidiaries.",
    retrocession: "The same, with each parent taking the quota of their liabilities.",
    integrated: "Group capital with all the entities merged into one.",
    ...STRUCTURE_FIELDS,
  },
  furtherFields: {
    "guarantee: fair premium":
      "The discounted mean of what the parents pay under the guarantees, with every drift at `rate`.",
    "retrocession: fair premium": "The same for the retrocessions.",
  },
  options: { quota: QUOTA_HELP },
  sample: [SAMPLE_FIRMS, SAMPLE_FIRMS_DEPENDENCE],
  async compute(args, call) {
    const group = await readComparison(args, call);
    const rows = STRUCTURES.filter((label) => call.wants(label)).map(async (label) => {
      const [{ capital, parts }, premium] = await Promise.all([
        measureStructure(call, group, label),
        call.asksFor(PREMIUM.label) ? fairPremium(call, group, label) : "",
      ]);
      return { label, value: capital, parts: [...parts, premium] };
    });
    return structureReport(
      call,
      group,
      [...structureColumns(group), PREMIUM],
      await Promise.all(rows),
    );
  },
});
