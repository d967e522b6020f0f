import { keywordOption, levelOption, type Options, readOptions } from "../../cells/options";
import type { Report, ReportRow, Undefined } from "../../cells/report";
import { grouped } from "../../cells/text";
import { type RiskModel, totalLossTail } from "../../core/aggregation/risk-model";
import { scenarioTotals } from "../../core/aggregation/scenario-total";
import { standAloneRisks } from "../../core/aggregation/stand-alone";
import type { Condition } from "../../core/copulas/conditioned/condition";
import { sampleDistribution } from "../../core/distributions/empirical";
import { distributionOf, riskOf } from "../../core/distributions/families";
import { badInput } from "../../core/failure";
import { derive, type Figure } from "../../core/measures/estimate";
import type { Measure } from "../../core/measures/measure";
import { distressedTails, exactCoVars, scenarioCoVars } from "../../core/tails/co-var";
import { refuseLongWork } from "../../engine/work-limits";
import { readJointRisks } from "../common/joint-risks";
import {
  GIVEN_SCENARIOS,
  noteInfiniteVariance,
  noteThinTail,
  simulationMethod,
} from "../common/notes";
import { FIELD, OPTIONS, RISK_COPULA, RISKS } from "../common/parameters";
import { SAMPLE_COPULA, SAMPLE_RISKS } from "../common/samples";
import { type Call, declare } from "../declaration";

const MEDIAN = 0.5;
const FEW_SCENARIOS = 10;

/** VaR or ES of each risk and then the total. Empty where no scenario meets the condition. */
type Risks = readonly Figure[];

interface Answers {
  readonly total: Figure;
  /** In the order of the conditions. */
  readonly given: readonly Risks[];
}

async function simulated(
  call: Call,
  model: RiskModel,
  conditions: readonly Condition[],
  { measure, sampling }: Pick<Options, "measure" | "sampling">,
): Promise<Answers> {
  const { kind, level } = measure;
  const nanoseconds =
    conditions.length > 0 ? distressedTails.source.cost({ ...model, condition: conditions[0] }) : 0;
  refuseLongWork(
    1e-6 * nanoseconds * sampling.paths * conditions.length,
    call.context.repeats,
    "the paths, or ask for one field",
  );
  noteThinTail(call, sampling.paths, level);
  const given = conditions.map(async (condition) => {
    const [tails, exact] = await Promise.all([
      call.simulate(distressedTails, { ...model, condition }, [level], sampling),
      kind === "VaR" ? call.run(exactCoVars, { ...model, condition, level }) : [],
    ]);
    return tails.map(([tail], column) => exact[column] ?? tail[kind]);
  });
  const [[[total]], ...risks] = await Promise.all([
    call.simulate(totalLossTail, model, [level], sampling),
    ...given,
  ]);
  return { total: total[kind], given: risks };
}

async function counted(
  call: Call,
  scenarios: readonly Float64Array[],
  conditions: readonly Condition[],
  measure: Measure,
): Promise<Answers> {
  const answers = await call.run(scenarioCoVars, { scenarios, conditions, measure });
  const fewest = Math.min(...answers.map(({ count }) => count || Infinity));
  if (fewest * (1 - measure.level) < FEW_SCENARIOS) {
    call.note(
      `a risk is in distress in only ${grouped(fewest)} of the scenarios, too few for this level: lower distress and level, or give a copula`,
    );
  }
  const total = riskOf(sampleDistribution(scenarioTotals(scenarios)), measure);
  return { total, given: answers.map(({ risks }) => risks) };
}

function rowOf(label: string, risks: Risks, missing: Undefined): ReportRow {
  if (risks.length === 0) return { label, value: missing };
  return { label, value: risks[risks.length - 1], parts: risks.slice(0, -1) };
}

function labelsOf(name: string): [string, string] {
  return [`CoVaR given ${name}`, `delta CoVaR given ${name}`];
}

