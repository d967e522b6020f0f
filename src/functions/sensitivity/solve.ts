import { readAddress } from "../../cells/addresses/inputs";
import { readNumber } from "../../cells/number";
import { labelOf } from "../../cells/text";
import { badInput, Failure } from "../../core/failure";
import { valueOf } from "../../core/measures/estimate";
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
    const given = readAddress(args.input);
    return whatIf(call, "SOLVE", args, (model) => {
      const variation = model.inputs.vary([given]);
      model.checkArguments(variation);
      model.expect(SEARCH_STEPS);
      const figureAt = async (value: number): Promise<number> => {
        const [outcome] = await model.figuresAt([() => variation.argumentsAt([value])]);
        if (outcome instanceof Failure) throw failureAt(outcome, given.address, value);
        return valueOf(outcome.figure);
      };
      const output = model.field === null ? "the result" : labelOf(model.field);
      const goal = { target, low, high, output, input: given.address };
      return solveFor(figureAt, goal).then((figure) => ({ figure, unit: variation.kinds[0].unit }));
    });
  },
});
