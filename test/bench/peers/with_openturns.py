"""The benchmark's models in OpenTURNS, which draws the scenarios. NumPy takes their tails."""

import numpy as np
import openturns as ot

from capital import aggregate_capital, chunk_sizes, correlation_matrix

VERSION = ot.__version__


def marginal(risk):
    mean, sd = risk["mean"], risk["sd"]
    if risk["distribution"] == "normal":
        return ot.Normal(mean, sd)
    moments = ot.GammaMuSigma if risk["distribution"] == "gamma" else ot.LogNormalMuSigma
    return moments(mean, sd, 0.0).getDistribution()


def as_matrix(values):
    return ot.CorrelationMatrix(len(values), np.ravel(values).tolist())


def aggregate(risks, family, parameter, level, paths, df=None):
    size = len(risks)
    matrix = as_matrix(correlation_matrix(parameter, size))
    if family == "gauss":
        copula = ot.NormalCopula(matrix)
    else:
        copula = ot.Student(df, [0.0] * size, [1.0] * size, matrix).getCopula()
    # The class was renamed in version 1.23.
    joined = getattr(ot, "JointDistribution", None) or ot.ComposedDistribution
    joint = joined([marginal(risk) for risk in risks], copula)

    def run(seed):
        ot.RandomGenerator.SetSeed(seed)
        chunks = [np.asarray(joint.getSample(count)).sum(axis=1) for count in chunk_sizes(paths)]
        return aggregate_capital(np.concatenate(chunks), risks, level)

    return run
