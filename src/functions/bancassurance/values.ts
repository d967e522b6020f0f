import { readLines } from "../../cells/models/bancassurance/lines";
import { LONGEST_TERM, readMarket } from "../../cells/models/bancassurance/market";
import { readRatings } from "../../cells/models/bancassurance/ratings";
import { RATE, readNumber } from "../../cells/number";
import { columnsIn } from "../../cells/report";
import { readVector } from "../../cells/vector";
import { bondValue } from "../../core/bancassurance/bond";
import { lineValue } from "../../core/bancassurance/line";
import { loanValues } from "../../core/bancassurance/loan-book";
import { badInput } from "../../core/failure";
import { LIMITS } from "../../core/limits";
import { sum } from "../../core/numerics/arrays";
import { FIELD } from "../common/parameters";
import { declare } from "../declaration";
import {
  CORRELATION,
  LINES,
  MARKET,
  RATINGS,
  SAMPLE_CORRELATION,
  SAMPLE_LINES,
} from "./parameters";

export const bancLine = declare({
  name: "BANC.LINE",
  topic: "Bancassurance",
  returns: "report",
  summary: "Today's value of each insurance line's net payments over the term, in closed form.",
  details: [
    "A line pays out claims and costs less premiums, so a positive value is a liability. The price allows for the line's beta to the stock market and its covariance with interest rates.",
  ],
  parameters: [{ name: LINES.name, description: LINES.description }, CORRELATION, MARKET, FIELD],
  fields: {
    "<firm> <line>": "The value of the units held.",
    "<firm> <line>: per unit":
      "The value of one unit. The columns `units`, `start` and `shift` show what was used.",
    total: "The value of all the lines.",
  },
  sample: [SAMPLE_LINES, SAMPLE_CORRELATION],
  compute(args) {
    const { economy, entries } = readLines(args.lines, args.correlation, readMarket(args.market));
    if (entries.length === 0) throw badInput("lines: found no rows under the header.");
    const rows = entries.map(({ row, line }) => {
      const perUnit = lineValue(line, economy);
      return {
        label: row.label,
        value: line.units * perUnit,
        parts: [perUnit, line.units, line.start, line.shift],
      };
    });
    return {
      unit: "amount",
      columns: columnsIn("number", "per unit", "units", "start", "shift"),
      rows: [...rows, { label: "total", value: sum(rows.map(({ value }) => value)) }],
      method: "closed form",
    };
  },
});

export const bancBond = declare({
  name: "BANC.BOND",
  topic: "Bancassurance",
  returns: "number",
  summary:
    "The value of a bond with annual coupons, per unit of face, under the model's short rate.",
  parameters: [
    { name: "coupon", description: "The yearly coupon as a share of face, such as 5%." },
    { name: "term", description: "Whole years to maturity." },
    {
      name: "spread",
      description: "The credit spread, continuous. The default is 0.",
      optional: true,
    },
    MARKET,
  ],
  sample: [0.05, 3, 0.0185],
  compute: (args) =>
    bondValue(
      readMarket(args.market),
      readNumber(args.term, { from: 0, upTo: LONGEST_TERM, whole: true }),
      readNumber(args.coupon, RATE),
      readNumber(args.spread, RATE, 0),
    ),
});

export const bancLoans = declare({
  name: "BANC.LOANS",
  topic: "Bancassurance",
  returns: "table",
  summary:
    "The loan book's value in a year, per unit of face, for each value of the credit factor.",
  details: [
    "The book is worth 1 today. Its ratings migrate for a year, defaults pay the recovery, and the other loans are repriced at their full term. The result is a column.",
  ],
  parameters: [
    { name: "factors", description: "Values of the standard normal credit factor. Low is bad." },
    MARKET,
    RATINGS,
    {
      name: "yearEndRate",
      description: "The short rate in a year. The default is today's.",
      optional: true,
    },
  ],
  sample: [[[-3], [0], [1.5]]],
  async compute(args, call) {
    const market = readMarket(args.market);
    const values = await call.run(loanValues, {
      market,
      ratings: readRatings(args.ratings),
      factors: readVector(args.factors, { most: LIMITS.dataRows }).values,
      yearEndRate: readNumber(args.yearEndRate, RATE, market.rate),
    });
    return values.map((value) => [value]);
  },
});
