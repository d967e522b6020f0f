"""The grid in NumPy, in blocks that stay in the cache, keeping only the values below a cut-off."""

import numpy as np

from stop_loss import StopLossGroup

VERSION = np.__version__
BLOCK = 2**13


def rde_grid(ratios, **inputs):
    group = StopLossGroup(**inputs)
    positions = np.empty((group.size, BLOCK))
    expected = group.tail_paths * BLOCK / group.paths
    pilot_rank = min(BLOCK - 1, int(expected + 5 * np.sqrt(expected) + 5))

    def crt_capital(values, tied):
        kept, cutoffs = [[] for _ in positions], None
        for start in range(0, group.paths, BLOCK):
            block = values[:, start : start + BLOCK]
            settled = group.settle(block, tied, positions[:, : block.shape[1]])
            if cutoffs is None:
                cutoffs = np.partition(settled, pilot_rank)[:, pilot_rank]
            for row, cutoff, lows in zip(settled, cutoffs, kept):
                lows.append(row[row < cutoff])
        # Where too few lie below the cut-off, the rest of the tail is an atom on it.
        tails = [np.concatenate(lows) for lows in kept]
        filled = [np.append(low, np.full(max(0, group.tail_paths - len(low)), top)) for low, top in zip(tails, cutoffs)]
        return group.capital(filled)

    return group.grid(ratios, crt_capital)
