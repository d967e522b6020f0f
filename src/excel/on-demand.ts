import { noSolution } from "../core/failure";

/** What a module exports, by itself or in a list. */
export function exportsOf(module: object): unknown[] {
  return Object.values(module).flat();
}

/** Fetches a module and picks a declaration or a job from it. A failed fetch can be tried again. */
export async function onDemand<Item>(name: string, module: Promise<object>): Promise<Item> {
  const loaded = await module.catch(() => {
    throw noSolution(
      "Part of Conglo could not be fetched. Check the connection and enter the formula again, or reopen the workbook.",
    );
  });
  return exportsOf(loaded).find(
    (item) => (item as { name?: string } | null)?.name === name,
  ) as Item;
}
