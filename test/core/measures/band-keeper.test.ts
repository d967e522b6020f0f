import { TooFewKept } from "../../../src/core/jobs";
import { type Band, BandKeeper } from "../../../src/core/measures/band-keeper";
import { tailRisk } from "../../../src/core/measures/tail-risk";
import { times } from "../../../src/core/numerics/arrays";

const PATHS = 1000;

/** The numbers 1 to 1,000, shuffled over four replicates, and none below `least`. */
function riskIn(band: Band, least = 0) {
  const keeper = new BandKeeper(band);
  for (let replicate = 0; replicate < 4; replicate++) {
    const losses = Float64Array.from(
      times(250, (i) => Math.max(least, 1 + ((377 * (250 * replicate + i)) % PATHS))),
    );
    keeper.add(losses, losses.length, losses);
    keeper.endReplicate();
  }
  const { VaR, ES } = tailRisk([keeper.finish()], PATHS, 0.8);
  return [VaR.value, ES.value];
}

test.each<[Band]>([[[750, 850]], [[-Infinity, 850]], [[750, Infinity]]])(
  "the band %p gives the sorted losses' VaR and ES",
  (band) => {
    expect(riskIn(band)).toEqual([800, expect.closeTo(900.5, 9)]);
  },
);

test("an atom on the floor is counted", () => {
  expect(riskIn([900, 900], 900)).toEqual([900, expect.closeTo(900 + 5050 / 200, 9)]);
});

test.each<[Band]>([[[810, 900]], [[700, 790]]])(
  "the band %p misses VaR, and asks for another run",
  (band) => {
    expect(() => riskIn(band)).toThrow(TooFewKept);
  },
);
