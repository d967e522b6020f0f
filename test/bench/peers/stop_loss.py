"""The published group in NumPy: a parent, in the first row, with a stop loss on each subsidiary."""

import numpy as np

from capital import chunk_sizes, correlation_matrix, rank


class StopLossGroup:
    def __init__(self, entities, correlations, measure, level, paths):
        def column(name):
            return np.array([entity[name] for entity in entities], dtype=float)[:, None]

        self.size, self.paths, self.measure = len(entities), paths, measure
        self.tail_paths = paths - rank(paths, level)
        self.own_funds = column("assets") - column("liabilities")
        self.tied = column("tied ratio") * self.own_funds
        # Net values are normal, so one normal an entity will do.
        sds = {
            "assets": column("assets") * column("asset vol"),
            "liabilities": column("liabilities") * column("liability vol"),
        }
        covariance = sum(sd * sd.T * correlation_matrix(correlations[side], self.size) for side, sd in sds.items())
        self.root = np.linalg.cholesky(covariance)

    def draw(self, seed):
        rng = np.random.default_rng(seed)
        chunks = [self.own_funds + self.root @ rng.standard_normal((self.size, n)) for n in chunk_sizes(self.paths)]
        return np.concatenate(chunks, axis=1)

    def tail(self, positions):
        """The lowest value that counts, or the mean up to it. It reorders `positions`."""
        positions.partition(self.tail_paths - 1)
        return positions[self.tail_paths - 1] if self.measure == "VaR" else positions[: self.tail_paths].mean()

    def capital(self, positions):
        return self.own_funds.sum() - sum(self.tail(row) for row in positions)

    def settle(self, values, tied, out):
        parent, subsidiaries = out[0], out[1:]
        np.minimum(values[1:], tied[1:], out=subsidiaries)
        claims = tied[1:] - subsidiaries
        due = claims.sum(axis=0)
        np.subtract(values.sum(axis=0), subsidiaries.sum(axis=0), out=parent)
        paid = parent - tied[0]
        np.minimum(np.maximum(paid, 0, out=paid), due, out=paid)
        parent -= paid
        paid /= np.maximum(due, 1e-300, out=due)
        claims *= paid
        subsidiaries += claims
        return out

    def draw_for_grid(self, ratios):
        """The scenarios, stand-alone capital and each cell's tied capitals: all off the clock."""
        values = self.draw(0)
        cells = [[parent] + [others] * (self.size - 1) for parent in ratios for others in ratios]
        return values, self.capital(values.copy()), np.array(cells) * self.own_funds.T

    def grid(self, ratios, crt_capital):
        """Every cell costs about the same, so only those on the diagonal are timed."""
        values, stand_alone, cells = self.draw_for_grid(ratios)

        def run(seed):
            return [
                None if at % (len(ratios) + 1) else 1 - crt_capital(values, tied[:, None]) / stand_alone
                for at, tied in enumerate(cells)
            ]

        run.scale = len(ratios)
        return run
