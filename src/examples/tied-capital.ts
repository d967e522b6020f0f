import { example } from "../sheets/page";
import { GROUP_SOURCE, publishedGroup, type TransferType } from "./published-group";
import { type Content, type Example, FORMATS, formula } from "../sheets/sheet";

const { wholePercent, percent } = FORMATS;

const PARENT = '"Parent: tied ratio"';
const SUBSIDIARIES = '"Sub 1; Sub 2: tied ratio"';
const PARENT_RATIOS = [0.6, 0.7, 0.75, 0.8, 0.85, 0.9, 1];
const SUBSIDIARY_RATIOS = [0.4, 0.6, 0.7, 0.8, 0.9, 0.95, 1];

/** The realized share under ES and under VaR, and the transfer default probability. */
type Printed = readonly [es: number, valueAtRisk: number, defaultProbability: number];

function surfaces(name: string, type: TransferType, at95: Printed, at80: Printed): Example {
  const about = {
    name,
    title: `Tied capital and the ${type}`,
    summary: "One SENSITIVITY formula fills each surface, with every point on the same paths.",
  };
  return example(about, (page) => {
    const { entities, dependence, transfers, options } = publishedGroup(page, type);
    const axes = page.table(
      "Tied ratios to try",
      [
        ["parent, downwards", ...PARENT_RATIOS],
        ["subsidiaries, across", ...SUBSIDIARY_RATIOS],
      ],
      { header: false, formats: wholePercent },
    );
    const inputs = `${PARENT},${axes.part(0, 1, 1)},${SUBSIDIARIES},${axes.part(1, 1, 1)}`;
    for (const [heading, field] of [
      ["Realized share of the consolidated diversification", "realized share"],
      ["Chance that the parent cannot honour its transfers", "transfer default probability"],
    ]) {
      page.spill(
        heading,
        `=CONGLO.SENSITIVITY("RDE","${field}",${inputs},${entities},${dependence},${transfers},${options})`,
        {
          rows: PARENT_RATIOS.length + 1,
          columns: SUBSIDIARY_RATIOS.length + 1,
          formats: (row, column) => (row * column === 0 ? wholePercent : percent),
        },
      );
    }

    const valueAtRisk = `CONGLO.WITH(${options},"measure","VaR","level",0.995)`;
    const comparison = (ratio: number, printed: Printed): Content[] =>
      [
        ["realized share", options],
        ["realized share", valueAtRisk],
        ["transfer default probability", options],
      ].flatMap(([field, settings], at) => [
        formula(
          `=CONGLO.RDE(CONGLO.WITH(${entities},${SUBSIDIARIES},${ratio}),${dependence},${transfers},"${field}",${settings})`,
        ),
        printed[at],
      ]);
    page.table(
      "Against the paper",
      [
        [
          "subsidiaries tie",
          "share, ES",
          "published",
          "share, VaR",
          "published",
          "default",
          "published",
        ],
        ["95% of own funds", ...comparison(0.95, at95)],
        ["80% of own funds", ...comparison(0.8, at80)],
      ],
      { published: [2, 4, 6], formats: (_, column) => (column % 2 ? percent : wholePercent) },
    );
    page.note(GROUP_SOURCE);
  });
}

export const stopLossSurfaces = surfaces(
  "Stop loss surfaces",
  "stop loss",
  [0.58, 0.55, 0.05],
  [0.85, 0.82, 0.02],
);

export const quotaShareSurfaces = surfaces(
  "Quota share surfaces",
  "quota share",
  [0.51, 0.48, 0.37],
  [0.75, 0.73, 0.27],
);
