"""Poisson numbers of lognormal claims under a t copula: claim by claim, and from FFT tables."""

import numpy as np
from scipy import fft, special

from capital import chunk_sizes, tail_risk
from with_numpy import correlated_normals

# The fewest points with which VaR from 50% to 99.99% holds to 5e-4 on these lines.
POINTS = 2**13
TILT = 10


def student_draws(rng, rho, df, size, paths):
    return correlated_normals(rng, rho, size, paths) * np.sqrt(df / rng.chisquare(df, paths))


def mean_of(risk):
    return risk["frequency"] * np.exp(risk["mu"] + risk["sigma"] ** 2 / 2)


def capital(totals, risks, level):
    return tail_risk(totals, "VaR", level) - sum(map(mean_of, risks))


def yearly_totals(rng, risk, years):
    counts = rng.poisson(risk["frequency"], years)
    claims = rng.standard_normal(counts.sum(), dtype=np.float32)
    claims *= risk["sigma"]
    np.exp(claims, out=claims)
    return np.exp(risk["mu"]) * np.add.reduceat(claims, np.cumsum(counts) - counts)


def by_claims(risks, rho, df, level, paths):
    """Each line's years are put in the order of the copula's draws."""

    def run(seed):
        rng = np.random.default_rng(seed)
        totals = np.zeros(paths)
        for risk, draws in zip(risks, student_draws(rng, rho, df, len(risks), paths)):
            years = [yearly_totals(rng, risk, count) for count in chunk_sizes(paths)]
            totals[np.argsort(draws)] += np.sort(np.concatenate(years))
        return capital(totals, risks, level)

    return run


def table(risk):
    """Totals and the chance of not exceeding each."""
    mu, sigma, frequency = risk["mu"], risk["sigma"], risk["frequency"]
    reach = 2 * mean_of(risk) + np.exp(mu - sigma * special.ndtri(1e-5 / frequency))
    step = reach / POINTS
    sizes = step * np.arange(1, POINTS + 1)
    scores = (np.log(sizes) - mu) / sigma
    limited = mean_of(risk) / frequency * special.ndtr(scores - sigma) + sizes * special.ndtr(-scores)
    chances = -np.diff(np.diff(limited, prepend=0) / step, prepend=1)
    damping = np.exp(-TILT / POINTS * np.arange(POINTS))
    total = fft.irfft(np.exp(frequency * (fft.rfft(chances * damping) - 1))) / damping
    return sizes - step / 2, np.cumsum(total)


def by_tables(risks, rho, df, level, paths):
    """Each table is moved onto an even grid of t values, so that a draw costs one look-up."""
    cells = 4096

    def run(seed):
        rng = np.random.default_rng(seed)
        grid = np.linspace(-1, 1, cells + 2)[1:-1]
        levels = special.stdtr(df, 2 * grid / (1 - np.abs(grid)))
        tables = [np.interp(levels, below, sizes) for sizes, below in map(table, risks)]
        slopes = [np.diff(losses, append=losses[-1]) for losses in tables]

        def totals(count):
            total = np.zeros(count)
            for losses, slope, t in zip(tables, slopes, student_draws(rng, rho, df, len(risks), count)):
                at = (t / (2 + np.abs(t)) + 1) * ((cells + 1) / 2) - 1
                cell = at.astype(np.intp)
                total += losses[cell] + slope[cell] * (at - cell)
            return total

        return capital(np.concatenate([totals(count) for count in chunk_sizes(paths)]), risks, level)

    return run
