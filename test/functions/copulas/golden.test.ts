import { call } from "../../support/call";
import { misses } from "../../support/close";
import { normalPairs } from "../../support/normals";
import { records } from "../../support/reports";
import golden from "./golden.json";
import { letters, options, R_VINE, risksOf } from "../../support/copulas";

/* What a seed gave at the first release. Saved workbooks rely on it, so never edit golden.json. */

const QUICK = { paths: 8192, seed: 7 };
const pair = normalPairs(120, 0.5);
const spread = (row) => [`${row}: standard error`, `${row}: lower`, `${row}: upper`];
const resampled = (name, row) =>
  call(name, pair, [spread(row)], options({ resamples: 40, seed: 7 }));

async function coVars(copula, size = 3) {
  const fields = [["CoVaR given B", "delta CoVaR given B"]];
  return Promise.all(
    ["at", "beyond"].map((condition) =>
      call("COND_VAR", risksOf(letters(size)), copula, fields, options({ ...QUICK, condition })),
    ),
  );
}

const RESULTS = {
  "vine aggregate": () =>
    call(
      "AGGREGATE",
      risksOf(letters(5)),
      R_VINE,
      [["aggregate capital", "aggregate capital: standard error"]],
      options(QUICK),
    ),
  "vine scenarios": async () =>
    (
      await call(
        "SIMULATE",
        risksOf(letters(5)),
        R_VINE,
        2,
        options({ seed: 7, sampler: "random" }),
      )
    ).slice(1),
  "vine CDF": () => call("COPULA.CDF", R_VINE, [[0.6, 0.7, 0.8, 0.9, 0.5]]),
  "vine CoVaR": () => coVars(R_VINE, 5),
  "t CoVaR": async () => coVars(await call("COPULA", "t", 0.5, 4)),
  "gumbel CoVaR": async () => coVars(await call("COPULA", "gumbel", 2)),
  "survival clayton CoVaR": async () => coVars(await call("COPULA", "survival clayton", 2)),
  "goodness of fit": async () =>
    records(await call("COPULA.SELECT", pair, options({ resamples: 49, seed: 7 }))).map((row) => [
      row.family,
      row["p-value"],
    ]),
  "tail coefficient bootstrap": () => resampled("TAILDEP.ESTIMATE", "joe upper"),
  "extremal bootstrap": () => resampled("TAIL.EXTREMAL", "extremal coefficient"),
  "conditional tail bootstrap": () => resampled("TAIL.CONDITIONAL", "conditional probability"),
};

test.each(Object.keys(RESULTS))("%s stays as released", async (name) => {
  expect(misses(await RESULTS[name](), golden[name], { abs: 0, rel: 1e-8 })).toEqual([]);
});
