"""The time of one replicate, one thread against one thread, with the statistics checked."""

import time
from dataclasses import replace
from statistics import median
from typing import Any

import numpy as np
from programs import VECTORS, baryboot, header, java_lines, row
from workloads import Workload, Workloads, statistic

ACCURACY = 1e-4
LOOSE = 0.01
ROUNDS = 3

# NumPy only has to be accurate on these, which favours it: all replicates would often need one more sweep.
BASELINE_REPLICATES = 10


def baseline(work: Workload, sweeps: int) -> tuple[float, float]:
    """NumPy's milliseconds per replicate, and its worst relative error."""
    weights, exact = work.weights[:BASELINE_REPLICATES], work.exact[:BASELINE_REPLICATES]
    sample, centre = work.covariances, work.centre
    start = time.perf_counter()
    found = np.array([statistic(sample, centre, w, sweeps) for w in weights])
    return 1e3 * (time.perf_counter() - start) / len(weights), np.abs(found / exact - 1).max()


def fewest_sweeps(work: Workload, accuracy: float = ACCURACY) -> int:
    return next(sweeps for sweeps in range(1, 61) if baseline(work, sweeps)[1] <= accuracy)


def checked(work: Workload, result: dict[str, Any], accuracy: float = ACCURACY) -> tuple[float, float]:
    """Our milliseconds per replicate, and our worst relative error."""
    error = np.abs(np.array(result["statistics"][: len(work.exact)]) / work.exact - 1).max()
    if not error <= accuracy:
        raise SystemExit(f"{work.title}: a statistic is off by {error:.1e}, so its time means nothing.")
    return 1e3 * result["seconds"]["replicates"] / work.replicates, error


def against_numpy(workloads: Workloads) -> None:
    header("work", "replicates", "tolerance", "NumPy, ms", "baryboot, ms", "times faster (range)", "worst error")
    cases = [(work, ACCURACY) for work in [*workloads.all, replace(workloads.wsbm, replicates=10_000)]]
    for work, accuracy in cases + [(work, LOOSE) for work in workloads.wide]:
        sweeps = fewest_sweeps(work, accuracy)
        options = ["--replicate-weights", work.weight_file, "--threads", 1, "--tolerance", accuracy]
        rounds = [
            [baseline(work, sweeps)[0], *checked(work, baryboot("bootstrap", *work.arguments, *options), accuracy)]
            for _ in range(ROUNDS)
        ]
        theirs, ours, errors = np.transpose(rounds)
        ratios = theirs / ours
        row(
            work.title,
            f"{work.replicates:,}",
            f"{accuracy:g}",
            f"{median(theirs):.3g}",
            f"{median(ours):.3g}",
            f"{median(ratios):.0f} ({min(ratios):.0f} to {max(ratios):.0f})",
            f"{max(errors):.0e}",
        )


def as_a_library(workloads: Workloads) -> None:
    header("work", "kernel", "times faster, first run", "times faster, third run")
    cases = [(work, "vector", [VECTORS]) for work in workloads.all[:2]]
    for work, kernel, flags in [*cases, (workloads.wsbm, "scalar", [])]:
        sweeps = fewest_sweeps(work)
        theirs = median(baseline(work, sweeps)[0] for _ in range(3))
        runs = java_lines(*flags, "org.baryboot.benchmarks.LibraryRun", work.covariance_file, work.weight_file, 1, 1, 1)
        first, _, third = (theirs / checked(work, run)[0] for run in runs)
        row(work.title, kernel, f"{first:.0f}", f"{third:.0f}")
