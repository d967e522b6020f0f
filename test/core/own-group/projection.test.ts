import { times } from "../../../src/core/numerics/arrays";
import { BLOCK } from "../../../src/core/sampling/sampling";

const COUNT = 333;
const CENTRES = [100.1, -3, 0.7];
const COMBINATIONS = [
  { risks: [0, 1, 2], weights: [0.3, -1.7, 1] },
  { risks: [], weights: [] },
  { risks: [2], weights: [0.1] },
];
const loss = (risk: number, path: number) => 50 * Math.sin(7 * risk + path);

async function sums(kind: "drawn" | "packed", hasSimd: boolean) {
  jest.resetModules();
  const memory = hasSimd
    ? undefined
    : jest.spyOn(WebAssembly, "Memory").mockImplementation(() => {
        throw new Error("forbidden");
      });
  const { Projection } = await import("../../../src/core/own-group/projection");
  const { singlesOf } = await import("../../../src/core/own-group/group-risks");
  const block = times(kind === "packed" ? 2 : 3, () => new Float64Array(BLOCK));
  for (const risk of CENTRES.keys()) {
    const column = kind === "packed" ? singlesOf(block, risk) : block[risk];
    column.set(times(COUNT, (path) => loss(risk, path)));
  }
  const model = { kind, centres: CENTRES, marginals: CENTRES } as never;
  const columns = Projection.of(COMBINATIONS, model).apply(block, COUNT, model);
  expect(memory?.mock.calls.length ?? 1).toBe(1);
  memory?.mockRestore();
  return COMBINATIONS.map((_, at) => [...columns[at].subarray(0, COUNT)]);
}

test.each([
  ["drawn", 1e-13],
  ["packed", 2e-5],
] as const)(
  "%s risks give their weighted sums, to the same bits without SIMD",
  async (kind, error) => {
    const found = await sums(kind, true);
    COMBINATIONS.forEach(({ risks, weights }, at) => {
      const exact = (path: number) =>
        risks.reduce(
          (total, r, k) =>
            total + weights[k] * (loss(r, path) + (kind === "packed" ? CENTRES[r] : 0)),
          0,
        );
      expect(Math.max(...found[at].map((sum, path) => Math.abs(sum - exact(path))))).toBeLessThan(
        error,
      );
    });
    expect(await sums(kind, false)).toEqual(found);
  },
);
