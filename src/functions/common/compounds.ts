import { type Compound, isCompound } from "../../core/compounds/compound";
import { compoundTable } from "../../core/compounds/tabulate";
import type { Marginal } from "../../core/distributions/distribution";
import { Failure } from "../../core/failure";
import type { Runner } from "../../engine/runner";
import { inOrder } from "./parallel";

/** Has the workers tabulate each compound. The engine keeps the tables, so each is made once. */
export function tabulated(
  runner: Runner,
  argument: string,
  names: readonly string[],
  risks: readonly (Marginal | Compound)[],
): Promise<Marginal[]> {
  return inOrder(
    risks.map(async (risk, at) => {
      try {
        return isCompound(risk) ? await runner.run(compoundTable, risk) : risk;
      } catch (error) {
        const isRefusal =
          error instanceof Failure && error.constructor === Failure && error.code === "#VALUE!";
        throw isRefusal
          ? new Failure(error.code, `${argument}, ${names[at]}: ${error.message}`)
          : error;
      }
    }),
  );
}
