import { DEFAULT_MARKET } from "../../../core/bancassurance/assumptions";
import type { Market } from "../../../core/bancassurance/model";
import { defineBlock, readBlock } from "../../block";
import type { Input } from "../../cell";
import { type NumberRule, PROBABILITY, RATE } from "../../number";
import { listed, rounded } from "../../text";
import { fittedPart } from "./fitted-tables";

export const MARKET = defineBlock({
  argument: "market",
  labels: {
    rate: ["short rate", "initial rate", "r0", "interest rate"],
    "rate theta": ["long-run rate", "rate mean"],
    "rate alpha": ["rate persistence"],
    "rate sigma": ["rate vol", "rate volatility"],
    "stock sigma": [
      "stock vol",
      "stock volatility",
      "equity sigma",
      "equity vol",
      "equity volatility",
    ],
    "stock premium": ["equity premium", "equity risk premium", "risk premium"],
    dividend: ["dividend yield", "dividends"],
    "factor variance": ["asset correlation", "credit factor variance"],
    recovery: ["recovery rate"],
    term: ["maturity"],
    "premium form": [],
  },
});

type Label = keyof typeof MARKET.labels;
export const PERSISTENCE: NumberRule = { from: -1, upTo: 1 };
export const LONGEST_TERM = 100;

const PREMIUM_FORMS = { capm: [], printed: ["paper"] } as const;

/** What is left out takes its default, and a note says which. */
export function readMarket(input: Input): Market {
  const block = readBlock(fittedPart(input, "market"), MARKET);
  const defaults: string[] = [];
  const number = (label: Label, rule: NumberRule, fallback: number): number => {
    const value = block.optionalNumber(label, rule);
    if (value === undefined) defaults.push(`${label} ${rounded(fallback)}`);
    if (block.cell(label) === 0) input.note(`${block.place(label)}: taken as 0, not as a blank`);
    return value ?? fallback;
  };
  const rateTheta = number("rate theta", RATE, DEFAULT_MARKET.rateTheta);
  const market = {
    rate: number("rate", RATE, rateTheta),
    rateTheta,
    rateAlpha: number("rate alpha", PERSISTENCE, DEFAULT_MARKET.rateAlpha),
    rateSigma: number("rate sigma", PROBABILITY, DEFAULT_MARKET.rateSigma),
    stockSigma: number("stock sigma", PROBABILITY, DEFAULT_MARKET.stockSigma),
    stockPremium: number("stock premium", RATE, DEFAULT_MARKET.stockPremium),
    dividend: number("dividend", PROBABILITY, DEFAULT_MARKET.dividend),
    factorVariance: number("factor variance", { from: 0, below: 1 }, DEFAULT_MARKET.factorVariance),
    recovery: number("recovery", PROBABILITY, DEFAULT_MARKET.recovery),
    term: number("term", { from: 1, upTo: LONGEST_TERM, whole: true }, DEFAULT_MARKET.term),
    premiumForm: block.keyword("premium form", PREMIUM_FORMS, DEFAULT_MARKET.premiumForm),
  };
  if (defaults.length > 0) input.note(`${input.name}: by default, ${listed(defaults)}`);
  return market;
}
