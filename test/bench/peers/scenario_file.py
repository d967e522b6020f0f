"""A group on joint scenarios from a CSV file. Reading the file is on the clock."""

import numpy as np

from own_group import OwnGroup


def group(file, **inputs):
    model = OwnGroup(**inputs)

    def run(_):
        losses = np.loadtxt(file, delimiter=",", skiprows=1, max_rows=model.paths).T
        model.means = losses.mean(axis=1)
        return model.report(losses)

    return run
