/** ln(lower), taken from whichever of the two complementary probabilities holds the digits. */
export function logProbability(lower: number, upper: number): number {
  return lower < upper ? Math.log(lower) : Math.log1p(-upper);
}

/** A probability and its complement, each to full relative accuracy. */
export interface Tails {
  readonly lower: number;
  readonly upper: number;
}

export function tailsFromLogLower(logLower: number): Tails {
  return { lower: Math.exp(logLower), upper: -Math.expm1(logLower) };
}

export function swapTails({ lower, upper }: Tails): Tails {
  return { lower: upper, upper: lower };
}

export function tailsOf(probability: number, reflected: boolean = false): Tails {
  const tails = { lower: probability, upper: 1 - probability };
  return reflected ? swapTails(tails) : tails;
}
