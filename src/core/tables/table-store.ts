import { LRUCache } from "lru-cache";
import { normalQuantile } from "../numerics/normal";
import { logProbability } from "../numerics/probability";
import { UniformTable } from "./uniform-table";

/** Room for a model of the most risks. A table takes about 50 KB. */
const tables = new LRUCache<string, object>({ max: 320 });

/** Tables outlive a run, so that a new seed or a changed input finds its pieces already fitted. */
export function storedTable<Table extends object>(key: unknown, make: () => Table): Table {
  const name = JSON.stringify(key);
  if (!tables.has(name)) tables.set(name, make());
  return tables.get(name) as Table;
}

export function normalTable(): UniformTable {
  return storedTable("normal", () => new UniformTable(normalQuantile));
}

/** ln E for a unit exponential E that falls as the uniform rises. */
export function logExponentialTable(): UniformTable {
  return storedTable(
    "log exponential",
    () => new UniformTable((lower, upper) => Math.log(-logProbability(lower, upper))),
  );
}
