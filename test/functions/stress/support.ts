import { call } from "../../support/call";
import { byLabel } from "../../support/reports";

export const RISKS = [
  ["name", "distribution", "mean", "sd"],
  ["Equity", "normal", 0, 100],
  ["Credit", "normal", 20, 50],
  ["Lapse", "normal", 0, 30],
];

/** The report of STRESS or AGGREGATE.EVENTS by label. A copula is given by COPULA's arguments. */
export async function report(name, risks, copula, table, options = {}) {
  const block = copula && (await call("COPULA", ...copula));
  const settings = Object.entries({ paths: 65536, ...options });
  return byLabel(await call(name, risks, block, table, null, settings));
}
