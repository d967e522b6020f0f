import { SAMPLE_RISKS } from "../../src/functions/common/samples";
import type { Case } from "./case";

const formulas: Case["formulas"] = (options) => [["AGGREGATE", SAMPLE_RISKS, 0.3, null, options]];

export const FIRST_CALL_CASES: readonly Case[] = [
  { name: "first-cold", about: "aggregate-gauss as the first call", formulas, first: "cold" },
  { name: "first-warmed", about: "the same after the warm-up", formulas, first: "warmed" },
];
