interface Bracket {
  readonly low: number;
  readonly high: number;
  readonly atLow: number;
  readonly atHigh: number;
}

/**
 * Chandrupatla's root search (1997) as a generator that yields points and is sent the values there,
 * so that one method serves plain and asynchronous functions. The ends must differ in sign.
 */
function* search(bracket: Bracket, tolerance: number): Generator<number, number, number> {
  let { low: a, high: b, atLow: fa, atHigh: fb } = bracket;
  if (fa === 0) return a;
  if (fb === 0) return b;
  for (let share = 0.5; ;) {
    const x = a + share * (b - a);
    const fx = yield x;
    const sameSide = Math.sign(fx) === Math.sign(fa);
    const [c, fc] = sameSide ? [a, fa] : [b, fb];
    if (!sameSide) [b, fb] = [a, fa];
    [a, fa] = [x, fx];

    const best = Math.abs(fa) < Math.abs(fb) ? a : b;
    const margin = (2 * Number.EPSILON * Math.abs(best) + tolerance) / Math.abs(b - a);
    if (fx === 0 || !(margin < 0.5)) return best;

    const span = (a - b) / (c - b);
    const rise = (fa - fb) / (fc - fb);
    const interpolated =
      rise * rise < span && (1 - rise) ** 2 < 1 - span
        ? ((fa / (fb - fa)) * fc) / (fb - fc) +
          (((c - a) / (b - a)) * (fa / (fc - fa)) * fb) / (fc - fb)
        : 0.5;
    share = Math.min(1 - margin, Math.max(margin, interpolated));
  }
}

/** A root of `f` between two points at which it differs in sign. */
export function findRoot(
  f: (x: number) => number,
  low: number,
  high: number,
  tolerance: number = 1e-14 * Math.abs(high - low),
): number {
  const steps = search({ low, high, atLow: f(low), atHigh: f(high) }, tolerance);
  let step = steps.next();
  while (!step.done) step = steps.next(f(step.value));
  return step.value;
}

export async function findRootAsync(
  f: (x: number) => Promise<number>,
  bracket: Bracket,
  tolerance: number,
): Promise<number> {
  const steps = search(bracket, tolerance);
  let step = steps.next();
  while (!step.done) step = steps.next(await f(step.value));
  return step.value;
}
