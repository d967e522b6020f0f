import type { Compound } from "../../../core/compounds/compound";
import type { Marginal } from "../../../core/distributions/distribution";
import { distributionOf } from "../../../core/distributions/families";
import { LIMITS } from "../../../core/limits";
import { isFigure } from "../../number";
import { COMPOUND_COLUMNS } from "./columns";
import { AGREEMENT } from "./marginal";
import type { RiskRow } from "./risk-row";

const COLUMNS = Object.keys(COMPOUND_COLUMNS);

const LIKE_FREQUENCY =
  /freq|lambda|λ|(?:claim|loss)s? count|(?:number|no\.?) of (?:claims|losses)|expected claims/i;
const LIKE_TERMS =
  /freq|dispersion|contagion|limit|deduct|retention|attach|excess|priority|reinstate/i;

/** On a row that the first release would have refused, terms without a frequency are a slip, not a comment. */
export function refuseStrayTerms(row: RiskRow): void {
  row.refuseNearMisses(["frequency"]);
  row.refuseHeadings(LIKE_FREQUENCY, 'Did you mean "frequency"?');
  const stray = COLUMNS.find(
    (column) => row.entries.isGiven(column) && isFigure(row.entries.cell(column)),
  );
  if (stray) {
    row.refuse(
      "it applies to each of a number of losses, so the row needs a frequency. If the column is a comment, rename it.",
      stray,
    );
  }
}

function overdispersionIn(row: RiskRow, frequency: number): number {
  const sd = row.entries.optionalNumber("frequency sd", { from: 0 });
  if (sd === undefined) {
    const other = row
      .textsUnder(/freq|count/i)
      .find((text) => /binom|geometric|negbin|^nbd?$/i.test(text));
    if (other)
      row.refuse(
        `found "${other}", but without a frequency sd the count is Poisson. A larger sd makes it negative binomial.`,
      );
    return 0;
  }
  const least = Math.sqrt(frequency);
  // Poisson's own sd, typed with a few digits, may fall just short of it.
  if (sd < least * (1 - AGREEMENT)) {
    row.refuse(
      `found ${sd}; it must be at least ${Number(least.toPrecision(6))}, the sd of a Poisson count, or blank.`,
      "frequency sd",
    );
  }
  const overdispersion = (sd / least) ** 2 - 1;
  if (overdispersion === Infinity) row.refuse("it is too large to compute with.", "frequency sd");
  return overdispersion < 1e-7 ? 0 : overdispersion;
}

/** The year's total, for a row whose distribution is that of one loss. */
export function compoundIn(row: RiskRow, severity: Marginal): Compound {
  const { entries } = row;
  row.claim(COLUMNS);
  row.refuseNearMisses(COLUMNS);
  row.refuseHeadings(
    LIKE_TERMS,
    "A row with a frequency takes frequency sd, and a deductible and a limit for each loss. If the column is a comment, rename it.",
  );
  const frequency = entries.number("frequency", {
    from: LIMITS.leastFrequency,
    upTo: LIMITS.frequency,
  });
  const deductible = entries.number("deductible", { from: 0 }, 0);
  const isUnlimited = /^(?:unlimited|no limit|inf(?:inity)?|∞)$/i.test(entries.text("limit"));
  const limit = isUnlimited ? undefined : entries.optionalNumber("limit", { from: 0 });
  const loss = distributionOf(severity);
  if (loss.survival(deductible) === 0)
    row.note("no loss exceeds the deductible, so the total is 0");
  else if (deductible === 0 && loss.cdf(-Number.MIN_VALUE) > 1e-4)
    row.note("a loss below 0 pays nothing");
  return {
    severity,
    frequency,
    overdispersion: overdispersionIn(row, frequency),
    deductible,
    ...(limit === undefined ? {} : { limit }),
  };
}
