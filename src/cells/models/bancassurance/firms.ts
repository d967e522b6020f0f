import type { BancassuranceModel, Horizon, Line } from "../../../core/bancassurance/model";
import { badInput } from "../../../core/failure";
import { LIMITS } from "../../../core/limits";
import type { Input } from "../../cell";
import { positionOfName } from "../../names";
import { keywordOption, numberOption, type Options, readOptions } from "../../options";
import { namesOf, readTable } from "../../table";
import { defineTable } from "../../table-layout";
import { readLines } from "./lines";
import { readMarket } from "./market";
import { readRatings } from "./ratings";

export const FIRMS = defineTable({
  columns: {
    name: ["firm", "company", "entity"],
    bonds: ["bond", "government bonds"],
    stock: ["stocks", "equities"],
    credit: ["loans", "loan book"],
    cash: [],
    liabilities: ["total liabilities", "liability"],
  },
  required: ["name", "bonds", "stock", "credit", "cash", "liabilities"],
  label: "name",
});

const HORIZON_OPTIONS = {
  mode: keywordOption({ reprice: ["repricing"], runoff: [] }, "reprice"),
  years: numberOption({ from: 1, whole: true }, 1),
};

type Inputs = Record<"firms" | "lines" | "correlation" | "market" | "ratings" | "options", Input>;

export interface Bancassurance extends Pick<Options, "measure" | "sampling" | "noteUnused"> {
  readonly names: readonly string[];
  readonly model: BancassuranceModel;
}

function checkHorizon(input: Input, { mode, years }: Horizon, term: number): void {
  if (mode === "reprice" && years > 1) {
    throw badInput(
      `${input.name}, years: found ${years}, but the mode reprice looks one year ahead. Set the mode to runoff for more.`,
    );
  }
  if (years > term) {
    throw badInput(
      `${input.name}, years: found ${years}; a runoff lasts at most the market's term, ${term}.`,
    );
  }
}

export function readBancassurance(inputs: Inputs): Bancassurance {
  const table = readTable(inputs.firms, FIRMS);
  const names = namesOf(inputs.firms, table, LIMITS.risks);
  const market = readMarket(inputs.market);
  const { economy, creditCorrelations, entries } = readLines(
    inputs.lines,
    inputs.correlation,
    market,
  );
  const books = names.map((): Line[] => []);
  for (const { row, line } of entries) {
    books[positionOfName(row.text("firm"), names, () => row.place("firm"), "firms")].push(line);
  }
  const firms = table.rows.map((row, at) => ({
    bonds: row.number("bonds", {}, 0),
    stock: row.number("stock", {}, 0),
    credit: row.number("credit", {}, 0),
    cash: row.number("cash", {}, 0),
    liabilities: row.number("liabilities", { from: 0 }),
    lines: books[at],
  }));
  const ratings = readRatings(inputs.ratings);
  const { measure, sampling, extras, noteUnused } = readOptions(inputs.options, HORIZON_OPTIONS);
  checkHorizon(inputs.options, extras, market.term);
  return {
    names,
    model: { ...economy, ...extras, firms, ratings, creditCorrelations },
    measure,
    sampling,
    noteUnused,
  };
}
