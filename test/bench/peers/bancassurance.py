"""The bancassurance model in NumPy, in the mode reprice, written from its documented formulas."""

import numpy as np
from scipy.special import ndtr, ndtri

from capital import chunk_sizes, rank


def mergers(firms, lines, shocks, market, ratings, partner, levels, paths):
    years = np.arange(1, market["term"] + 1)
    principal = 1.0 * (years == years[-1])
    r0, r_theta, r_alpha, r_sigma = (market[f"rate{key}"] for key in ("", "Theta", "Alpha", "Sigma"))
    correlation = np.array(shocks["values"])
    root = np.linalg.cholesky(correlation)
    row = {label: at for at, label in enumerate(shocks["labels"])}
    reach = np.cumsum(r_alpha ** (years - 1))

    def discounts(rate):
        constant = r_sigma**2 / 2 * np.cumsum(reach**2) - years * r_theta
        return np.exp(constant[:, None] - np.outer(r_alpha * reach, rate - r_theta))

    today = discounts(np.array([r0]))[:, 0]
    government = (1 - today[-1]) / today.sum() + principal

    mix = np.array(ratings["shares"])
    haircuts = np.exp(-np.outer(ratings["spreads"], years))
    book_today = mix @ haircuts * today
    loan_flows = haircuts * ((1 - book_today[-1]) / book_today.sum() + principal)
    tails = np.cumsum(np.array(ratings["transitions"])[:, ::-1], axis=1)[:, ::-1]
    barriers = ndtri(np.minimum(tails[:, 1:], 1))
    q = market["factorVariance"]

    def loan_value(factor, prices):
        falls = np.tensordot(mix, ndtr((barriers[..., None] - np.sqrt(q) * factor) / np.sqrt(1 - q)), 1)
        performing = -np.diff(falls, axis=0, prepend=1)
        return (loan_flows.T @ performing * prices).sum(axis=0) + market["recovery"] * falls[-1]

    def line_terms(line):
        """Per year ahead, claims are exp(constant + slope * shock)."""
        a, theta, sigma, at = line["alpha"], line["theta"], line["sigma"], row[line["line"]]
        powers = a ** (years - 1)
        beta = correlation[at, row["stock"]] * sigma / market["stockSigma"]
        constant = theta - beta * market["stockPremium"] * np.cumsum(powers)
        constant += sigma**2 / 2 * np.cumsum(powers**2)
        constant -= correlation[at, row["rate"]] * sigma * r_sigma * np.cumsum(powers * reach)
        shift = np.exp(theta + sigma**2 / (2 * (1 - a**2)))
        units = line["units"]
        return at, np.log(units) + constant[:, None], sigma * (a * powers)[:, None], units * shift

    books = [[line_terms(line) for line in lines if line["firm"] == firm["name"]] for firm in firms]

    def net_worths(rng, count):
        draws = root @ rng.standard_normal((len(root), count))
        prices = discounts(r_theta + r_alpha * (r0 - r_theta) + r_sigma * draws[row["rate"]])
        bond = government @ prices
        drift = 1 + r0 - market["dividend"] + market["stockPremium"]
        stock = drift + market["stockSigma"] * draws[row["stock"]]
        loans = loan_value(rng.standard_normal(count), prices)
        worths = np.empty((len(firms), count))
        for firm, book, worth in zip(firms, books, worths):
            reserves = sum(today @ (np.exp(constant[:, 0]) - shift) for _, constant, _, shift in book)
            payments = sum(np.exp(constant + slope * draws[at]) for at, constant, slope, _ in book)
            payments = payments - sum(shift for *_, shift in book)
            worth[:] = (firm["bonds"] - firm["liabilities"] + reserves) * bond + firm["cash"]
            worth += firm["stock"] * stock + firm["credit"] * loans - (payments * prices).sum(axis=0)
        return worths

    ranks = [paths - 1 - rank(paths, level) for level in levels]
    bank = [firm["name"] for firm in firms].index(partner)

    def capitals(worth):
        return worth.mean() - np.partition(worth, ranks)[ranks]

    def run(seed):
        rng = np.random.default_rng(seed)
        worths = np.concatenate([net_worths(rng, count) for count in chunk_sizes(paths)], axis=1)
        merged = [capitals(worth + worths[bank]) for at, worth in enumerate(worths) if at != bank]
        return [capitals(worth) for worth in worths] + merged

    return run
