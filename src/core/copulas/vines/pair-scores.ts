import { normalCdf } from "../../numerics/normal";
import type { FamilyCopula } from "../copula";
import { conditionalOf } from "../pair";
import { type Points, pointsOf } from "../points";
import { ScoreConditionals } from "./score-conditional";

/** The normal scores of what an edge joins: its first and its second variable, given the rest. */
export type PairScores = readonly Float64Array[];

export function pointsOfScores(scores: PairScores): Points {
  return pointsOf(
    scores.map((column) => column.map((z) => normalCdf(z))),
    scores.map((column) => column.map((z) => normalCdf(-z))),
  );
}

/** What the edge hands to the next tree: each of its variables, given the other too. */
export function passUp(copula: FamilyCopula, scores: PairScores): PairScores {
  const { length } = scores[0];
  const conditionals = new ScoreConditionals(length);
  return [0, 1].map((side) => {
    const out = new Float64Array(length);
    conditionals.forward(conditionalOf(copula, side, 1 - side))(
      scores[side],
      scores[1 - side],
      out,
      length,
    );
    return out;
  });
}
