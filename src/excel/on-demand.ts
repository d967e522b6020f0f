import { noSolution } from "../core/failure";

/** What a module exports, by itself or in a list. */
export function exportsOf(module: object): unknown[] {
  return Object.values(module).flat();
}

/**
 * Gives the way to fetch a module and pick a declaration or a job from it. Calls share one fetch,
 * and one that failed is tried again.
 */
export function onDemand(name: string, fetchModule: () => Promise<object>): () => Promise<unknown> {
  let loading: Promise<unknown> | undefined;
  const pick = (module: object): unknown =>
    exportsOf(module).find((item) => (item as { name?: string } | null)?.name === name);
  const refuse = (): never => {
    loading = undefined;
    throw noSolution(
      "Part of Conglo could not be fetched. Check the connection and enter the formula again, or reopen the workbook.",
    );
  };
  return () => (loading ??= fetchModule().then(pick, refuse));
}