function distressRows(
  names: readonly string[],
  conditions: readonly Condition[],
  distress: number,
  { given }: Answers,
): ReportRow[] {
  const rows = names.map((name, risk) => {
    const [stressed, usual] = [distress, MEDIAN].map(
      (wanted) =>
        given[conditions.findIndex(({ variable, level }) => variable === risk && level === wanted)],
    );
    const missing = {
      undefinedBecause: `no scenario exceeds the VaR of ${name}; lower the option distress, or give a copula`,
    };
    const rises = usual?.length
      ? stressed.map((figure, at) => derive([figure, usual[at]], (a, b) => a - b))
      : [];
    const [coVar, delta] = labelsOf(name);
    return [stressed && rowOf(coVar, stressed, missing), usual && rowOf(delta, rises, missing)];
  });
  return [0, 1].flatMap((kind) => rows.flatMap((pair) => pair[kind] ?? []));
}

export const conditionalVar = declare({
  name: "COND_VAR",
  topic: "Dependence and tails",
  returns: "report",
  summary:
    "CoVaR and ΔCoVaR: the VaR of the total and of each risk, given that one risk is in distress.",
  details: [
    "A risk is in distress when it is at its own VaR or, with the option `condition`, beyond it. ΔCoVaR is the rise in CoVaR as that risk moves from its median to distress. The figures are losses: no mean is taken off. Under the measure ES they are conditional expected shortfalls.",
    "Paths are drawn given the distress, so all of them count. One risk's CoVaR given another is exact, except between a vine's variables that its first tree does not join.",
  ],
  parameters: [RISKS, RISK_COPULA, FIELD, OPTIONS],
  fields: {
    unconditional: "VaR or ES of the total loss, with no condition.",
    "CoVaR given <name>": "The same, given that this risk is in distress.",
    "delta CoVaR given <name>": "That CoVaR less the one given the risk's median.",
    "CoVaR given <name>: <name>": "The second risk's CoVaR, given the first in distress.",
  },
  options: {
    distress: "The level of the VaR that marks distress. The default is `level`.",
    condition: "at (default) or beyond that VaR. Joint scenarios take only beyond.",
  },
  sample: [SAMPLE_RISKS, SAMPLE_COPULA, null, [["paths", 65536]]],
  async compute(args, call): Promise<Report> {
    const joint = await readJointRisks(call, args);
    const { names, marginals } = joint.risks;
    if (names.length < 2) throw badInput("risks: found 1 risk; CoVaR needs at least 2.");
    const isModel = "model" in joint;
    const options = readOptions(args.options, {
      distress: levelOption,
      condition: keywordOption<Condition["kind"]>(
        { at: ["equal"], beyond: ["above", "exceeds"] },
        isModel ? "at" : "beyond",
      ),
    });
    const { measure, sampling } = options;
    const { distress = measure.level, condition: kind } = options.extras;
    if (!isModel && kind === "at") {
      throw badInput(
        "options, condition: joint scenarios cannot be held at one risk's VaR. Use beyond, or give a copula.",
      );
    }
    if (measure.kind === "ES")
      noteInfiniteVariance(call, standAloneRisks(names, marginals, measure), measure);

    const conditions = names.flatMap((name, variable) => {
      const [coVar, delta] = labelsOf(name).map((label) => call.wants(label));
      return (delta ? [distress, MEDIAN] : coVar ? [distress] : []).map((level) => ({
        variable,
        level,
        kind,
      }));
    });
    const answers = await (isModel
      ? simulated(call, joint.model, conditions, options)
      : counted(call, joint.scenarios, conditions, measure));
    const own = marginals.map((marginal) => riskOf(distributionOf(marginal), measure));
    return {
      unit: "amount",
      columns: names,
      rows: [
        { label: "unconditional", value: answers.total, parts: own },
        ...distressRows(names, conditions, distress, answers),
      ],
      method: `${isModel ? simulationMethod(sampling) : GIVEN_SCENARIOS}; distress is ${kind} VaR at ${distress}`,
      measure,
      sampling: isModel ? sampling : undefined,
    };
  },
});
