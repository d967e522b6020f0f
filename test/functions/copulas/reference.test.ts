import { readCopula } from "../../../src/cells/models/copulas/copula";
import { familyIn, familyLabel } from "../../../src/cells/models/copulas/family";
import { cramerVonMises } from "../../../src/core/copulas/fitting/goodness-of-fit";
import { sampleOf } from "../../../src/core/copulas/fitting/sample";
import { pairOf } from "../../../src/core/copulas/pair";
import { edgeFit, nextTree, type TreeRequest } from "../../../src/core/copulas/vines/selection";
import { call } from "../../support/call";
import { misses } from "../../support/close";
import { edgesOf, options } from "../../support/copulas";
import { hFunction } from "../../support/h-function";
import { input } from "../../support/inputs";
import { rowsOf } from "../../support/reports";
import { describeWithShared, sharedColumns } from "../../support/shared";
import cases from "./reference.json";

/* Each case names its source: R (mvtnorm, fCopulae, Hmisc), SciPy, OpenTURNS, mpmath or iason (2025). */

async function mapped(object, figure) {
  const entries = Object.entries(object).map(async ([key, value]) => [
    key,
    await figure(key, value),
  ]);
  return Object.fromEntries(await Promise.all(entries));
}

const coreCopula = async (family, parameters) =>
  readCopula(input(await call("COPULA", family, ...parameters)));

/** The sample tau behind each edge, which the block does not show, by the edge's two columns. */
function sampleTaus([names, ...rows], families) {
  const taus = {};
  const candidates = families.map((family) => ({ family }));
  let from: TreeRequest["from"] = {
    columns: names.map((_, j) => Float64Array.from(rows, (row) => row[j])),
  };
  for (let tree = 1; tree < names.length; tree++) {
    const nodes = nextTree
      .run({ from, structure: "R" }, () => {})
      .map((edge) => {
        taus[`${names[edge.first]},${names[edge.second]}`] = edge.tau;
        return { ...edge, ...edgeFit.run({ ...edge, candidates, criterion: "aic" }, () => {}) };
      });
    from = { nodes };
  }
  return taus;
}

const FIGURES = {
  async fit(data, inputs) {
    const { rho, theta, df, loglik, aic, lower, upper } = rowsOf(
      await call("COPULA.FIT", data, familyLabel(inputs)),
    );
    return mapped(
      { rho, theta, nu: df, loglik, aic, lambda_lower: lower, lambda_upper: upper },
      (_, row) => row?.[0],
    );
  },
  "tau-inversion": (data, _, expected) =>
    mapped(expected, (family) =>
      call(
        "COPULA.FIT",
        data,
        family,
        family === "gauss" ? "rho" : "theta",
        options({ method: "tau" }),
      ),
    ),
  gof([, ...rows], thetas) {
    const { points } = sampleOf([0, 1].map((j) => Float64Array.from(rows, (row) => row[j])));
    return mapped(thetas, async (family, theta) =>
      cramerVonMises(await coreCopula(family, [theta]), points),
    );
  },
  "ifm-mle": (data, _, expected) =>
    mapped(expected, async (method) => {
      const fields = [
        "mu of Loss",
        "sigma of Loss",
        "mu of ALAE",
        "sigma of ALAE",
        "theta",
        "loglik",
      ];
      const [[meanlog1, sdlog1, meanlog2, sdlog2, theta, loglik]] = await call(
        "COPULA.FIT",
        data,
        "gumbel",
        [fields],
        options({ method, margins: "lognormal" }),
      );
      return { meanlog1, sdlog1, meanlog2, sdlog2, theta, loglik };
    }),
  async elliptical(data) {
    const [gauss, t] = await Promise.all(
      ["gauss", "t"].map(async (family) =>
        rowsOf(await call("COPULA.FIT", data, family, "", options({ method: "tau" }))),
      ),
    );
    return {
      correlation: data[0].map((name) => t[name]),
      gauss_loglik: gauss.loglik[0],
      nu: t.df[0],
      t_loglik: t.loglik[0],
    };
  },
  async vine(data, { families }, expected) {
    const vine = await call("VINE.FIT", data, "", options({ families: families.join("; ") }));
    const { loglik, aic } = rowsOf(vine);
    expect(edgesOf(vine)).toHaveLength(expected.edges.length);
    const taus = sampleTaus(data, families);
    const edges = expected.edges.map(({ pair }) => {
      const edge = edgesOf(vine).find(
        ({ first, second }) => first === pair[0] && second === pair[1],
      );
      return {
        ...edge,
        ...familyIn(edge.family, ""),
        pair,
        tau: taus[pair.join()],
        given: edge.given.split("; "),
        par: [edge.parameter, edge.df],
      };
    });
    const first_tree = edgesOf(vine).map(({ first, second }) => [first, second]);
    return { first_tree, loglik: loglik[0], aic: aic[0], edges };
  },
  async copula(_, { family, rotation, par, points, z }) {
    const block = await call("COPULA", familyLabel({ family, rotation }), ...par);
    const copula = readCopula(input(block));
    const [[tau, lambda_lower, lambda_upper]] = await call("TAILDEP", block, [
      ["tau", "lower", "upper"],
    ]);
    return {
      ...{ tau, lambda_lower, lambda_upper },
      cdf: (await call("COPULA.CDF", block, points)).flat(),
      density: (await call("COPULA.PDF", block, points)).flat(),
      h_u_given_v: points.map(([u, v]) => hFunction(copula).h(u, v)),
      h_v_given_u: points.map(([u, v]) => hFunction(copula, 1).h(v, u)),
      jqep_upper: pairOf(copula).survival(z, z),
      cqep_upper: pairOf(copula).survival(z, z) / (1 - z),
    };
  },
  "paper-table3-analytical": (_, models) =>
    mapped(
      models,
      async (family, par) =>
        (await call("TAILDEP", await call("COPULA", family, ...par), [["upper", "lower"]]))[0],
    ),
  "paper-table3-finite-level": (_, { models, tail_probability: z }) =>
    mapped(models, async (family, par) => {
      const { cdf, survival } = pairOf(await coreCopula(family, par));
      return [survival(1 - z, 1 - z) / z, cdf(z, z) / z];
    }),
  quantiles: (data, { p }) =>
    mapped({ harrell_davis: "Harrell-Davis", var: "VaR", es: "ES" }, (_, field) =>
      Promise.all(p.map((level) => call("MEASURE", data, field, options({ level })))),
    ),
  async covar(data, levels) {
    return {
      covar: await call(
        "COND_VAR",
        data,
        "",
        `CoVaR given ${data[0][0]}: ${data[0][1]}`,
        options(levels),
      ),
    };
  },
};

async function check({ id, data, inputs, expected, tolerance }) {
  const kind = Object.keys(FIGURES).find((name) => id.startsWith(name));
  const figures = await FIGURES[kind](
    data && sharedColumns(data.file, data.columns, data.multiply_by),
    inputs,
    expected,
  );
  expect(misses(figures, expected, tolerance)).toEqual([]);
}

test.each(cases.filter(({ data }) => !data))("$id", check);

describeWithShared("on real data sets", () => {
  test.each(cases.filter(({ data }) => data))("$id", check);
});
