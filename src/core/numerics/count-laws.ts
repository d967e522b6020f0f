import { betaTails } from "./incomplete-beta";
import { gammaTails, logGammaKernel } from "./incomplete-gamma";
import { logBeta } from "./log-gamma";

/** The law of a count. Both functions take a whole number of at least 0. */
export interface CountLaw {
  mass(count: number): number;
  cdf(count: number): number;
}

function logChoose(all: number, some: number): number {
  if (some < 0 || some > all) return -Infinity;
  return some === 0 || some === all ? 0 : -Math.log1p(all) - logBeta(some + 1, all - some + 1);
}

/** ln(p^successes (1 - p)^failures), with 0^0 as 1. */
function logChance(p: number, successes: number, failures: number): number {
  return (successes && successes * Math.log(p)) + (failures && failures * Math.log1p(-p));
}

export function poissonLaw(mean: number): CountLaw {
  return {
    mass: (count) =>
      mean === 0 ? +(count === 0) : Math.exp(logGammaKernel(count + 1, Math.log(mean))) / mean,
    cdf: (count) => gammaTails(count + 1, Math.log(mean)).upper,
  };
}

export function binomialLaw(
  trials: number,
  p: number,
): CountLaw & { survival(count: number): number } {
  return {
    mass: (count) => Math.exp(logChoose(trials, count) + logChance(p, count, trials - count)),
    cdf: (count) => (count >= trials ? 1 : betaTails(count + 1, trials - count, p).upper),
    survival: (count) => (count >= trials ? 0 : betaTails(count + 1, trials - count, p).lower),
  };
}

/** The failures that come before so many successes. */
export function negativeBinomialLaw(successes: number, p: number): CountLaw {
  return {
    mass: (count) =>
      Math.exp(logChoose(count + successes - 1, count) + logChance(p, successes, count)),
    cdf: (count) => betaTails(successes, count + 1, p).lower,
  };
}

/** The marked items among those drawn without replacement. */
export function hypergeometricLaw(drawn: number, marked: number, all: number): CountLaw {
  const mass = (count: number): number =>
    Math.exp(
      logChoose(marked, count) + logChoose(all - marked, drawn - count) - logChoose(all, drawn),
    );
  const tail = (from: number, step: number): number => {
    let sum = 0;
    for (let count = from, term = mass(from); term > 1e-17 * sum; term = mass((count += step)))
      sum += term;
    return sum;
  };
  return {
    mass,
    cdf: (count) => (count < (drawn * marked) / all ? tail(count, -1) : 1 - tail(count + 1, 1)),
  };
}
