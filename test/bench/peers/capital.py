"""What both peers do with their scenarios, in NumPy."""

import math

import numpy as np

# Wide models are drawn this many paths at a time, which is faster and spares gigabytes.
CHUNK = 2**14


def chunk_sizes(paths):
    return [min(CHUNK, paths - start) for start in range(0, paths, CHUNK)]


def rank(paths, level):
    return math.ceil(paths * level - 1e-9) - 1


def tail_risk(losses, measure, level):
    at = rank(len(losses), level)
    tail = np.partition(losses, at)[at:]
    return tail[0] if measure == "VaR" else tail.mean()


def aggregate_capital(totals, risks, level):
    return tail_risk(totals, "VaR", level) - sum(risk["mean"] for risk in risks)


def correlation_matrix(parameter, size):
    if np.ndim(parameter) == 2:
        return np.array(parameter)
    return np.full((size, size), parameter) + (1 - parameter) * np.eye(size)


class Group:
    """A parent, in the first row, with a stop loss on each of its subsidiaries."""

    def __init__(self, entities, correlations, measure, level, paths):
        def column(name):
            return np.array([entity[name] for entity in entities], dtype=float)[:, None]

        size = len(entities)
        self.paths, self.measure, self.level = paths, measure, level
        self.own_funds = column("assets") - column("liabilities")
        self.tied_ratios = column("tied ratio")
        self.asset_sd = column("assets") * column("asset vol")
        self.liability_sd = column("liabilities") * column("liability vol")
        self.matrix = np.zeros((2 * size, 2 * size))
        self.matrix[:size, :size] = correlation_matrix(correlations["assets"], size)
        self.matrix[size:, size:] = correlation_matrix(correlations["liabilities"], size)

    def values(self, shocks):
        assets, liabilities = np.split(shocks, 2)
        return self.own_funds + self.asset_sd * assets - self.liability_sd * liabilities

    def capital(self, positions, own_funds):
        losses = own_funds - positions
        return sum(tail_risk(loss, self.measure, self.level) for loss in losses)

    def settle(self, values, tied_ratios):
        tied = tied_ratios * self.own_funds
        excess = values[1:] - tied[1:]
        surplus = np.maximum(excess, 0)
        claims = surplus - excess
        due = claims.sum(axis=0)
        parent = values[0] + surplus.sum(axis=0)
        capacity = np.maximum(parent - tied[0], 0)
        paid = np.minimum(due, capacity)
        positions = np.empty_like(values)
        positions[0] = parent - paid
        positions[1:] = values[1:] - surplus + claims * (paid / np.maximum(due, 1e-300))
        return positions, due, capacity

    def report(self, shocks):
        values = self.values(shocks)
        positions, due, capacity = self.settle(values, self.tied_ratios)
        return [
            self.capital(values, self.own_funds),
            self.capital(values.sum(axis=0, keepdims=True), self.own_funds.sum()),
            self.capital(positions, self.own_funds),
            due.mean(),
            due.std(),
            capacity.mean(),
            (due > capacity).mean(),
            (positions < 0).any(axis=0).mean(),
        ]
