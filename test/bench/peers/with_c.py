"""Compiles stop_loss.c for this processor and runs the grid in it. NumPy draws the scenarios."""

import ctypes
import os
import subprocess
import tempfile
from pathlib import Path

import numpy as np

from stop_loss import StopLossGroup

COMPILER = os.environ.get("CC", "cc")


def compiled():
    with tempfile.TemporaryDirectory() as folder:
        library = os.path.join(folder, "stop_loss.so")
        flags = ["-O3", "-march=native", "-ffast-math", "-fopenmp", "-fPIC"]
        subprocess.run([COMPILER, *flags, "-c", Path(__file__).with_name("stop_loss.c"), "-o", library + ".o"], check=True)
        subprocess.run([COMPILER, "-shared", "-fopenmp", library + ".o", "-lm", "-o", library], check=True)
        return ctypes.CDLL(library)


LIBRARY = compiled()
VERSION = "by " + subprocess.check_output([COMPILER, "--version"], text=True).splitlines()[0]


def rde_grid(ratios, **inputs):
    group = StopLossGroup(**inputs)
    values, stand_alone, cells = group.draw_for_grid(ratios)
    tails = np.empty(len(cells))

    def run(seed):
        arrays = [ctypes.c_void_p(array.ctypes.data) for array in (values, cells, tails)]
        LIBRARY.grid(*arrays, group.paths, len(cells), group.tail_paths, group.measure == "ES")
        return 1 - (group.own_funds.sum() - tails) / stand_alone

    return run
