import type { ScenarioSource } from "../jobs";
import { sum, times } from "../numerics/arrays";
import { correlationRoot } from "../numerics/correlation-root";
import { blockColumns } from "../sampling/columns";
import { lowerTriangularProduct } from "../sampling/triangular-product";
import type { Uniforms } from "../sampling/uniforms";
import { normalTable } from "../tables/table-store";
import { lossValuation } from "./balance-sheets";
import type { YearShocks } from "./calendar";
import type { BancassuranceModel } from "./model";

/**
 * The credit factor takes the first dimensions, a year each, then come the rate, the stock and the
 * lines. The market's paths are thus the same whatever the lines, and a firm's are the same whatever
 * the other firms.
 */
export function shockSampler({
  years,
  correlation,
  creditCorrelations,
}: BancassuranceModel): (uniforms: Uniforms) => readonly YearShocks[] {
  const normals = normalTable();
  const joined = creditCorrelations
    ? [[1, ...creditCorrelations], ...correlation.map((row, i) => [creditCorrelations[i], ...row])]
    : correlation;
  const correlate = lowerTriangularProduct(correlationRoot(joined));
  const columns = times(years, () => blockColumns(1 + correlation.length));
  const shocks = columns.map(([credit, ...correlated]) => ({ credit, correlated }));
  return (uniforms) => {
    const { count } = uniforms;
    columns.forEach((ofYear, year) => {
      ofYear.forEach((column, shock) => normals.draw(uniforms, shock * years + year, column));
      correlate(creditCorrelations ? ofYear : shocks[year].correlated, count);
    });
    return shocks;
  };
}

/** A column of losses for each firm. */
export const firmLosses: ScenarioSource<BancassuranceModel> = {
  name: "firm losses",
  width: ({ firms }) => firms.length,
  cost({ firms, market, ratings, correlation, years }) {
    const lines = sum(firms.map((firm) => firm.lines.length));
    const states = ratings.shares.length + 1;
    const shocks = years * correlation.length * (4 + 0.3 * correlation.length);
    const migration = 4 * states + 2 * (years - 1) * states ** 2;
    return shocks + migration + market.term * (1.5 * lines + states) + 3 * firms.length;
  },
  open(model) {
    const draw = shockSampler(model);
    const value = lossValuation(model);
    return (uniforms, losses) => value(draw(uniforms), losses, uniforms.count);
  },
};
