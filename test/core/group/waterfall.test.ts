import fc from "fast-check";
import { compiledEvaluator } from "../../../src/core/kernels/compiled-evaluator";
import type { Evaluator } from "../../../src/core/kernels/evaluator";
import { Kernel } from "../../../src/core/kernels/kernel";
import { plainEvaluator } from "../../../src/core/kernels/plain-evaluator";
import type { Transfer } from "../../../src/core/group/group";
import { type Arrangement, settleTransfers } from "../../../src/core/group/waterfall";
import { TailKeeper } from "../../../src/core/measures/tail-keeper";
import { sum, times } from "../../../src/core/numerics/arrays";
import { blockColumns } from "../../../src/core/sampling/columns";
import { RandomBits } from "../../../src/core/sampling/random-bits";
import { BLOCK } from "../../../src/core/sampling/sampling";

function kernelOf(arrangement: Arrangement) {
  const kernel = new Kernel();
  const size = arrangement.parents.length;
  const [values, liabilities] = [0, size].map((first) =>
    times(size, (i) => kernel.column(first + i)),
  );
  const { positions } = settleTransfers(kernel, arrangement, values, liabilities);
  kernel.sums.push(...positions);
  return kernel;
}

function settle(arrangement: Arrangement, netValues: number[], liabilities: number[]) {
  const totals = new Float64Array(netValues.length);
  const columns = [...netValues, ...liabilities].map((value) => Float64Array.of(value));
  plainEvaluator(kernelOf(arrangement))(columns, 1, [], totals);
  return [...totals];
}

const transfer = (
  from: number,
  to: number,
  type: Transfer["type"],
  share = 1,
  limit = Infinity,
) => ({
  from,
  to,
  type,
  share,
  limit,
});
const keeping = (...amounts: number[]) => amounts.map((fixed) => ({ fixed, ofLiabilities: 0 }));

describe("worked scenarios", () => {
  const twoTiers = {
    parents: [-1, 0, 0],
    ownership: [1, 1, 1],
    tied: keeping(10, 4, 4),
    capacity: "surplus",
  } as const;
  const stopLoss = [transfer(0, 2, "stop loss")];

  test.each<[string, Arrangement, number[], number[]]>([
    ["surplus moves up", { ...twoTiers, transfers: [] }, [12, 7, -2], [15, 4, -2]],
    [
      "a minority keeps its share of the surplus",
      { ...twoTiers, ownership: [1, 0.75, 0.5], transfers: stopLoss },
      [12, 8, -2],
      [10, 5, 3],
    ],
    [
      "a stop loss restores tied capital",
      { ...twoTiers, transfers: stopLoss },
      [20, 7, -2],
      [17, 4, 4],
    ],
    ["the parent keeps its own", { ...twoTiers, transfers: stopLoss }, [12, 7, -2], [10, 4, 3]],
    [
      "own capacity leaves the surplus out",
      { ...twoTiers, transfers: stopLoss, capacity: "own" },
      [12, 7, -2],
      [13, 4, 0],
    ],
    [
      "a limit caps the claim",
      { ...twoTiers, transfers: [transfer(0, 2, "guarantee", 1, 1.5)] },
      [20, 4, -2],
      [18.5, 4, -0.5],
    ],
    [
      "claims are paid pro rata",
      { ...twoTiers, transfers: [transfer(0, 1, "guarantee"), transfer(0, 2, "quota share", 0.2)] },
      [14, -2, 1],
      [10, -1, 4],
    ],
    [
      "the lower tier settles first",
      {
        parents: [-1, 0, 1],
        ownership: [1, 1, 1],
        tied: [...keeping(10, 5), { fixed: 0, ofLiabilities: 0.1 }],
        transfers: [transfer(1, 2, "stop loss"), transfer(0, 2, "stop loss", 0.5)],
        capacity: "surplus",
      },
      [20, 6, -2],
      [18, 5, 1],
    ],
  ])("%s", (_, arrangement, netValues, positions) => {
    expect(settle(arrangement, netValues, [10, 20, 30])).toEqual(positions);
  });
});

function randomArrangement(random: RandomBits): Arrangement {
  const parents = times(1 + random.below(7), (i) => (i === 0 ? -1 : random.below(i)));
  const types = ["stop loss", "guarantee", "quota share"] as const;
  const transfers = parents.flatMap((parent, to) =>
    [parent, parents[parent] ?? -1]
      .filter((from) => from >= 0 && random.below(3) > 0)
      .map((from) =>
        transfer(
          from,
          to,
          types[random.below(3)],
          [1, random.uniform()][random.below(2)],
          [2, Infinity][random.below(2)],
        ),
      ),
  );
  const tied = parents.map(() => ({
    fixed: random.below(8) - 2,
    ofLiabilities: random.below(2) / 10,
  }));
  const ownership = parents.map(() => [1, 0.6][random.below(2)]);
  return { parents, ownership, tied, transfers, capacity: random.below(2) ? "own" : "surplus" };
}

test("capital is conserved in every scenario", () => {
  const property = fc.property(fc.nat(), (seed) => {
    const random = new RandomBits(String(seed));
    const arrangement = randomArrangement(random);
    const [values, liabilities] = times(2, () =>
      arrangement.parents.map(() => 20 * random.uniform() - 6),
    );
    expect(sum(settle(arrangement, values, liabilities))).toBeCloseTo(sum(values), 11);
  });
  fc.assert(property, { seed: 3, numRuns: 300 });
});

test("the compiled route gives the plain route's bits", () => {
  const property = fc.property(fc.nat(), (seed) => {
    const random = new RandomBits(String(seed));
    const arrangement = randomArrangement(random);
    const kernel = kernelOf(arrangement);
    kernel.tails.push(...kernel.sums);
    kernel.sums.push(kernel.below(kernel.tails[0], kernel.one));
    const blocks = times(3, () =>
      blockColumns(2 * arrangement.parents.length).map((column) =>
        column.map(() => 20 * random.uniform() - 6),
      ),
    );
    const run = (evaluate: Evaluator) => {
      const keepers = kernel.tails.map(
        () => new TailKeeper(0.9, { paths: 16 * BLOCK, cautious: false }),
      );
      const totals = new Float64Array(kernel.sums.length);
      blocks.forEach((columns, block) => evaluate(columns, BLOCK - 2 * block, keepers, totals));
      return { totals, tails: keepers.map((keeper) => keeper.finish()) };
    };
    expect(run(compiledEvaluator(kernel)!)).toEqual(run(plainEvaluator(kernel)));
  });
  fc.assert(property, { seed: 4, numRuns: 25 });
});
