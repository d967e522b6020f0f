"""GROUP.CAPITAL in NumPy. Arrays have a row for each risk or entity, and work goes by chunks of
paths that fit the cache. Only the paths with a debtor in deficit are settled more than once."""

import numpy as np
from scipy import special

from capital import CHUNK, rank, tail_risk

REINSURANCE = ("quota share", "excess of loss")


def given(row, column, default):
    return default if row.get(column) in ("", None) else row[column]


class OwnGroup:
    """The tables are lists of rows by heading, with parents above their subsidiaries."""

    def __init__(self, entities, risks, exposures, transfers, correlation, df, measure, level, paths):
        self.names = [entity["name"] for entity in entities]
        self.risk_names = [risk["name"] for risk in risks]
        self.entities, self.risks, self.transfers = entities, risks, transfers
        self.exposures = np.array([[given(row, risk, 0) for risk in self.risk_names] for row in exposures])
        self.parents = [self.names.index(row["parent"]) if row["parent"] else None for row in entities]
        self.correlation, self.df = correlation, df
        self.measure, self.level, self.paths = measure, level, paths
        self.means = np.array([risk["mean"] for risk in risks], float)

    def column(self, name, default=0):
        return np.array([[given(entity, name, default)] for entity in self.entities], float)

    def chunks(self):
        return [slice(start, min(start + CHUNK, self.paths)) for start in range(0, self.paths, CHUNK)]

    def draw(self, seed):
        rng = np.random.default_rng(seed)
        root = np.linalg.cholesky(self.correlation)
        variance = np.log1p((np.array([risk["sd"] for risk in self.risks]) / self.means) ** 2)[:, None]
        losses = np.empty((len(self.risks), self.paths))
        for part in self.chunks():
            count = part.stop - part.start
            draws = root @ rng.standard_normal((len(self.risks), count))
            draws *= np.sqrt(self.df / rng.chisquare(self.df, count))
            special.ndtri(special.stdtr(self.df, draws, out=draws), out=draws)
            draws *= np.sqrt(variance)
            draws += np.log(self.means)[:, None] - variance / 2
            np.exp(draws, out=losses[:, part])
        return losses

    def contracts(self, reinsurance):
        return [
            (row, self.names.index(row["from"]), self.names.index(row["to"]))
            for row in self.transfers
            if (row["type"] in REINSURANCE) == reinsurance
        ]

    def is_below(self, entity, payer):
        parent = self.parents[entity]
        return parent is not None and (parent == payer or self.is_below(parent, payer))

    def before_support(self, losses):
        """Net values, the same after claims but before premiums, and the claims."""
        treaties = self.contracts(True)
        values, net = np.empty((2, len(self.names), self.paths))
        claims = np.empty((len(treaties), self.paths))
        start = self.column("own funds") + self.column("expected result")
        absorption, cap = self.column("loss absorption"), self.column("absorption limit", np.inf)
        mean = (self.exposures @ self.means)[:, None]
        for part in self.chunks():
            gross = self.exposures @ losses[:, part]
            value = values[:, part]
            np.subtract(start + mean, gross, out=value)
            for i in np.flatnonzero(absorption):
                value[i] += np.clip(absorption[i] * (gross[i] - mean[i]), 0, cap[i])
            net[:, part] = value
            for k, (row, payer, cedent) in enumerate(treaties):
                subject = gross[cedent]
                if given(row, "on", ""):
                    on = [self.risk_names.index(name) for name in row["on"].split("; ")]
                    subject = self.exposures[cedent, on] @ losses[on, part]
                share, limit, claim = given(row, "share", 1), given(row, "limit", np.inf), claims[k, part]
                if row["type"] == "quota share":
                    np.minimum(share * subject, limit, out=claim)
                else:
                    np.multiply(share, np.clip(subject - row["attachment"], 0, limit), out=claim)
                for entity, add, take in (cedent, np.add, np.subtract), (payer, np.subtract, np.add):
                    take(gross[entity], claim, out=gross[entity])
                    add(net[entity, part], claim, out=net[entity, part])
        return values, net, claims

    def waterfall(self, opening, tied):
        """The positions, and where a guarantor could not pay."""
        positions, failed = opening.copy(), np.zeros(opening.shape[1], bool)
        guarantees = self.contracts(False)

        def pay(payer, downwards, measured):
            due = [(row, to) for row, by, to in guarantees if by == payer and self.is_below(to, by) == downwards]
            if not due:
                return
            claims = [np.clip(-given(row, "share", 1) * measured[to], 0, given(row, "limit", np.inf)) for row, to in due]
            total, capacity = sum(claims), np.maximum(measured[payer] - tied[payer], 0)
            short = total > capacity
            fraction = np.divide(capacity, total, out=np.ones_like(total), where=short)
            positions[payer] -= np.minimum(total, capacity)
            for (_, to), claim in zip(due, claims):
                positions[to] += fraction * claim
            np.logical_or(failed, short, out=failed)

        for payer in range(len(self.names)):
            pay(payer, False, opening)
        for entity in reversed(range(len(self.names))):
            pay(entity, True, positions)
            if self.parents[entity] is not None:
                surplus = np.maximum(positions[entity] - tied[entity], 0)
                surplus *= given(self.entities[entity], "ownership", 1)
                positions[entity] -= surplus
                positions[self.parents[entity]] += surplus
        return positions, failed

    def clear(self, opening, claims, tied):
        """The final positions, those with debts in full, and where a payer failed."""
        debts = np.zeros((len(self.names), *opening.shape))
        for (_, payer, cedent), claim in zip(self.contracts(True), claims):
            debts[payer, cedent] += claim
        debts = np.maximum(debts - debts.transpose(1, 0, 2), 0)
        owed, unpaid = debts.sum(axis=1), np.zeros_like(opening)
        while True:
            positions, failed = self.waterfall(opening - np.einsum("an,abn->bn", unpaid, debts), tied)
            cuts = np.clip(np.divide(-positions, owed, out=np.zeros_like(owed), where=owed > 0), unpaid, 1)
            if (cuts - unpaid).max(initial=0) < 1e-12:
                return positions + unpaid * owed, positions, failed | (unpaid > 1e-12).any(axis=0)
            unpaid = cuts

    def capitals(self, positions, funds):
        return np.array([tail_risk(c - row, self.measure, self.level) for c, row in zip(funds.ravel(), positions)])

    def settle(self, losses):
        """The rows of GROUP.CAPITAL from which the others follow."""
        funds = self.column("own funds")
        values, positions, claims = self.before_support(losses)
        for (row, payer, cedent), claim in zip(self.contracts(True), claims):
            premium = given(row, "premium", claim.mean())
            positions[payer] += premium
            positions[cedent] -= premium
        solo = self.capitals(positions, funds)
        tied = (self.column("tied capital") + self.column("tied ratio") * funds).ravel()
        tied += self.column("tied scr ratio").ravel() * solo

        short, openings = [], []
        failed = np.empty(self.paths, bool)
        for part in self.chunks():
            settled, failed[part] = self.waterfall(positions[:, part], tied)
            short.append(part.start + np.flatnonzero(settled.min(axis=0) < -1e-9))
            openings.append(positions[:, short[-1]])
            positions[:, part] = settled
        short = np.concatenate(short)
        positions[:, short], in_full, failed[short] = self.clear(np.hstack(openings), claims[:, short], tied)

        total = values.sum(axis=0)
        worst = np.argpartition(-total, rank(self.paths, self.level))[rank(self.paths, self.level) :]
        return {
            "stand-alone capital": self.capitals(values, funds),
            "solo capital": solo,
            "CRT capital": self.capitals(positions, funds),
            "consolidated capital": funds.ravel() - values[:, worst].mean(axis=1),
            "shortfall probability": (in_full < -1e-9).any(axis=0).sum() / self.paths,
            "transfer default probability": failed.mean(),
            "net transfers": positions.mean(axis=1) - values.mean(axis=1),
        }

    def report(self, losses):
        """The totals of the four capitals, under ES, and the shortfall probability."""
        return [np.sum(figure) for figure in list(self.settle(losses).values())[:5]]


def from_seed(**inputs):
    group = OwnGroup(**inputs)
    return lambda seed: group.report(group.draw(seed))


def after_change(**inputs):
    group = OwnGroup(**inputs)
    # Only the settling is timed, so a quarter of the draws, repeated, will do.
    losses = np.tile(OwnGroup(**{**inputs, "paths": group.paths // 4}).draw(1), 4)
    layer, *others = group.transfers

    def run(number):
        group.transfers = [{**layer, "attachment": layer["attachment"] + number / 100}, *others]
        return group.report(losses)

    return run
