import type { Kernel, Term } from "./kernel";

/** A position after cover of its whole gap below `floor`, up to a limit, has been paid in full. */
export function restored(kernel: Kernel, position: Term, floor: Term, limit: number): Term {
  if (limit === Infinity) return kernel.max(position, floor);
  return kernel.max(position, kernel.min(floor, kernel.add(position, kernel.constant(limit))));
}
