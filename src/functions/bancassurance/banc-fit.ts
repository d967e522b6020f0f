import type { Spill } from "../../cells/cell";
import { matrixSpill } from "../../cells/matrix";
import { FITTED_TITLES } from "../../cells/models/bancassurance/fitted-tables";
import { type NamedHistory, readHistory } from "../../cells/models/bancassurance/history";
import { FIT_COLUMNS } from "../../cells/models/bancassurance/lines";
import { keywordOption, numberOption, readOptions } from "../../cells/options";
import { recordRows } from "../../cells/spill";
import type { Fitted } from "../../core/bancassurance/autoregression";
import { fitHistory, type HistoryFit } from "../../core/bancassurance/history-fit";
import { badInput } from "../../core/failure";
import { declare } from "../declaration";

const FIT_OPTIONS = {
  shift: numberOption({}, 0),
  table: keywordOption({ all: [], lines: [], correlation: [], market: [] }, "all"),
};

/** The number 0 would be taken for older Excel's blank. */
function zeroAsText(value: number): number | string {
  return value === 0 ? "0" : value;
}

function linesTable(history: NamedHistory, fit: HistoryFit): Spill {
  const rows = history.lines.flatMap(({ series }, line) =>
    series.map(({ firm, firmName, lineName, shift, values }, at) => {
      const { alpha, loglik } = fit.lines[line];
      const { theta, sigma, residuals } = fit.lines[line].series[at];
      const estimates = [alpha, theta, sigma];
      const cells = [
        ...[firmName, lineName, ...estimates.map(({ value }) => value)],
        ...[1, zeroAsText(values[values.length - 1]), zeroAsText(shift)],
        ...[...estimates.map(({ error }) => error), residuals.size, loglik],
      ];
      return { firm, cells };
    }),
  );
  return [
    ["firm", "line", "alpha", "theta", "sigma", "units", "start", "shift", ...FIT_COLUMNS],
    ...rows.sort((a, b) => a.firm - b.firm).map(({ cells }) => cells),
  ];
}

function marketTable(history: NamedHistory, { market }: HistoryFit): Spill {
  if (!market || !history.market) return [];
  const [{ theta, sigma }] = market.rate.series;
  const rates = history.market.rates.values;
  const rows: [string, Fitted][] = [
    ["rate", { value: rates[rates.length - 1], error: 0 }],
    ["rate theta", theta],
    ["rate alpha", market.rate.alpha],
    ["rate sigma", sigma],
    ["stock sigma", market.sigma],
    ["stock premium", market.premium],
  ];
  return [
    ["parameter", "value", "standard error"],
    ...rows.map(([label, { value, error }]) => [label, value, error]),
  ];
}

const SAMPLE_FLOWS = {
  North: [-9, -24, -21, -47, -59, -43, -26, -10],
  South: [-18, -37, -82, -95, -4, 76, -6, -42],
};

export const bancFit = declare({
  name: "BANC.FIT",
  topic: "Bancassurance",
  returns: "table",
  summary:
    "Estimates the lines, the market and their correlation from a history of net cash flows.",
  details: [
    "Each line is fitted by maximum likelihood to ln(net cash flow + shift), with one alpha for all firms and a theta and a sigma for each. A net cash flow is paid out: claims and costs less premiums. Years may be missing.",
    "The result stacks three tables. Give the whole of it to `BANC.VAR` as `lines`, `correlation` and `market`, or pick one with the option `table`. Each line starts from its last observed year and is held in one unit, so money is in the history's unit.",
  ],
  parameters: [
    {
      name: "history",
      description: "A long table of firm, line, year and net cash flow; optionally shift.",
    },
    {
      name: "marketHistory",
      description: "A table of year, rate and stock return (the total return).",
      optional: true,
    },
    {
      name: "options",
      description: "Names and values in two columns, or CONGLO.OPTIONS: shift, table.",
      optional: true,
    },
  ],
  options: {
    shift: "Added to the cash flows of lines that have no shift in the history. The default is 0.",
    table: "`all` (default), `lines`, `correlation` or `market`.",
  },
  sample: [
    [
      ["firm", "line", "year", "net cash flow"],
      ...Object.entries(SAMPLE_FLOWS).flatMap(([firm, flows]) =>
        flows.map((flow, at) => [firm, "Motor", 2016 + at, flow]),
      ),
    ],
    null,
    [["shift", 150]],
  ],
  async compute(args, call) {
    const { shift, table } = readOptions(args.options, FIT_OPTIONS, []).extras;
    const history = readHistory(args.history, args.marketHistory, shift);
    if (!history.market) {
      if (table === "market")
        throw badInput("marketHistory: left out, but the market table is fitted from it.");
      call.note("without a marketHistory, the rate and the stock are uncorrelated with all else");
    }
    const fit = await call.run(fitHistory, history);
    if (fit.pairwise)
      call.note(
        "few firm-years hold every shock, so the correlations are pairwise, and 0 for shocks that are hardly ever seen together",
      );
    const labels = [...history.lines.map(({ series }) => series[0].lineName), "rate", "stock"];
    const tables = {
      lines: linesTable(history, fit),
      correlation: matrixSpill({ labels, values: fit.correlation }),
      market: marketTable(history, fit),
    };
    if (table !== "all") return tables[table];
    return [
      ...(["lines", "correlation", "market"] as const).flatMap((name) => [
        [FITTED_TITLES[name]],
        ...tables[name],
        [],
      ]),
      ...recordRows({ method: "pooled maximum likelihood" }, call.notes()),
    ];
  },
});
