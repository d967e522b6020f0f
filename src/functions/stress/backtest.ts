import { readForecasts } from "../../cells/models/forecasts";
import { MEASURE_OPTIONS, readOptions } from "../../cells/options";
import type { ReportRow } from "../../cells/report";
import { rounded } from "../../cells/text";
import { badInput } from "../../core/failure";
import { backtest, type Test } from "../../core/stress/backtest";
import { FIELD, OPTIONS } from "../common/parameters";
import { SAMPLE_LOSSES } from "../common/samples";
import { declare } from "../declaration";

const FEW_EXPECTED = 2;

function testRow(label: string, { statistic, pValue }: Test): ReportRow {
  return { label, value: statistic, parts: [pValue] };
}

export const backtestForecasts = declare({
  name: "BACKTEST",
  topic: "Aggregation",
  returns: "report",
  summary:
    "Whether losses respected their VaR forecasts: exceptions, coverage tests and the traffic light.",
  details: [
    "An exception is a loss strictly above its forecast. Set the option `level` to that of the forecasts. A small `p value` speaks against the model.",
    "Dated rows are taken oldest first. If both ranges are dated they are paired by date, and otherwise row by row.",
  ],
  parameters: [
    {
      name: "losses",
      description: "One column with each period's loss, with or without dates. A gain is negative.",
    },
    {
      name: "forecasts",
      description: "The VaR that was forecast for each period, or one number for all.",
    },
    FIELD,
    OPTIONS,
  ],
  fields: {
    periods: "The periods that have both a loss and a forecast.",
    expected: "The exceptions that a right model gives on average.",
    exceptions: "The losses above their forecast.",
    "exceptions: p value":
      "The binomial chance of so many or more. The three tests have a `p value` too.",
    Kupiec: "The likelihood ratio of the rate of exceptions against 1 - level.",
    Christoffersen:
      "The likelihood ratio of exceptions that depend on the period before, against ones that do not.",
    "conditional coverage": "The sum of the two.",
    zone: "The Basel traffic light: green, yellow or red.",
  },
  sample: [SAMPLE_LOSSES, 50, null, [["level", 0.8]]],
  compute(args, call) {
    const periods = readForecasts(args.losses, args.forecasts);
    const { measure } = readOptions(args.options, {}, MEASURE_OPTIONS);
    if (measure.kind !== "VaR") {
      throw badInput(
        "options, measure: found ES, but counting exceptions tests forecasts of VaR only. Leave the measure out.",
      );
    }
    const tests = backtest(
      periods.map(([loss, forecast]) => loss > forecast),
      measure.level,
    );
    const expected = periods.length * (1 - measure.level);
    if (expected < FEW_EXPECTED - 1e-9) {
      call.note(
        `only ${rounded(expected, 3)} exceptions are expected, so the tests have little power and the zone may mislead`,
      );
    }
    if (tests.exceptions.statistic > Math.max(periods.length / 2, 2 * expected)) {
      call.note("most losses exceed their forecast: check that both count a loss as positive");
    }
    return {
      unit: "number",
      columns: [{ label: "p value", unit: "probability" }],
      rows: [
        { label: "periods", unit: "count", value: periods.length },
        { label: "expected", value: expected },
        { ...testRow("exceptions", tests.exceptions), unit: "count" },
        testRow("Kupiec", tests.kupiec),
        testRow("Christoffersen", tests.christoffersen),
        testRow("conditional coverage", tests.conditionalCoverage),
        { label: "zone", value: tests.zone },
      ],
      method: "binomial and chi-square tests",
      measure,
    };
  },
});
