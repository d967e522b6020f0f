import { type InputKind, rangeAround, towards } from "../../cells/addresses/input-kinds";
import type { Variation } from "../../cells/addresses/inputs";
import { checkLimit, isAbsent } from "../../cells/grid";
import { readSwings, type Swing } from "../../cells/models/what-if/swings";
import { inUnit, type LayoutCell } from "../../cells/spill";
import { listed, rounded } from "../../cells/text";
import { badInput, Failure } from "../../core/failure";
import { LIMITS } from "../../core/limits";
import { valueOf } from "../../core/measures/estimate";
import { type Call, declare } from "../declaration";
import { ARGUMENTS, FUNCTION_AND_FIELD, SAMPLE_CAPITALS } from "./parameters";
import { failureCell, type Outcome, type Point, type WhatIf, whatIf } from "./what-if";

export const TORNADO_COLUMNS = ["input", "low", "high", "at low", "at high", "swing"] as const;

const DEFAULT_CHANGE = 0.1;
/** A default move that the model refuses is halved this often, and then given up. */
const HALVINGS = 6;
/** Swings that differ by less than this share of the figure are equal but for rounding. */
const ROUNDING = 1e-11;

/** One end of one bar. */
interface End {
  readonly address: string;
  /** The input's value, as the table shows it. */
  readonly shown: LayoutCell;
  readonly point: Point;
  /** The same end moved less far, if it may be. */
  readonly nearer?: () => End;
}

/** Without the tail of a product such as 110.00000000000001. */
function tidy(value: number): number {
  return rounded(value, 14);
}

function moved(present: number, share: number, kind: InputKind, staysValid: boolean): number {
  const to = tidy(present + share * Math.abs(present));
  return staysValid || kind.range.whole
    ? tidy(towards(present, to, rangeAround(present, kind)))
    : to;
}

/** The model would not refuse a level of 108%, but read it as 1.08%. */
function checkedMove(present: number, share: number, kind: InputKind, staysValid: boolean): number {
  const to = moved(present, share, kind, staysValid);
  if (!kind.mayBePerCent || to === moved(present, share, kind, true)) return to;
  throw badInput(`A move from ${present} to ${to} leaves the input's range; give low and high.`);
}

function relativeEnd(swing: Swing, variation: Variation, share: number, halvings: number): End {
  const [[kind], [present]] = [variation.kinds, variation.present];
  const isDefault = swing.change === undefined;
  const move = (value: number): number => checkedMove(value, share, kind, isDefault);
  const values = present.map((value) => moved(value, share, kind, isDefault));
  const nearer = (): End =>
    relativeEnd(swing, variation, halvings < HALVINGS ? share / 2 : 0, halvings + 1);
  return {
    address: swing.address,
    shown: inUnit(values.length === 1 ? values[0] : values.join("; "), kind.unit),
    point: () => variation.argumentsAt([move]),
    nearer: isDefault && share !== 0 ? nearer : undefined,
  };
}

function endsOf(model: WhatIf, swing: Swing): End[] {
  const variation = model.inputs.vary([swing]);
  const { address, place, ends, change = DEFAULT_CHANGE } = swing;
  if (ends) {
    return ends.map((value) => ({
      address,
      shown: inUnit(value, variation.kinds[0].unit),
      point: () => variation.argumentsAt([value]),
    }));
  }
  if (variation.present[0].length === 0) {
    throw badInput(
      `${place}: "${address}" holds no number now, so no share of it can be taken. Give low and high.`,
    );
  }
  return [-change, change].map((share) => relativeEnd(swing, variation, share, 0));
}

/** A share of 0 is nothing, and older Excel sends blanks as 0, so zeros are left out. */
function everyDriver(model: WhatIf): Swing[] {
  const drivers = model.inputs.list().filter(({ value, isSetting }) => value !== 0 && !isSetting);
  if (drivers.length === 0) {
    throw badInput(
      `inputs: left out, but ${model.declaration.name}'s arguments hold no assumption that is a number other than 0. Give a table of input, low and high.`,
    );
  }
  checkLimit("inputs", drivers.length, "numbers in the model", LIMITS.tornadoInputs);
  return drivers.map(({ address }) => ({ place: "inputs", address }));
}

