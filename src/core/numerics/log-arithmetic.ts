/** ln(1 + e^x) */
export function log1pExp(x: number): number {
  return x > 0 ? x + Math.log1p(Math.exp(-x)) : Math.log1p(Math.exp(x));
}

/** ln(1 - e^x) for x <= 0 */
export function log1mExp(x: number): number {
  return x > -Math.LN2 ? Math.log(-Math.expm1(x)) : Math.log1p(-Math.exp(x));
}

/** ln(1 - e^-s) from ln s, for an s that may underflow. */
export function logExponentialCdf(logS: number): number {
  return logS < -40 ? logS : log1mExp(-Math.exp(logS));
}

/** ln(-ln(1 - p)) from ln p: the inverse of `logExponentialCdf`. */
export function logExponentialQuantile(logP: number): number {
  return logP < -40 ? logP : Math.log(-log1mExp(logP));
}

/** ln(e^x - 1) for x >= 0 */
export function logExpm1(x: number): number {
  return x + log1mExp(-x);
}

/** ln(e^a + e^b) */
export function logAddExp(a: number, b: number): number {
  return a === b ? a + Math.LN2 : Math.max(a, b) + Math.log1p(Math.exp(-Math.abs(a - b)));
}

/** ln Σ e^x */
export function logSumExp(logs: Float64Array): number {
  let largest = -Infinity;
  for (let i = 0; i < logs.length; i++) largest = Math.max(largest, logs[i]);
  if (!Number.isFinite(largest)) return largest;
  let total = 0;
  for (let i = 0; i < logs.length; i++) total += Math.exp(logs[i] - largest);
  return largest + Math.log(total);
}
