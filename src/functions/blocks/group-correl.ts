import { ENTITY_COUNT, groupCorrelationBlock, groupMatrix } from "../../cells/group-correlation";
import { checkSemidefinite } from "../../cells/matrix";
import { CORRELATION, readNumber } from "../../cells/number";
import { declare } from "../declaration";

export const groupCorrel = declare({
  name: "GROUP.CORREL",
  topic: "Blocks",
  returns: "block",
  summary: "A block that stands for the correlation matrix of a group's assets and liabilities.",
  details: [
    "It works wherever a matrix does, and gives the correlations of values: first each entity's assets, then each entity's liabilities.",
  ],
  parameters: [
    { name: "count", description: "The number of entities." },
    { name: "assets", description: "The correlation of two entities' assets." },
    { name: "liabilities", description: "The correlation of two entities' liabilities." },
    {
      name: "own",
      description: "The correlation of an entity's assets with its liabilities; 0 if left out.",
      optional: true,
    },
    {
      name: "cross",
      description:
        "The correlation of one entity's assets with another's liabilities; 0 if left out.",
      optional: true,
    },
  ],
  sample: [3, 0.8, 0.5],
  compute({ count, assets, liabilities, own, cross }) {
    const group = {
      count: readNumber(count, ENTITY_COUNT),
      "asset correlation": readNumber(assets, CORRELATION),
      "liability correlation": readNumber(liabilities, CORRELATION),
      "own correlation": readNumber(own, CORRELATION, 0),
      "cross correlation": readNumber(cross, CORRELATION, 0),
    };
    checkSemidefinite("assets, liabilities, own and cross", groupMatrix(group));
    return groupCorrelationBlock(group);
  },
});
