import fc from "fast-check";
import { Failure } from "../../src/core/failure";
import { CATALOGUE } from "../../src/functions/catalogue";
import { call } from "../support/call";
import { damage, damaged, quickSample } from "../support/damage";

/** Set CONGLO_FUZZ to a number of runs, and CONGLO_FUZZ_SEED too, for a longer hunt. */
const RUNS = Number(process.env.CONGLO_FUZZ ?? 30);
const SEED = Number(process.env.CONGLO_FUZZ_SEED ?? 1);

/** Words that betray a fault of ours rather than name one in the input. */
const UNEXPLAINED = /bug in Conglo|\bundefined\b|\[object |worker stopped/;

const isCell = (cell: unknown) => typeof cell === "string" || Number.isFinite(cell);

test.each(CATALOGUE)(
  "$name answers damaged input with figures or a named cause",
  async (declaration) => {
    const sample = await quickSample(declaration);
    const property = fc.asyncProperty(
      fc.array(damage, { minLength: 1, maxLength: 3 }),
      async (changes) => {
        const args = damaged(sample, changes);
        const result = await call(declaration.name, ...args).catch((error) => error);
        if (result instanceof Failure) {
          expect(["#VALUE!", "#N/A"]).toContain(result.code);
          expect(result.message).not.toMatch(UNEXPLAINED);
          expect(result.message.length).toBeGreaterThan(20);
        } else if (Array.isArray(result)) {
          expect(new Set(result.map((row) => row.length)).size).toBe(1);
          expect(result.flat().filter((cell) => !isCell(cell))).toEqual([]);
        } else {
          expect(isCell(result)).toBe(true);
        }
      },
    );
    await fc.assert(property, { seed: SEED, numRuns: RUNS });
  },
);
