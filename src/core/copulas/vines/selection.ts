import type { Task } from "../../jobs";
import { sum } from "../../numerics/arrays";
import { pairsOf } from "../../numerics/correlation-matrix";
import { normalQuantile } from "../../numerics/normal";
import { kendallOfRankings } from "../../statistics/correlation";
import type { Criterion } from "../../statistics/information-criterion";
import { type Ranking, rankingOf } from "../../statistics/ranks";
import { type Candidate, shapesOf } from "../fitting/candidates";
import { type CopulaFit, criterionOf } from "../fitting/fit";
import { likelihoodCost } from "../fitting/fit-task";
import { fitByLikelihood } from "../fitting/likelihood";
import { sampleOf } from "../fitting/sample";
import { atLevels, gathered } from "../points";
import { type PairScores, passUp, pointsOfScores } from "./pair-scores";
import { type EdgeShape, setKey, variablesOf } from "./structure";
import {
  alongPath,
  heaviestPath,
  heaviestStar,
  heaviestTree,
  type Link,
  type VineStructure,
} from "./trees";

/*
 * Dissmann's selection (2013) in two kinds of task, so that a tree's edges are fitted side by side:
 * one chooses the next tree, and the other an edge's family.
 */

/** A node of the next tree: an edge of the last with the scores that it passes up. */
interface Node extends EdgeShape {
  readonly scores: PairScores;
}

/** An edge that waits for its copula. */
export interface OpenEdge extends Node {
  readonly tau: number;
}

export interface TreeRequest {
  /** The data for the first tree, and the last tree's edges for any other. */
  readonly from:
    { readonly columns: readonly Float64Array[] } | { readonly nodes: readonly Node[] };
  readonly structure: VineStructure;
  /** A D-vine's path, or a C-vine's roots, if the user has fixed them. */
  readonly order?: readonly number[];
}

/** A variable of a node, given the node's other variables. */
interface End {
  readonly node: number;
  readonly variable: number;
  readonly given: readonly number[];
  readonly scores: Float64Array;
}

function endsOf(from: TreeRequest["from"]): End[] {
  if ("nodes" in from) {
    return from.nodes.flatMap(({ first, second, given, scores }, node) => [
      { node, variable: first, given: [...given, second], scores: scores[0] },
      { node, variable: second, given: [...given, first], scores: scores[1] },
    ]);
  }
  const { points } = sampleOf(from.columns);
  const normals = atLevels(points, normalQuantile);
  return points.columns.map((column, node) => ({
    node,
    variable: node,
    given: [],
    scores: gathered(normals, column),
  }));
}

/** Two nodes may be joined where each has an end with the same variables given. */
function linksOf(
  ends: readonly End[],
  isWanted: (edge: EdgeShape) => boolean,
): (Link & OpenEdge)[] {
  const keys = ends.map(({ given }) => setKey(given));
  const rankings: Ranking[] = [];
  const rankingAt = (end: number): Ranking => (rankings[end] ??= rankingOf(ends[end].scores));
  return pairsOf(ends.length).flatMap(([i, j]) => {
    if (keys[i] !== keys[j]) return [];
    const [a, b] = ends[i].variable < ends[j].variable ? [ends[i], ends[j]] : [ends[j], ends[i]];
    const edge = {
      first: a.variable,
      second: b.variable,
      given: [...a.given].sort((x, y) => x - y),
    };
    if (!isWanted(edge)) return [];
    // Clipping can leave an end constant, and so without a tau.
    const tau = kendallOfRankings(rankingAt(i), rankingAt(j)) || 0;
    return [{ ...edge, tau, nodes: [a.node, b.node] as const, scores: [a.scores, b.scores] }];
  });
}

export const nextTree: Task<TreeRequest, OpenEdge[]> = {
  name: "vine tree",
  cost({ from }) {
    const columns = "nodes" in from ? from.nodes.map(({ scores }) => scores[0]) : from.columns;
    return 1 + 5e-5 * columns[0].length * columns.length * (columns.length + 6);
  },
  run({ from, structure, order }) {
    const ends = endsOf(from);
    const size = ends[ends.length - 1].node + 1;
    const root = structure === "C" ? order?.[ends[0].given.length] : undefined;
    const links = linksOf(ends, (edge) => root === undefined || variablesOf(edge).includes(root));
    const chosen =
      structure === "C" && root === undefined
        ? heaviestStar(links, size)
        : structure === "D" && "columns" in from
          ? alongPath(links, order ?? heaviestPath(links, size))
          : heaviestTree(links);
    return chosen.map(({ first, second, given, tau, scores }) => ({
      first,
      second,
      given,
      tau,
      scores,
    }));
  },
};

interface EdgeRequest {
  readonly scores: PairScores;
  readonly tau: number;
  readonly candidates: readonly Candidate[];
  readonly criterion: Criterion;
}

/** Fits every candidate and keeps the best, with the scores that it passes up. */
export const edgeFit: Task<EdgeRequest, { readonly fit: CopulaFit; readonly scores: PairScores }> =
  {
    name: "vine edge",
    cost: ({ scores, candidates, tau }) =>
      5 +
      2 * sum(shapesOf(candidates, tau).map((shape) => likelihoodCost(shape, scores[0].length, 2))),
    run({ scores, tau, candidates, criterion }) {
      const points = pointsOfScores(scores);
      const fits = shapesOf(candidates, tau).map((shape) => fitByLikelihood(shape, points));
      const values = fits.map((fit) => criterionOf(criterion, fit, scores[0].length));
      const fit = fits[values.indexOf(Math.min(...values))];
      return { fit, scores: passUp(fit.copula, scores) };
    },
  };
