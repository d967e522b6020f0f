import { readAddress } from "../../cells/addresses/inputs";
import { BadAddress } from "../../cells/field";
import { singleCell } from "../../cells/grid";
import { readNumber } from "../../cells/number";
import { labelOf, shown } from "../../cells/text";
import { badInput } from "../../core/failure";
import { failureAt, solveFor } from "../common/goal-seek";
import { declare } from "../declaration";
import { ARGUMENTS, FUNCTION_AND_FIELD, SAMPLE_CAPITALS } from "./parameters";
import { whatIf } from "./what-if";

/** About as many calls as a search makes. */
const SEARCH_STEPS = 12;

export const solve = declare({
  name: "SOLVE",
  topic: "Sensitivity",
  returns: "number",
  cached: "always",
  summary: "The value of an input at which a function's result meets a target.",
  details: [
    "It stands in for Excel's Goal Seek, which gives wrong answers with add-in functions. The result must lie on one side of the target at `low` and on the other at `high`; if not, the #N/A shows both values. Every trial uses the same random numbers.",
  ],
  parameters: [
    ...FUNCTION_AND_FIELD,
    { name: "target", description: "The value that the figure should reach." },
    { name: "input", description: "The address of the input to move." },
    { name: "low", description: "One end of the search." },
    { name: "high", description: "The other end." },
    ARGUMENTS,
  ],
  sample: ["SCR_VC", null, 140, "correlation", 0, 1, SAMPLE_CAPITALS, 0.25],
  async compute(args, call) {
    const [target, low, high] = [args.target, args.low, args.high].map((one) => readNumber(one));
    if (low === high) throw badInput(`low and high: both are ${low}; they must differ.`);
    const field = singleCell(args.field);
    const given = readAddress(args.input);
    const model = await whatIf(call, {
      ...args,
      fields: field === null ? [] : [[field]],
      addresses: [given],
      repeats: SEARCH_STEPS,
    });
    const figureAt = async (value: number): Promise<number> => {
      const result = await model.at([value], call.signal).catch((error: unknown) => {
        throw call.signal.aborted ? error : failureAt(error, given.address, value);
      });
      if (typeof result === "number") return result;
      throw new BadAddress(`field: ${shown(field)} gives text; the search needs a number.`);
    };
    const output = field === null ? "the result" : labelOf(field);
    return solveFor(figureAt, { target, low, high, output, input: given.address });
  },
});
