import { logProbability } from "../../numerics/probability";
import { keptAtLevels, type Points } from "../points";

/*
 * A pair's log-likelihood with its derivatives in theta, in one pass over the points. Below, ℓ is a
 * point's log density and a prime is ∂/∂θ.
 */

interface Curve {
  readonly logLikelihood: number;
  readonly slope: number;
  readonly bend: number;
}

/** For each point ℓ', and how that moves with its first and its second coordinate. */
interface PointSlopes {
  readonly own: Float64Array;
  readonly byFirst: Float64Array;
  readonly bySecond: Float64Array;
}

/** Fills `each` too, if it is given. */
export type PairSlopes = (theta: number, each?: PointSlopes) => Curve;

const logOfRest = (lower: number, upper: number): number => logProbability(upper, lower);
const logHazard = (lower: number, upper: number): number => Math.log(-logProbability(lower, upper));

/** ℓ = ln(1 + θ) + (θ + 1)(a + b) - (1/θ + 2) ln S, where a = -ln u and S = e^θa + e^θb - 1. */
export function claytonSlopes(points: Points): PairSlopes {
  const { lower } = points;
  const [first, second] = points.columns;
  const logs = keptAtLevels(points, logProbability);
  const inverses = new Float64Array(logs.length);
  return (theta, each) => {
    for (let k = 0; k < logs.length; k++) inverses[k] = Math.expm1(-theta * logs[k]);
    const share = 1 / theta;
    const power = share + 2;
    let logLikelihood = first.length * Math.log1p(theta);
    let slope = 0;
    let bend = -first.length / (1 + theta) ** 2;
    for (let i = 0; i < first.length; i++) {
      const u = first[i];
      const v = second[i];
      const a = -logs[u];
      const b = -logs[v];
      const excess = inverses[u] + inverses[v];
      const logS = Math.log1p(excess);
      const ofA = (1 + inverses[u]) / (1 + excess);
      const ofB = (1 + inverses[v]) / (1 + excess);
      const m = a * ofA + b * ofB;
      const own = 1 / (1 + theta) + a + b + logS * share * share - power * m;
      logLikelihood += (theta + 1) * (a + b) - power * logS;
      slope += own;
      bend += 2 * share * share * (m - share * logS) - power * (a * a * ofA + b * b * ofB - m * m);
      if (!each) continue;
      each.own[i] = own;
      each.byFirst[i] = (ofA * (2 + (1 + 2 * theta) * (a - m)) - 1) / lower[u];
      each.bySecond[i] = (ofB * (2 + (1 + 2 * theta) * (b - m)) - 1) / lower[v];
    }
    return { logLikelihood, slope, bend };
  };
}

/** ℓ = (1/θ - 2) ln S + (θ - 1)(a + b) + ln(θ - 1 + S), where a = ln(1 - u), P = e^θa and S = P + Q - PQ. */
export function joeSlopes(points: Points): PairSlopes {
  const { upper } = points;
  const [first, second] = points.columns;
  const logs = keptAtLevels(points, logOfRest);
  const powers = new Float64Array(logs.length);
  return (theta, each) => {
    for (let k = 0; k < logs.length; k++) powers[k] = Math.exp(theta * logs[k]);
    const share = 1 / theta;
    let logLikelihood = 0;
    let slope = 0;
    let bend = 0;
    for (let i = 0; i < first.length; i++) {
      const u = first[i];
      const v = second[i];
      const a = logs[u];
      const b = logs[v];
      const both = powers[u] * powers[v];
      const onlyA = powers[u] - both;
      const onlyB = powers[v] - both;
      const s = onlyA + powers[v];
      const shifted = theta - 1 + s;
      const rise = a * onlyA + b * onlyB;
      const turn = a * a * onlyA + b * b * onlyB - 2 * a * b * both;
      const logS = Math.log(s);
      const m = rise / s;
      const r = (1 + rise) / shifted;
      const own = (share - 2) * m - logS * share * share + a + b + r;
      logLikelihood += (share - 2) * logS + (theta - 1) * (a + b) + Math.log(shifted);
      slope += own;
      bend +=
        2 * share * share * (share * logS - m) +
        (share - 2) * (turn / s - m * m) +
        turn / shifted -
        r * r;
      if (!each) continue;
      const perRise = (share - 2) / s + 1 / shifted;
      const perS = (share * share + (share - 2) * m) / s + r / shifted;
      each.own[i] = own;
      each.byFirst[i] =
        (theta * onlyA * perS - perRise * (onlyA + theta * (a * onlyA - b * both)) - 1) / upper[u];
      each.bySecond[i] =
        (theta * onlyB * perS - perRise * (onlyB + theta * (b * onlyB - a * both)) - 1) / upper[v];
    }
    return { logLikelihood, slope, bend };
  };
}

