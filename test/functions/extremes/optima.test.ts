import { fitMarginal } from "../../../src/core/distributions/fitting/fit";
import { blockMaxima, peaksOver } from "../../../src/core/extremes/fits";
import { minimiseOnGrid } from "../../../src/core/numerics/minimise-line";
import { RandomBits } from "../../../src/core/sampling/random-bits";
import { conditionalTail } from "../../../src/core/tails/conditional";
import { call } from "../../support/call";
import { expectClose } from "../../support/close";

const LOSSES = [12, 45, 7, 23, 88, 15, 31, 9, 54, 19, 140, 27].map((loss) => [loss]);

test("GEV and GPD fits are the roots of the score, as mpmath finds them at 40 digits", async () => {
  expectClose(
    await call("GEV.FIT", LOSSES, [["location", "scale", "shape"]]),
    [17.5488395796862, 13.10504802379, 0.734463828255351],
    1e-12,
  );
  expectClose(
    await call("GPD.FIT", LOSSES, 20, [["scale", "shape"]]),
    [36.2013631118257, 0.0553648056443556],
    1e-12,
  );
});

/** Makes exp and log differ in the last bit for a quarter of their results, as another host's do. */
function roundDifferently() {
  const double = new Float64Array(1);
  const words = new Int32Array(double.buffer);
  const exact = { exp: Math.exp, log: Math.log, log1p: Math.log1p, expm1: Math.expm1 };
  for (const [name, f] of Object.entries(exact)) {
    Math[name] = (x) => {
      double[0] = f(x);
      if (words[0] !== 0 && Math.imul(words[0], 2654435761) >>> 30 === 0) words[0] ^= 1;
      return double[0];
    };
  }
  return () => Object.assign(Math, exact);
}

test.each([-0.3, 0.001, 0.4])(
  "last bits of exp and log move no figure at a shape of %f",
  (shape) => {
    const random = new RandomBits("last bits");
    const losses = new Float64Array(80).map(() => (50 * (random.uniform() ** -shape - 1)) / shape);
    const columns = [losses, losses.map((loss) => loss + 80 * random.uniform())];
    const figures = () => [
      ...[blockMaxima.run(losses, () => {}), peaksOver(losses.slice().sort(), 1).fit].flatMap(
        ({ marginal, covariance }) => [
          marginal.scale,
          marginal.shape,
          covariance[1][1],
          covariance[2][2],
        ],
      ),
      ...Object.values(
        conditionalTail.run({ columns, settings: { threshold: 0.6, level: 0.99 } }, () => {})[0],
      ),
    ];
    const here = figures();
    const restore = roundDifferently();
    try {
      expectClose(figures(), here, 1e-8);
    } finally {
      restore();
    }
  },
);

test("a t fit to two clusters finds the peak that SciPy finds from the larger one", () => {
  const sample = [16.24, 16.59, 16.1, 16.3, 16.51, 0.91, 0.61, 0.83, 0.83, 0.3, -0.54, -0.31];
  expectClose(fitMarginal("t", sample).logLikelihood, -40.245093, 1e-6);
});

test("a search on a grid looks into every dip", () => {
  const twoDips = (x) => Math.min(x * x, 8 * (x - 3.4) ** 2 - 1);
  expect(minimiseOnGrid(twoDips, [-1, 0, 1, 2, 3, 4, 5]).at).toBeCloseTo(3.4, 6);
});
