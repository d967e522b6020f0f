/** Filipović and Kunz (2008): a parent and two subsidiaries. */
export const publishedEntities = (subsidiaries = 0.95, parent = 0.8) => [
  ["name", "parent", "assets", "liabilities", "asset vol", "liability vol", "tied ratio"],
  ["Parent", "", 92, 48, 0.03, 0.07, parent],
  ["Sub 1", "Parent", 11, 2, 0.03, 0.5, subsidiaries],
  ["Sub 2", "Parent", 24, 18, 0.03, 0.07, subsidiaries],
];

export const PUBLISHED_DEPENDENCE = [
  ["count", 3],
  ["asset correlation", 0.8],
  ["liability correlation", 0.5],
];

export const publishedTransfers = (type: string) => [
  ["from", "to", "type", "share"],
  ...["Sub 1", "Sub 2"].map((to) => ["Parent", to, type, type === "quota share" ? 0.4 : 1]),
];

/** Gatzert, Schmeiser and Schuckmann (2008): three entities, each with a mean loss of 100. */
export const publishedRisks = (mixed = true, sds = [15, 15, 15]) => [
  ["name", "distribution", "mean", "sd"],
  ["Bank", "normal", 100, sds[0]],
  ["Life", mixed ? "lognormal" : "normal", 100, sds[1]],
  ["Non-life", mixed ? "gamma" : "normal", 100, sds[2]],
];

/** Gatzert and Schmeiser (2011): two equal firms. The tied capital is our inference. */
export const TWO_FIRMS = [
  [
    "name",
    "parent",
    "assets",
    "liabilities",
    "asset vol",
    "liability vol",
    "asset drift",
    "liability drift",
    "distribution",
    "tied scr ratio",
  ],
  ["Parent", "", 130, 100, 0.1, 0.1, 0.09, 0.01, "lognormal", 0.4],
  ["Sub", "Parent", 130, 100, 0.1, 0.1, 0.09, 0.01, "lognormal", 0.4],
];

export const TWO_FIRMS_OPTIONS = [
  ["measure", "ES"],
  ["rate", 0.035],
];

export const firmsDependence = (correlation = 0, count = 2) => [
  ["count", count],
  ["asset correlation", correlation],
  ["liability correlation", correlation],
  ["own correlation", 0.2],
];

/** Three tiers, with the rows out of order. */
export const FOUR_FIRMS = [
  ["name", "parent", "assets", "liabilities", "asset vol", "liability vol", "tied ratio"],
  ["Leaf", "Mid", 30, 22, 0.08, 0.15, 0.3],
  ["Holding", "", 200, 160, 0.08, 0.08, 0.2],
  ["Mid", "Holding", 80, 60, 0.09, 0.1, 0.5],
  ["Other", "Holding", 50, 40, 0.07, 0.1, 0.6],
];
