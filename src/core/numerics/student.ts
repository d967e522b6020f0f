import { betaTailsFromLogs } from "./incomplete-beta";
import { logBeta } from "./log-gamma";
import { normalCdf, normalQuantile } from "./normal";
import { log1pExp } from "./log-arithmetic";

/** From here the first term of the expansion in 1/df beats the continued fraction's rounding. */
const NEARLY_NORMAL_DF = 1e7;

/** ln(t^2 / df), which stays finite where t^2 would overflow. */
function logRatio(df: number, logT: number): number {
  return 2 * logT - Math.log(df);
}

function logPdfAt(df: number, logT: number): number {
  return -0.5 * ((df + 1) * log1pExp(logRatio(df, logT)) + Math.log(df)) - logBeta(df / 2, 0.5);
}

/** P(T > e^logT) */
function studentTailAtLog(df: number, logT: number): number {
  if (df >= NEARLY_NORMAL_DF) {
    const t = Math.min(Math.exp(logT), 40);
    return normalCdf(-t * (1 - (t * t + 1) / (4 * df)));
  }
  const ratio = logRatio(df, logT);
  return 0.5 * betaTailsFromLogs(df / 2, 0.5, -log1pExp(ratio), -log1pExp(-ratio)).lower;
}

export function studentLogPdf(df: number, t: number): number {
  return logPdfAt(df, Math.log(Math.abs(t)));
}

/** Keeps its relative accuracy in the lower tail; use `studentCdf(df, -t)` for the upper one. */
export function studentCdf(df: number, t: number): number {
  const tail = studentTailAtLog(df, Math.log(Math.abs(t)));
  return t < 0 ? tail : 1 - tail;
}

/** ln t for the t > 0 that is exceeded with probability `tail`, which is below 1/2. */
export function logStudentQuantile(df: number, tail: number): number {
  const z = -normalQuantile(tail);
  const nearNormal = Math.log(z * (1 + (z * z + 1) / (4 * df)));
  if (df >= NEARLY_NORMAL_DF) return nearNormal;

  const target = Math.log(tail);
  const powerLaw = 0.5 * Math.log(df) - (target + Math.log(df) + logBeta(df / 2, 0.5)) / df;
  let logT = z * z > df ? powerLaw : nearNormal;
  // The log tail is concave in ln t, so Newton's method overshoots at most once.
  for (let iteration = 0; iteration < 100; iteration++) {
    const logTail = Math.log(studentTailAtLog(df, logT));
    const step = (logTail - target) / Math.exp(logT + logPdfAt(df, logT) - logTail);
    if (!Number.isFinite(step)) break;
    logT += step;
    if (Math.abs(step) < 1e-8 || Math.abs(logTail - target) < 1e-15) break;
  }
  return logT;
}

export function studentQuantile(df: number, lower: number, upper: number = 1 - lower): number {
  const tail = Math.min(lower, upper);
  if (tail >= 0.5) return 0;
  const size = tail <= 0 ? Infinity : Math.exp(logStudentQuantile(df, tail));
  return lower < upper ? -size : size;
}
