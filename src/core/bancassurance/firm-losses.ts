import type { ScenarioSource } from "../jobs";
import { sum, times } from "../numerics/arrays";
import { correlationRoot } from "../numerics/correlation-root";
import { blockColumns } from "../sampling/columns";
import { lowerTriangularProduct } from "../sampling/triangular-product";
import { normalTable } from "../tables/table-store";
import { lossValuation } from "./balance-sheets";
import type { BancassuranceModel } from "./model";

/**
 * A column of losses for each firm. The credit factor takes the first dimensions, a year each, then
 * come the rate, the stock and the lines. The market's paths are thus the same whatever the lines,
 * and a firm's are the same whatever the other firms.
 */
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
    const { years, correlation } = model;
    const normals = normalTable();
    const correlate = lowerTriangularProduct(correlationRoot(correlation));
    const value = lossValuation(model);
    const shocks = times(years, () => {
      const [credit, ...correlated] = blockColumns(1 + correlation.length);
      return { credit, correlated };
    });
    return (uniforms, losses) => {
      const { count } = uniforms;
      shocks.forEach(({ credit, correlated }, year) => {
        [credit, ...correlated].forEach((column, shock) =>
          normals.map(uniforms.bits(shock * years + year), column, count),
        );
        correlate(correlated, count);
      });
      value(shocks, losses, count);
    };
  },
};
