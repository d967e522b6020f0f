/* An invented conglomerate, in EUR millions. The bank comes last, so that a range can leave it out. */

export const INVENTED_ENTITIES = [
  [
    "name",
    "parent",
    "ownership",
    "own funds",
    "tied capital",
    "tied scr ratio",
    "expected result",
    "loss absorption",
    "absorption limit",
  ],
  ["Holding", "", "", 600, 150, "", -20, "", ""],
  ["Life", "Holding", 1, 1400, "", 1.2, 70, 0.3, 250],
  ["Non-life", "Holding", 1, 1000, "", 1.2, 60, "", ""],
  ["Captive", "Holding", 1, 320, "", 0.6, 5, "", ""],
  ["Bank", "Holding", 0.7, 600, 480, "", 40, "", ""],
] as const;

export const INVENTED_RISKS = [
  ["name", "distribution", "mean", "sd"],
  ["Equity", "normal", 0, 200],
  ["Rates", "normal", 0, 150],
  ["Credit", "lognormal", 90, 80],
  ["Longevity", "normal", 0, 170],
  ["Motor", "gamma", 1400, 120],
  ["Storm", "lognormal", 90, 130],
] as const;

const RISK_NAMES = INVENTED_RISKS.slice(1).map(([name]) => name);

export const INVENTED_CORRELATION = [
  ["", ...RISK_NAMES],
  ["Equity", 1, 0.4, 0.6, 0.1, 0.1, 0],
  ["Rates", 0.4, 1, 0.3, 0.1, 0.1, 0],
  ["Credit", 0.6, 0.3, 1, 0.1, 0.1, 0],
  ["Longevity", 0.1, 0.1, 0.1, 1, 0, 0],
  ["Motor", 0.1, 0.1, 0.1, 0, 1, 0.25],
  ["Storm", 0, 0, 0, 0, 0.25, 1],
] as const;

/** Of the t copula on that matrix. */
export const INVENTED_DF = 8;

export const INVENTED_EXPOSURES = [
  ["entity", ...RISK_NAMES],
  ["Holding", 0.2, "", "", "", "", ""],
  ["Life", 1.2, 1, 0.8, 1, "", ""],
  ["Non-life", 0.4, 0.2, 0.2, "", 1, 1],
  ["Captive", 0.05, "", "", "", "", ""],
  ["Bank", 0.1, -0.3, 1, "", "", ""],
] as const;

export const INVENTED_TRANSFERS = [
  ["name", "from", "to", "type", "share", "attachment", "limit", "on"],
  ["Storm layer", "Captive", "Non-life", "excess of loss", 1, 300, 250, "Storm"],
  ["Motor quota", "Captive", "Non-life", "quota share", 0.2, "", "none", "Motor"],
  ["Captive guarantee", "Holding", "Captive", "guarantee", 1, "", 150, ""],
  ["Life support", "Holding", "Life", "stop loss", 1, "", 250, ""],
  ["Bank support", "Holding", "Bank", "stop loss", 1, "", 200, ""],
] as const;