/** Moves in the ends that the model refuses, in place. A matrix, for one, must stay valid as a whole. */
async function narrow(
  call: Call,
  model: WhatIf,
  ends: End[],
  outcomes: (Outcome | Failure)[],
): Promise<void> {
  const narrowed = new Set<string>();
  for (;;) {
    const refused = [...ends.keys()].filter((at) => {
      const outcome = outcomes[at];
      return ends[at].nearer && outcome instanceof Failure && outcome.code === "#VALUE!";
    });
    if (refused.length === 0) break;
    for (const at of refused) narrowed.add((ends[at] = ends[at].nearer!()).address);
    const again = await model.figuresAt(refused.map((at) => ends[at].point));
    refused.forEach((at, k) => (outcomes[at] = again[k]));
  }
  if (narrowed.size > 0)
    call.note(`moved by less than 10%, to stay valid: ${listed([...narrowed], 10)}`);
}

function figureCell(outcome: Outcome | Failure): LayoutCell {
  return outcome instanceof Failure ? failureCell(outcome) : inUnit(outcome.figure, outcome.unit);
}

/** Equal swings keep their order, since hosts round differently and must give the same table. */
function widestFirst<Bar extends { readonly width?: number }>(
  bars: readonly Bar[],
  base: number,
): Bar[] {
  const widths = bars.map(({ width = -Infinity }) => width);
  const rounding = (width: number): number => ROUNDING * (Math.abs(base) + Math.max(0, width));
  const wider = widths.map((own) => widths.filter((other) => other > own + rounding(own)).length);
  return [...bars.keys()].sort((a, b) => wider[a] - wider[b]).map((at) => bars[at]);
}

export const tornado = declare({
  name: "TORNADO",
  topic: "Sensitivity",
  returns: "table",
  cached: "always",
  summary: "What drives a figure: its swing as each input moves in turn, the widest first.",
  details: [
    "Each row shows an input's `low` and `high` values, the figure `at low` and `at high`, and the `swing` between them. The row `base` has the figure for the inputs as given. All points use the same random numbers, and one that fails shows its error as text.",
    "With `inputs` left out, every number of the model moves by 10% each way, within its valid range. Zeros, data, and settings such as the level and the paths stay as they are.",
  ],
  parameters: [
    ...FUNCTION_AND_FIELD,
    {
      name: "inputs",
      description:
        "A table of input (an address), with low and high, or change; blank for every number, by 10%.",
      mayBeBlank: true,
    },
    ARGUMENTS,
  ],
  sample: ["SCR_VC", null, null, SAMPLE_CAPITALS, 0.25],
  compute: (args, call) =>
    whatIf(call, "TORNADO", args, async (model) => {
      model.checkArguments();
      const swings = isAbsent(args.inputs) ? everyDriver(model) : readSwings(args.inputs);
      model.expect(2 * swings.length + 1);
      const ends: End[] = [];
      for (const swing of swings) {
        await call.context.engine.turn();
        ends.push(...endsOf(model, swing));
      }
      const [base, ...outcomes] = await model.figuresAt([
        model.base,
        ...ends.map(({ point }) => point),
      ]);
      if (base instanceof Failure) throw base;
      await narrow(call, model, ends, outcomes);

      const bars = swings.map(({ address }, bar) => {
        const [low, high] = outcomes.slice(2 * bar, 2 * bar + 2);
        const failed = low instanceof Failure || high instanceof Failure;
        const width = failed ? undefined : Math.abs(valueOf(high.figure) - valueOf(low.figure));
        const inputs = [ends[2 * bar].shown, ends[2 * bar + 1].shown];
        return {
          address,
          width,
          cells: [address, ...inputs, figureCell(low), figureCell(high), inUnit(width, base.unit)],
        };
      });
      const failed = bars.filter(({ width }) => width === undefined).map(({ address }) => address);
      if (failed.length > 0)
        call.note(
          `the model fails at an end, so these have no swing and come last: ${listed(failed, 10)}`,
        );
      return [
        TORNADO_COLUMNS,
        ...widestFirst(bars, valueOf(base.figure)).map(({ cells }) => cells),
        ["base", "", "", figureCell(base), figureCell(base)],
        ...model.closingRows("one input at a time", base),
      ];
    }),
});
