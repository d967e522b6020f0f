import type { HeldScenarios, Pruning } from "../jobs";
import { Family } from "./family";
import type { Paths } from "./path-set";
import type { Prunable, WithTails } from "./prunable";

function pathsOf(scenarios: HeldScenarios, { inputs }: Prunable<unknown>): Paths {
  if (!inputs) return scenarios;
  return {
    ...scenarios,
    read: (replicate, visit) =>
      scenarios.read(replicate, (block, count) => visit(inputs.of(block, count), count)),
  };
}

/** A study's way to answer like questions from the few paths that can reach their tails. */
export function pruning<Model, Question, Summary extends WithTails>(
  applies: (question: Question) => boolean,
  describe: (question: Question, model: Model) => Prunable<Summary>,
): Pruning<Model, Question, Summary> {
  return {
    applies,
    observe(questions, observation, model, scenarios, conclude) {
      const families = new Map<string, (Prunable<Summary> & { index: number })[]>();
      questions.forEach((question, index) => {
        const prunable = describe(question, model);
        const key = `${prunable.inputs?.key} ${prunable.kernel.shape()}`;
        if (!families.has(key)) families.set(key, []);
        families.get(key)!.push({ ...prunable, index });
      });
      for (const [key, members] of families) {
        const paths = pathsOf(scenarios, members[0]);
        new Family(members, observation, paths, (member, summary) =>
          conclude(members[member].index, summary),
        ).answer(key, scenarios.memory);
      }
    },
  };
}
