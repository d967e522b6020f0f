import type { Input } from "../../cells/cell";
import { CORRELATION, readNumber } from "../../cells/number";
import { noSolution } from "../../core/failure";
import { assetsForPut, defaultPut, ratioVolatility } from "../../core/group/default-put";
import { declare, type Parameter } from "../declaration";

const LIABILITIES = {
  name: "liabilities",
  description: "The value of the liabilities today, free of default risk.",
} as const satisfies Parameter;

const VOLATILITIES = [
  { name: "assetVol", description: "The assets' volatility over the year, such as 10%." },
  { name: "liabilityVol", description: "The liabilities' volatility over the year." },
  { name: "correlation", description: "The correlation of the assets with the liabilities." },
] as const satisfies readonly Parameter[];

const NOT_NEGATIVE = { from: 0 };

function readVolatility(args: Record<(typeof VOLATILITIES)[number]["name"], Input>): number {
  return ratioVolatility(
    readNumber(args.assetVol, NOT_NEGATIVE),
    readNumber(args.liabilityVol, NOT_NEGATIVE),
    readNumber(args.correlation, CORRELATION),
  );
}

export const defaultPutValue = declare({
  name: "DEFAULTPUT",
  topic: "Group structure",
  returns: "number",
  unit: "amount",
  summary: "What a firm's creditors stand to lose in a year, valued today.",
  details: ["Margrabe's formula for lognormal assets and liabilities. It needs no interest rate."],
  parameters: [
    { name: "assets", description: "The value of the assets today." },
    LIABILITIES,
    ...VOLATILITIES,
  ],
  sample: [130, 100, 0.1, 0.1, 0.2],
  compute: (args) =>
    defaultPut(
      readNumber(args.assets, NOT_NEGATIVE),
      readNumber(args.liabilities, NOT_NEGATIVE),
      readVolatility(args),
    ),
});

export const fairEquity = declare({
  name: "FAIREQUITY",
  topic: "Group structure",
  returns: "number",
  unit: "amount",
  summary: "The equity that owners must put up for the default put to have a given value.",
  details: [
    "Creditors pay the liabilities less the put, and the owners provide the rest of the assets.",
  ],
  parameters: [
    LIABILITIES,
    { name: "defaultPut", description: "The value that the default put should have." },
    ...VOLATILITIES,
  ],
  sample: [100, 0.1, 0.1, 0.1, 0.2],
  compute(args) {
    const liabilities = readNumber(args.liabilities, { above: 0 });
    const put = readNumber(args.defaultPut, { from: 0, upTo: liabilities });
    const volatility = readVolatility(args);
    if (volatility === 0) return 0;
    const assets = put === 0 ? Infinity : assetsForPut(liabilities, put, volatility);
    if (assets === Infinity) {
      throw noSolution(
        `defaultPut: no amount of equity brings the put down to ${put} at these volatilities. Choose a larger one.`,
      );
    }
    return assets - (liabilities - put);
  },
});
