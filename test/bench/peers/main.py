"""Times one model of one peer. The order comes as JSON on stdin, and the answer goes to stdout."""

import importlib
import json
import statistics
import sys
import time

import numpy as np

MAX_RUNS = 7
SECONDS = 2.5
WARM_UP_PATHS = 4096


def peak_megabytes():
    try:
        import resource
    except ImportError:  # Windows has no such module.
        return None
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return peak / 2**20 if sys.platform == "darwin" else peak / 2**10


def time_model(peer, model, inputs, seed, share, quick):
    """A model takes its inputs and returns a run. Only the run, given a seed, is on the clock.

    A run that does only part of the work has a `scale`, by which its time is multiplied.
    """
    file, _, name = model.rpartition(".")
    make = getattr(importlib.import_module(file) if file else peer, name)
    if "paths" in inputs:
        make(**{**inputs, "paths": WARM_UP_PATHS})(seed)
        run = make(**{**inputs, "paths": int(inputs["paths"] * share)})
    else:
        run = make(**{key: np.array(value) if key == "data" else value for key, value in inputs.items()})
        run(seed)

    seconds, figures = [], []
    while not seconds or (not quick and len(seconds) < MAX_RUNS and sum(seconds) < SECONDS):
        started = time.perf_counter()
        figures.append(run(seed + len(seconds)))
        seconds.append(time.perf_counter() - started)
    answer = {
        "ms": 1000 * statistics.median(seconds) * getattr(run, "scale", 1),
        "scaled": hasattr(run, "scale"),
        "runs": len(seconds),
        "figures": np.ravel(figures[0]).tolist(),
        "megabytes": peak_megabytes(),
    }
    return {key: value for key, value in answer.items() if value is not None}


if __name__ == "__main__":
    module = importlib.import_module(f"with_{sys.argv[1]}")
    wants_version = sys.argv[2:] == ["version"]
    print(json.dumps(module.VERSION if wants_version else time_model(module, **json.load(sys.stdin))))