/** ln(1 + z) and (1 + z)^(1/θ), for z from 0 to 1, come from the nearest of so many knots by a series. */
const KNOTS = 256;
const KNOT_LOGS = Float64Array.from({ length: KNOTS + 1 }, (_, k) => Math.log1p(k / KNOTS));
const KNOT_INVERSES = KNOT_LOGS.map((_, k) => 1 / (1 + k / KNOTS));

/**
 * ℓ = x + y - A + (θ - 1)(p + q) + (1 - 2θ) g + ln(A + θ - 1), where x = -ln u, p = ln x and
 * A = e^g = (x^θ + y^θ)^(1/θ).
 */
export function gumbelSlopes(points: Points): PairSlopes {
  const { lower } = points;
  const [first, second] = points.columns;
  const logs = keptAtLevels(points, logProbability);
  const logLogs = keptAtLevels(points, logHazard);
  const powers = new Float64Array(logs.length);
  const roots = new Float64Array(KNOTS + 1);
  return (theta, each) => {
    const share = 1 / theta;
    for (let k = 0; k < logs.length; k++) powers[k] = Math.exp(theta * logLogs[k]);
    for (let k = 0; k <= KNOTS; k++) roots[k] = Math.exp(share * KNOT_LOGS[k]);
    let logLikelihood = 0;
    let slope = 0;
    let bend = 0;
    let product = 1;
    for (let i = 0; i < first.length; i++) {
      const u = first[i];
      const v = second[i];
      const larger = v + (u - v) * +(powers[u] > powers[v]);
      const z = powers[u + v - larger] / powers[larger];
      const knot = (z * KNOTS + 0.5) | 0;
      const e = (z - knot / KNOTS) * KNOT_INVERSES[knot];
      const t = share * e * (1 - e * (0.5 - e * (1 / 3 - e * 0.25)));
      const g = logLogs[larger] + share * KNOT_LOGS[knot] + t;
      const a =
        -logs[larger] * roots[knot] * (1 + t * (1 + t * (0.5 + t * (1 / 6 + t * (1 / 24)))));
      const p = logLogs[u];
      const q = logLogs[v];
      const w = powers[u] / (powers[u] + powers[v]);
      const m = q + w * (p - q);
      const lean = w * (1 - w) * (p - q);
      const gRise = share * (m - g);
      const gTurn = share * (lean * (p - q) - 2 * gRise);
      const inverse = 1 / (a + theta - 1);
      const r = (a * gRise + 1) * inverse;
      const own = p + q + (1 - a) * gRise - 2 * m + r;
      logLikelihood += (theta - 1) * (p + q) + (1 - 2 * theta) * g - a - logs[u] - logs[v];
      slope += own;
      bend += (inverse - 1) * a * (gTurn + gRise * gRise) + gTurn - 2 * lean * (p - q) - r * r;
      product *= inverse;
      if ((i & 15) === 15) {
        logLikelihood -= Math.log(product);
        product = 1;
      }
      if (!each) continue;
      const perShare = a * ((inverse - 1) * gRise - r * inverse) - 2;
      const skew = lean * (a * (inverse - 1) + 1 - 2 * theta);
      each.own[i] = own;
      each.byFirst[i] = (1 + w * perShare + skew) / (lower[u] * logs[u]);
      each.bySecond[i] = (1 + (1 - w) * perShare - skew) / (lower[v] * logs[v]);
    }
    return { logLikelihood: logLikelihood - Math.log(product), slope, bend };
  };
}
