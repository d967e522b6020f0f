import { DEFAULT_RATINGS } from "../../../core/bancassurance/assumptions";
import type { RatingScale } from "../../../core/bancassurance/model";
import { bestToWorst } from "../../../core/bancassurance/rating-order";
import { badInput } from "../../../core/failure";
import { sum, summingToOne } from "../../../core/numerics/arrays";
import type { Input } from "../../cell";
import { isLeftOut, isTotalLabel, meansNothing } from "../../grid";
import { matchNames } from "../../names";
import { PROBABILITY, RATE } from "../../number";
import { namesOf, type OtherColumn, readTable, type TableRow } from "../../table";
import { defineTable } from "../../table-layout";
import { keywordKey, listed, nameKey, rounded } from "../../text";

export const RATINGS = defineTable({
  columns: {
    rating: ["name", "grade", "from"],
    share: ["weight", "mix", "proportion"],
    spread: ["credit spread"],
  },
  required: ["rating", "share", "spread"],
  label: "rating",
  open: true,
  // The shares, and each row's transitions, must add up to 1.
  kindOf: (column) =>
    column === "spread" ? undefined : { unit: "probability", range: PROBABILITY, isSetting: true },
});

const MAX_RATINGS = 50;

/** Published matrices are rounded, so their rows miss 1 by a little. */
const ROUNDING = 0.01;

/** The rating agencies' matrices have a column for borrowers that are no longer rated. */
const WITHDRAWN = /^(?:nr|wr|notrated|withdrawn)$/;

type Row = TableRow<keyof typeof RATINGS.columns>;

/** 1, or 100 for figures in per cent. */
function unitOf(total: number): number {
  return total > 10 ? 100 : 1;
}

function isWhole(total: number, unit: number): boolean {
  return Math.abs(total / unit - 1) <= ROUNDING + 1e-12;
}

function checkTotal(parts: readonly number[], unit: number, subject: string): void {
  const total = sum(parts);
  if (isWhole(total, unit)) return;
  throw badInput(
    `${subject} sum to ${rounded(total)}; they must sum to ${unit}, give or take ${ROUNDING * unit}.`,
  );
}

/** The column headed "default", else the one that names no rating, else "D". */
function defaultColumn(
  input: Input,
  columns: readonly OtherColumn[],
  rows: readonly Row[],
): OtherColumn {
  const ratings = new Set(rows.map(({ label }) => nameKey(label)));
  const spare = columns.filter(({ heading }) => !ratings.has(nameKey(heading)));
  const headed = (pattern: RegExp): OtherColumn | undefined =>
    columns.find(({ heading }) => pattern.test(keywordKey(heading)));
  const column = headed(/^default(?:ed|s)?$/) ?? (spare.length === 1 ? spare[0] : headed(/^d$/));
  if (column) return column;
  throw badInput(
    `${input.name}: found no column "default". After rating, share and spread comes a transition column for each rating, then one for default.`,
  );
}

export function readRatings(input: Input): RatingScale {
  if (isLeftOut(input)) {
    input.note(
      `${input.name}: by default, the paper's mix with CreditMetrics spreads and transitions`,
    );
    return DEFAULT_RATINGS;
  }
  const table = readTable(input, RATINGS);
  const isRating = ({ heading }: OtherColumn): boolean =>
    table.rows.some(({ label }) => nameKey(label) === nameKey(heading));
  const withdrawn = table.others.filter(
    (column) => WITHDRAWN.test(keywordKey(column.heading)) && !isRating(column),
  );
  const others = table.others.filter(
    (column) => !isTotalLabel(column.heading) && !withdrawn.includes(column),
  );
  const toDefault = defaultColumn(input, others, table.rows);
  // A square transition matrix closes with a row for default, from which nobody returns.
  const isAbsorbing = (row: Row): boolean =>
    nameKey(row.label) === nameKey(toDefault.heading) && !row.optionalNumber("share");
  const rows = table.rows.filter((row) => !isAbsorbing(row));
  const names = namesOf({ ...input, reserved: undefined }, { ...table, rows }, MAX_RATINGS);

  const toRatings = others.filter((column) => column !== toDefault);
  const headings = toRatings.map(({ heading }) => heading);
  const matched = matchNames({ name: `${input.name}, transition columns` }, names, headings);
  const unmatched = headings.filter((_, at) => !matched.includes(at));
  if (unmatched.length > 0) input.note(`${input.name}: ignored the columns ${listed(unmatched)}`);
  const columns = [...matched.map((at) => toRatings[at]), toDefault, ...withdrawn];
  const typed = rows.map((row) =>
    columns.map((column) =>
      meansNothing(input.cells[row.position][column.position])
        ? 0
        : row.otherNumber(column, { from: 0 }, 0),
    ),
  );
  const unit = unitOf(typed.map(sum).sort((a, b) => a - b)[typed.length >> 1]);
  const transitions = typed.map((parts, at) => {
    const subject = `${rows[at].place()}: the transition probabilities`;
    const rated = parts.slice(0, rows.length + 1);
    // A column for withdrawn ratings may stand beside rows that already sum to 1 without it.
    checkTotal(isWhole(sum(rated), unit) ? rated : parts, unit, subject);
    if (sum(rated) === 0) throw badInput(`${subject} are all 0, withdrawn ratings aside.`);
    return summingToOne(rated);
  });
  if (withdrawn.length > 0) {
    input.note(`${input.name}: withdrawn ratings were shared pro rata among the other states`);
  }
  const typedShares = rows.map((row) => row.number("share", { from: 0 }, 0));
  checkTotal(typedShares, unitOf(sum(typedShares)), `${input.name}: the shares`);
  const shares = summingToOne(typedShares);

  const spreads = rows.map((row) => row.number("spread", RATE));
  const order = bestToWorst({ shares, spreads, transitions });
  if (order.some((at, place) => at !== place)) {
    input.note(`${input.name}: from best to worst, ${listed(order.map((at) => names[at]))}`);
  }
  return {
    shares: order.map((at) => shares[at]),
    spreads: order.map((at) => spreads[at]),
    transitions: order.map((from) => [...order, rows.length].map((to) => transitions[from][to])),
  };
}
