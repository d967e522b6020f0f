import { times } from "../../../src/core/numerics/arrays";
import { edited, ENTITIES, TRANSFERS } from "../../support/inputs";
import type { Formula } from "./formula";
import { largeGroupFormulas, newerFormula } from "./newer-functions";

/* What a busy Excel sends, as data, for the benchmark and for the browser test alike. */

/** Calls are counted from 0 in the order in which they are sent. */
export type Step =
  | { readonly send: Formula }
  | { readonly cancel: number }
  | { readonly waitFor: number }
  | { readonly pauseMs: number };

const FAMILIES = ["gumbel", "clayton", "survival clayton", "frank", "joe"];
const DISTRIBUTIONS = ["lognormal", "gamma", "normal"];

const block = (entries: object) => Object.entries(entries);
const pick = <Item>(items: readonly Item[], index: number) => items[index % items.length];

function copula(variant: number) {
  if (variant % 7 === 5) return block({ family: "gauss", rho: 0.1 + variant / 1000 });
  if (variant % 7 === 6) return block({ family: "t", rho: 0.3, df: 3 + variant / 10 });
  return block({ family: pick(FAMILIES, variant), theta: 1.5 + variant / 100 });
}

function aggregate(count: number, variant: number, options: object): Formula {
  const risks = times(count, (at) => [
    `R${at}`,
    pick(DISTRIBUTIONS, at),
    100,
    10 + at + variant / 8,
  ]);
  const table = [["name", "distribution", "mean", "sd"], ...risks];
  return ["AGGREGATE", table, copula(variant), null, block(options)];
}

/** The scenarios change with the variant, and not with the tied ratio. */
function rde(variant: number, tiedRatio: number, paths: number): Formula {
  const dependence = block({
    count: 3,
    "asset correlation": 0.8 - variant / 1000,
    "liability correlation": 0.5,
  });
  return ["RDE", edited(ENTITIES, 1, 6, tiedRatio), dependence, TRANSFERS, null, block({ paths })];
}

/** Formulas recur, so that some runs are shared by a cancelled call and a live one. */
function mixedFormula(index: number, paths: number): Formula {
  const turn = Math.floor(index / 9);
  return pick<Formula>(
    [
      ["SCR_VC", [[3, 4, turn]], 0.25],
      rde(turn % 2, 0.5 + (turn % 101) / 200, paths),
      ["COPULA", "gumbel", 1 + turn, null],
      aggregate(3, turn % 10, { paths, level: 0.99 + (turn % 7) / 1000 }),
      ["SCR_VC", [[3, `fault ${turn}`, 5]], 0.25],
      ["JOINTDEFAULT", [[0.005, 0.01, 0.001 * (1 + (turn % 8))]], copula(turn % 5), null, null],
      aggregate(4, turn % 3, { paths, seed: turn % 20 }),
      ["STANDALONE", aggregate(3, turn, {})[1], null, null],
      newerFormula(turn, paths),
    ],
    index,
  );
}

/** 2,000 calls at once. A sixth are cancelled straight away, and a sixth once work is under way. */
export function flood(paths: number): Step[] {
  const everySixth = (first: number) => times(333, (at) => ({ cancel: first + 6 * at }));
  return [
    ...times(2000, (index) => ({ send: mixedFormula(index, paths) })),
    ...everySixth(1),
    { waitFor: 0 },
    ...everySixth(4),
  ];
}

/** One formula edited 50 times in a second. Excel may cancel before or after the new call. */
export function typing(paths: number): Step[] {
  return times(50, (edit): Step[] => {
    // The last edits go back to formulas that have been cancelled.
    const send = { send: aggregate(5, edit < 45 ? edit : 89 - edit, { paths }) };
    const cancel = { cancel: edit - 1 };
    if (edit === 0) return [send];
    return [{ pauseMs: 20 }, ...(edit % 2 ? [cancel, send] : [send, cancel])];
  }).flat();
}

/** 200 models that share nothing, each sent once the one `ahead` places before it is answered. */
export function manyModels(paths: number, ahead: number): Step[] {
  return times(200, (model) => [
    ...(model < ahead ? [] : [{ waitFor: model - ahead }]),
    { send: model % 3 ? aggregate(3 + (model % 10), model, { paths }) : rde(model, 0.8, paths) },
  ]).flat();
}

/** The largest models that one workbook is likely to hold, one after another. */
export function largeModels(paths: number): Step[] {
  const [, entities, dependence, transfers, , options] = rde(0, 0.8, paths);
  const ratios = [times(21, (step) => 0.4 + 0.03 * step)];
  const axes = ["Parent: tied ratio", ratios, "Sub 1; Sub 2: tied ratio", ratios];
  const grid: Formula = [
    "SENSITIVITY",
    "RDE",
    "RDE",
    ...axes,
    entities,
    dependence,
    transfers,
    options,
  ];
  return [...largeGroupFormulas(paths), grid].flatMap((send, waitFor) => [{ send }, { waitFor }]);
}

export const LONG_CALLS = 16;

/** Minutes of work for every worker, then a quick simulation. The long calls end only after it. */
export function quickAmongLong(): Step[] {
  return [
    ...times(LONG_CALLS, (seed) => ({ send: aggregate(100, 6, { paths: 2 ** 24, seed }) })),
    { pauseMs: 500 },
    { send: aggregate(3, 5, { paths: 2 ** 16, seed: "quick" }) },
    { waitFor: LONG_CALLS },
    ...times(LONG_CALLS, (cancel) => ({ cancel })),
  ];
}
