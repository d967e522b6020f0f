import type { Input } from "../../cells/cell";
import { isLeftOut } from "../../cells/grid";
import { badInput } from "../../core/failure";

/** Alternating arguments as pairs. A pair that is wholly blank is left out. */
export function inPairs(args: readonly Input[], what: string): [Input, Input][] {
  const pairs: [Input, Input][] = [];
  for (let at = 0; at < args.length; at += 2) {
    const [key, value] = [args[at], args[at + 1]];
    if (isLeftOut(key) && isLeftOut(value ?? key)) continue;
    if (isLeftOut(key) || !value) {
      throw badInput(
        `${key.name}: pair ${at / 2 + 1} lacks its ${value ? what : "value"}; each ${what} is followed by one value.`,
      );
    }
    pairs.push([key, value]);
  }
  return pairs;
}
