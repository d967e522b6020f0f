import { FIRST_DISTRIBUTIONS, RISKS } from "../../src/cells/models/marginals/columns";
import { EVERY_FAMILY } from "../../src/core/copulas/fitting/candidates";
import { DEFAULT_CANDIDATES } from "../../src/core/distributions/fitting/fit";

/* A longer list here would change what a saved workbook gives, so none may grow. */

test("the default candidates of the fits", () => {
  expect(DEFAULT_CANDIDATES.join(" ")).toBe("normal lognormal gamma t weibull pareto gpd gev");
  expect(EVERY_FAMILY.map(({ family }) => family).join(" ")).toBe(
    "gauss t clayton gumbel frank joe",
  );
});

const spelled = (vocabulary) =>
  Object.entries<string[]>(vocabulary).map((entry) => entry.flat().join(", "));

test("the headings that mark a risks table and draw near misses", () => {
  expect(spelled(RISKS.columns)).toEqual([
    "name, risk, risk name, entity, unit, business unit, line, label",
    "distribution, dist, family, marginal, distribution type",
    "mean, average, expected, expected value, expected loss, expectation",
    "sd, std dev, st dev, std, standard deviation, std deviation",
    "cv, coefficient of variation, CoV",
    "mu, meanlog, μ",
    "sigma, sdlog, σ",
    "shape, xi, ξ",
    "scale",
    "df, degrees of freedom, dof, nu, ν",
    "location, loc",
    "tail probability, exceedance probability",
    "body",
  ]);
});

test("the distributions whose names mark a risks table", () => {
  expect(spelled(FIRST_DISTRIBUTIONS)).toEqual([
    "normal, gauss, gaussian, norm",
    "lognormal, lognorm, lnorm",
    "gamma",
    "t, student, student t, student's t",
    "weibull",
    "pareto, lomax, pareto ii",
    "gpd, generalised pareto, generalized pareto",
    "gev, generalised extreme value, generalized extreme value",
    "hybrid, spliced, semi-parametric",
  ]);
});
