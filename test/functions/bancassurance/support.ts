import {
  SAMPLE_CORRELATION,
  SAMPLE_FIRMS,
  SAMPLE_LINES,
} from "../../../src/functions/bancassurance/parameters";
import { call } from "../../support/call";
import { byLabel } from "../../support/reports";

export const FIRMS = SAMPLE_FIRMS.map((row) => [...row]);
export const LINES = SAMPLE_LINES.map((row) => [...row]);
export const CORRELATION = SAMPLE_CORRELATION.map((row) => [...row]);

export const RATINGS = [
  ["rating", "share", "spread", "good", "fair", "poor", "default"],
  ["good", 0.5, 0.001, 0.9, 0.08, 0.02, 0],
  ["fair", 0.3, 0.01, 0.05, 0.85, 0.08, 0.02],
  ["poor", 0.2, 0.05, 0, 0.1, 0.7, 0.2],
];

/** BANC.VAR on few paths, with the sample's inputs wherever none are given. */
export async function capital({
  firms = FIRMS,
  lines = LINES,
  correlation = CORRELATION,
  market = null,
  ratings = null,
  options = {},
} = {}) {
  const settings = Object.entries({ paths: 4096, ...options });
  return byLabel(
    await call("BANC.VAR", firms, lines, correlation, market, ratings, null, settings),
  );
}
