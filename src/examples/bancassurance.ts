import {
  DEFAULT_MARKET,
  DEFAULT_RATING_NAMES,
  DEFAULT_RATINGS,
} from "../core/bancassurance/assumptions";
import { example, Page } from "../sheets/page";
import {
  BANK,
  CORRELATION_TABLE,
  FIRMS_TABLE,
  INSURERS,
  LINES_TABLE,
  PAPER_LEVELS,
} from "./published-bancassurance";
import { type Content, type Example, FORMATS, formula } from "../sheets/sheet";

const { amount, percent, finePercent, fourDecimals, whole } = FORMATS;

const FIRMS = [...INSURERS, { ...BANK, merged: undefined }];
const HEADLINE = PAPER_LEVELS.indexOf(0.99);

/** The inputs that are seldom edited start here, below the comparison that refers to them. */
const DETAILS_ROW = 33;

const MARKET: readonly (readonly [label: string, value: number, basis: string])[] = [
  ["rate theta", DEFAULT_MARKET.rateTheta, "published"],
  ["rate alpha", DEFAULT_MARKET.rateAlpha, "published"],
  ["rate sigma", DEFAULT_MARKET.rateSigma, "published"],
  ["term", DEFAULT_MARKET.term, "published"],
  ["rate", DEFAULT_MARKET.rate, "assumed"],
  ["stock premium", DEFAULT_MARKET.stockPremium, "assumed"],
  ["dividend", DEFAULT_MARKET.dividend, "assumed"],
  ["recovery", DEFAULT_MARKET.recovery, "assumed"],
  ["stock sigma", DEFAULT_MARKET.stockSigma, "calibrated"],
  ["factor variance", DEFAULT_MARKET.factorVariance, "calibrated"],
];

const RATINGS_TABLE = [
  ["rating", "share", "spread", ...DEFAULT_RATING_NAMES, "default"],
  ...DEFAULT_RATING_NAMES.map((name, at) => [
    name,
    DEFAULT_RATINGS.shares[at],
    DEFAULT_RATINGS.spreads[at],
    ...DEFAULT_RATINGS.transitions[at],
  ]),
];

const details = new Page({ row: DETAILS_ROW, column: 0 });

const summary = example(
  {
    name: "Bancassurance",
    title: "What do a bank and an insurer save by merging?",
    summary:
      "Nine insurers and a bank, alone and merged, from their balance sheets in GBP billion.",
  },
  (page) => {
    const firms = page.table(
      "Firms: totals and mix are published; cash is the remainder",
      FIRMS_TABLE,
      { formats: amount },
    );
    const market = page.beside().table("Market", [["parameter", "value", "basis"], ...MARKET], {
      formats: (row) => (MARKET[row - 1]?.[0] === "term" ? whole : fourDecimals),
    });
    const correlation = details.table("Correlation: published", CORRELATION_TABLE, {
      formats: amount,
    });
    const ratings = details.table(
      "Ratings: the shares are published; spreads and transitions are assumed, from CreditMetrics (1997)",
      RATINGS_TABLE,
      { formats: finePercent },
    );
    const lines = details.table(
      "Lines: alpha, theta and sigma are published; units, start and shift are assumed",
      LINES_TABLE,
      {
        formats: (_, column) => (column < 5 ? amount : "0.000"),
      },
    );
    const levels = details.table("", [["confidence levels", ...PAPER_LEVELS]], {
      header: false,
      formats: finePercent,
    });

    const partner = firms.cell(FIRMS.length, 0);
    const inputs = [
      firms,
      lines,
      correlation,
      partner,
      levels.part(0, 1),
      market.part(1, 0, MARKET.length, 2),
      ratings,
    ];
    const report = details.report("The full report", `=CONGLO.BANC.MERGERS(${inputs.join(",")})`, {
      rows: Array(FIRMS.length * PAPER_LEVELS.length).fill(amount),
      parts: [amount, fourDecimals, amount, fourDecimals, percent, amount, undefined, finePercent],
    });
    details
      .beside()
      .table(
        "Published",
        [
          ["alone", "merged"],
          ...FIRMS.flatMap(({ alone, merged }) =>
            alone.map((figure, level) => [figure, merged?.[level] ?? null]),
          ),
        ],
        { labels: false, published: [0, 1], formats: amount },
      );

    const comparison = FIRMS.map(({ name, alone, merged }, firm): Content[] => {
      const live = (column: number): Content =>
        formula(`=${report.cell(1 + firm * PAPER_LEVELS.length + HEADLINE, column)}`);
      const together = merged ? [live(3), merged[HEADLINE], live(7)] : [];
      return [name, live(1), alone[HEADLINE], ...together];
    });
    page.table(
      "VaR at 99% against the paper; all nine levels are at the foot of the sheet",
      [
        ["firm", "alone", "published", "with the bank", "published", "benefit share"],
        ...comparison,
      ],
      { published: [2, 4], formats: (_, column) => (column < 5 ? amount : percent) },
    );
    page.note(
      "Published figures: Perraudin and Zhou (2017), Tables 8 and 9. The insurers' VaRs alone do not reproduce, because the paper omits the inputs that size each line. The factor variance is calibrated to the bank's VaR at 99%, so their agreement is no evidence.",
    );
  },
);

details.widen(8);
const { blocks, columnWidths } = details.content();

export const bancassurance: Example = {
  ...summary,
  blocks: [...summary.blocks, ...blocks],
  columnWidths,
};
