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
