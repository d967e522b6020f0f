"""The benchmark's models in NumPy and SciPy: vectorised, with no sort and no needless CDF."""

import numpy as np
import scipy
from scipy import optimize, special, stats

from bancassurance import mergers  # noqa: F401 (a model, found by name)
from capital import aggregate_capital, chunk_sizes
from stop_loss import StopLossGroup

VERSION = f"{np.__version__}/{scipy.__version__}"


def correlated_normals(rng, parameter, size, paths):
    normals = rng.standard_normal((size, paths))
    if np.ndim(parameter) == 2:
        return np.linalg.cholesky(parameter) @ normals
    return np.sqrt(1 - parameter) * normals + np.sqrt(parameter) * rng.standard_normal(paths)


def gumbel_uniforms(rng, theta, size, paths):
    """Marshall and Olkin's method, with Kanter's formula for the stable frailty."""
    a = 1 / theta
    angle = rng.uniform(0, np.pi, paths)
    frailty = np.sin(a * angle) / np.sin(angle) ** theta
    frailty *= (np.sin((1 - a) * angle) / rng.standard_exponential(paths)) ** (theta - 1)
    return np.exp(-((rng.standard_exponential((size, paths)) / frailty) ** a))


def losses(risk, draws, are_normal):
    mean, cv = risk["mean"], risk["sd"] / risk["mean"]
    if risk["distribution"] == "gamma":
        uniforms = special.ndtr(draws) if are_normal else draws
        return mean * cv**2 * special.gammaincinv(cv**-2, uniforms)
    normals = draws if are_normal else special.ndtri(draws)
    if risk["distribution"] == "normal":
        return mean + risk["sd"] * normals
    variance = np.log1p(cv**2)
    return np.exp(np.log(mean) - variance / 2 + np.sqrt(variance) * normals)


def aggregate(risks, family, parameter, level, paths, df=None):
    parameter = np.asarray(parameter)

    def totals(rng, count):
        if family == "gumbel":
            draws = gumbel_uniforms(rng, float(parameter), len(risks), count)
        else:
            draws = correlated_normals(rng, parameter, len(risks), count)
        if family == "t":
            draws = special.stdtr(df, draws * np.sqrt(df / rng.chisquare(df, count)))
        return sum(losses(risk, row, family == "gauss") for risk, row in zip(risks, draws))

    def run(seed):
        rng = np.random.default_rng(seed)
        chunks = [totals(rng, count) for count in chunk_sizes(paths)]
        return aggregate_capital(np.concatenate(chunks), risks, level)

    return run


def rde(**inputs):
    group = StopLossGroup(**inputs)

    def run(seed):
        values = group.draw(seed)
        consolidated = group.capital(values.sum(axis=0, keepdims=True))
        crt = group.capital(group.settle(values, group.tied, np.empty_like(values)))
        return group.capital(values), consolidated, crt

    return run


def rde_grid(ratios, **inputs):
    group = StopLossGroup(**inputs)
    positions = np.empty((group.size, group.paths))
    return group.grid(ratios, lambda values, tied: group.capital(group.settle(values, tied, positions)))


def kendall(data):
    return lambda seed: stats.kendalltau(data[:, 0], data[:, 1])[0]


def pseudo_observations(data):
    return stats.rankdata(data, axis=0).T / (len(data) + 1)


def maximise(loglik, low, high):
    best = optimize.minimize_scalar(lambda x: -loglik(x), bounds=(low, high), method="bounded")
    return best.x, -best.fun


def fit_gumbel(data):
    def run(seed):
        x = -np.log(pseudo_observations(data))
        log_x = np.log(x)
        sum_x, sum_log_x = x.sum(), log_x.sum()

        def loglik(theta):
            log_s = np.log(np.exp(theta * log_x).sum(axis=0))
            a = np.exp(log_s / theta)
            terms = (1 / theta - 2) * log_s + np.log(a + theta - 1) - a
            return terms.sum() + sum_x + (theta - 1) * sum_log_x

        return maximise(loglik, 1, 20)

    return run


def fit_t(data):
    """By profile likelihood, so that the quantiles are worked out once for each df."""

    def best_rho(uniforms, df):
        x, y = special.stdtrit(df, uniforms)
        squares, product = x * x + y * y, x * y
        gammas = special.gammaln([df / 2 + 1, df / 2, (df + 1) / 2]) @ [1, 1, -2]
        fixed = len(x) * gammas + (df + 1) / 2 * np.log((1 + x * x / df) * (1 + y * y / df)).sum()

        def loglik(rho):
            distances = np.log1p((squares - 2 * rho * product) / (df * (1 - rho**2))).sum()
            return fixed - len(x) / 2 * np.log1p(-(rho**2)) - (df + 2) / 2 * distances

        return maximise(loglik, -0.999, 0.999)

    def run(seed):
        uniforms = pseudo_observations(data)
        log_df, loglik = maximise(lambda at: best_rho(uniforms, np.exp(at))[1], 0, np.log(100))
        return best_rho(uniforms, np.exp(log_df))[0], np.exp(log_df), loglik

    return run
