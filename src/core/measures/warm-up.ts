import type { Task } from "../jobs";
import { affineMap } from "../sampling/affine-map";
import { addScaled, blockColumns } from "../sampling/columns";
import { REPLICATES } from "../sampling/sampling";
import { UniformStream } from "../sampling/uniform-stream";
import { RealTable } from "../tables/real-table";
import { normalTable } from "../tables/table-store";
import { TailKeeper } from "./tail-keeper";
import { tailRisk } from "./tail-risk";

const PATHS = 2 ** 19;
const LEVEL = 0.99;
const MIXING = [
  [1, 0, 0],
  [0.6, 0.8, 0],
  [0.6, 0, 0.8],
];

/**
 * A small simulation whose result nobody wants. It fits the normal table, and has the code that all
 * simulations share compiled before the first real one needs it.
 */
export const warmUp: Task<null, number> = {
  name: "warm-up",
  cost: () => 0,
  run() {
    const sampling = { paths: PATHS, seed: "", sampler: "sobol" } as const;
    const [losses, ...normals] = blockColumns(1 + MIXING.length);
    const [mix, toLoss] = [affineMap(MIXING), new RealTable(Math.exp, 1)];
    const keeper = new TailKeeper(LEVEL, { paths: PATHS, cautious: true });
    for (let replicate = 0; replicate < REPLICATES; replicate++) {
      const uniforms = new UniformStream(sampling, replicate);
      while (uniforms.advance()) {
        const { count } = uniforms;
        normals.forEach((column, dimension) => normalTable().draw(uniforms, dimension, column));
        mix(normals, normals, count);
        toLoss.map(normals[1], losses, count);
        addScaled(losses, 1, normals[2], count);
        keeper.add(losses, count);
      }
      keeper.endReplicate();
    }
    return tailRisk([keeper.finish()], PATHS, LEVEL).ES.value;
  },
};
