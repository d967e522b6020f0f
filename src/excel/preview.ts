import { noSolution } from "../core/failure";
import type { Engine } from "../engine/engine";

/**
 * The engine for a formula preview. Excel asks for one at each selection within a formula that is
 * being edited, so it gives what has been computed already, and starts nothing.
 */
export function cacheOnly(engine: Engine): Engine {
  const refuse = (): Promise<never> =>
    Promise.reject(noSolution("Not calculated yet. Enter the formula to see its result."));
  const overrides: Pick<Engine, "remember" | "runner" | "turn"> = {
    remember: (key) => engine.remember(key, refuse),
    runner: (...args) => ({
      ...engine.runner(...args),
      run: refuse,
      simulate: refuse,
      simulateAll: refuse,
    }),
    turn: () => engine.turn(),
  };
  return Object.assign(Object.create(engine) as Engine, overrides);
}
