// The package has no types. Only what `significance.ts` uses is declared.
declare module "jstat" {
  const jStat: {
    readonly binomial: { cdf(successes: number, trials: number, chance: number): number };
    readonly chisquare: { cdf(x: number, df: number): number };
  };
  export default jStat;
}
