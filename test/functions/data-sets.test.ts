import { call } from "../support/call";
import { misses } from "../support/close";
import { describeWithShared, sharedColumns } from "../support/shared";
import cases from "./data-sets.json";
import { byLabel, records } from "../support/reports";

/* Each case names its source: R (stats, evd, fGarch), statsmodels, SciPy, OpenTURNS or mpmath. */

const ERROR = "standard error";

async function estimates(data, options = {}) {
  return byLabel(
    await call("TAILDEP.ESTIMATE", data, "", Object.entries({ resamples: 0, ...options })),
  );
}

/** How to get each kind of case's figures from the worksheet functions. */
const FIGURES = {
  async correlation(data) {
    const matrix = async (method) =>
      (await call("CORREL", data, method)).slice(1).map((row) => row.slice(1));
    return {
      pearson: await matrix("pearson"),
      spearman: await matrix("spearman"),
      kendall: await matrix("kendall"),
    };
  },
  async rolling(data, { window, last_rows }) {
    const rows = records(
      await call(
        "CORREL.ROLLING",
        data.map((row) => row.slice(0, 2)),
        window,
      ),
    );
    return {
      correlation: last_rows.map((last) => rows.find(({ row }) => row === last).correlation),
    };
  },
  async "tail-estimators"(data, { k }) {
    const rows = await estimates(data, { p: k });
    return {
      joe_upper: rows["joe upper"].value,
      ss_upper: rows["schmidt-stadtmueller upper"].value,
      ss_lower: rows["schmidt-stadtmueller lower"].value,
      cg_lower_at_k: rows["lower path 2"].value,
      cg_lower_mean_to_k: rows["caillault-guegan lower"].value,
    };
  },
  async "tail-ties"(data, inputs) {
    const reports = await Promise.all(inputs.k.map((k) => estimates(data, { k })));
    expect(reports[0].notes.value).toMatch(/ties at the cut-off/);
    return {
      joe_upper: reports.map((rows) => rows["joe upper"].value),
      ss_upper: reports.map((rows) => rows["schmidt-stadtmueller upper"].value),
    };
  },
  async plateau(data) {
    const rows = await estimates(data);
    const plateau = ({ k, value }) => ({ start: k, estimate: value });
    return {
      lower: plateau(rows["caillault-guegan lower"]),
      upper: plateau(rows["caillault-guegan upper"]),
    };
  },
  async exceedance(data, { upper, lower }) {
    const curve = async (levels) =>
      records(await call("TAIL.CURVE", data, levels)).map((row) => ({
        ...row,
        jqep: row.JQEP,
        cqep: row.CQEP,
      }));
    return { upper: await curve(upper), lower: await curve(lower) };
  },
  async "chi-plot"(data, { rows }) {
    const points = records(await call("CHIPLOT", data));
    const chosen = rows.map((row) => points.find((point) => point.row === row));
    return { chi: chosen.map(({ chi }) => chi), lambda: chosen.map(({ lambda }) => lambda) };
  },
  async extremal(data, { w }) {
    const [A] = await call("TAIL.EXTREMAL", data, [w.map((weight) => `pickands ${weight}`)]);
    return { A, extremal_coefficient: await call("TAIL.EXTREMAL", data, "extremal coefficient") };
  },
  async conditional(data) {
    const labels = ["a", "b", "m", "s", "loglik", "conditional probability", "median level"];
    const [[a, b, m, s, loglik, probability, median_level]] = await call("TAIL.CONDITIONAL", data, [
      labels,
    ]);
    return { a, b, m, s, loglik, probability, median_level };
  },
  async gev(data, { return_periods }) {
    const { location, scale, shape, loglik, ...rows } = byLabel(await call("GEV.FIT", data));
    const levels = return_periods.map((period) => rows[`return level ${period}`]);
    return {
      ...{ mu: location.value, sigma: scale.value, xi: shape.value, loglik: loglik.value },
      se: [location, scale, shape].map((row) => row[ERROR]),
      return_level: levels.map((row) => row.value),
      return_level_se: levels.map((row) => row[ERROR]),
    };
  },
  async gpd(data, { threshold, p }) {
    const reports = await Promise.all(
      p.map(async (level) =>
        byLabel(await call("GPD.FIT", data, threshold, "", [["level", level]])),
      ),
    );
    const [{ exceedances, scale, shape, loglik }] = reports;
    const [plotted] = records(await call("GPD.THRESHOLDS", data, threshold));
    return {
      ...{
        exceedances: exceedances.value,
        beta: scale.value,
        xi: shape.value,
        loglik: loglik.value,
      },
      se: [scale[ERROR], shape[ERROR]],
      var: reports.map(({ VaR }) => VaR.value),
      var_se: reports.map(({ VaR }) => VaR[ERROR]),
      es: reports.map(({ ES }) => ES.value),
      mean_excess: plotted["mean excess"],
      modified_scale: plotted["modified scale"],
    };
  },
  async var1(data) {
    const [names] = data;
    const rows = records(await call("FACTORS.FIT", data, "VAR"));
    const value = (name, label) =>
      rows.find((row) => row.factor === name && row.parameter === label)?.value;
    const covariance = (a, b) =>
      value(a, `covariance ${b}`) ?? value(b, `covariance ${a}`) ?? value(a, "variance");
    return {
      c: names.map((name) => value(name, "constant")),
      A: names.map((name) => names.map((other) => value(name, `lag 1 ${other}`))),
      Sigma: names.map((name) => names.map((other) => covariance(name, other))),
    };
  },
  async garch(data) {
    return Object.fromEntries(
      records(await call("FACTORS.FIT", data, "GARCH")).map((row) => [row.parameter, row.value]),
    );
  },
};

describeWithShared("on real data sets", () => {
  test.each(cases)("$id", async ({ id, data, inputs, expected, tolerance }) => {
    const kind = Object.keys(FIGURES).find((name) => id.startsWith(`${name}-`));
    const figures = await FIGURES[kind](
      sharedColumns(data.file, data.columns, data.multiply_by),
      inputs,
    );
    expect(misses(figures, expected, tolerance)).toEqual([]);
  });
});
