"""The time of one replicate, one thread against one thread, with every statistic checked."""

import time
from statistics import median
from typing import Any

import kernels
import numpy as np
from programs import VECTORS, baryboot, header, java_lines, row
from workloads import Workload, Workloads, statistic

ACCURACY = 1e-4
ROUNDS = 5

# NumPy only has to be accurate on these, which favours it: all replicates would often need one more sweep.
BASELINE_REPLICATES = 10


def baseline(work: Workload, sweeps: int) -> tuple[float, float]:
    """NumPy's milliseconds per replicate, and its worst relative error."""
    weights, exact = work.weights[:BASELINE_REPLICATES], work.exact[:BASELINE_REPLICATES]
    sample, centre = work.covariances, work.centre
    start = time.perf_counter()
    found = np.array([statistic(sample, centre, w, sweeps) for w in weights])
    return 1e3 * (time.perf_counter() - start) / len(weights), np.abs(found / exact - 1).max()


def fewest_sweeps(work: Workload) -> int:
    return next(sweeps for sweeps in range(1, 61) if baseline(work, sweeps)[1] <= ACCURACY)


def checked(work: Workload, result: dict[str, Any]) -> tuple[float, float]:
    """Our milliseconds per replicate, and our worst relative error."""
    error = np.abs(np.array(result["statistics"]) / work.exact - 1).max()
    if not error <= ACCURACY:
        raise SystemExit(f"{work.title}: a statistic is off by {error:.1e}, so its time means nothing.")
    return 1e3 * result["seconds"]["replicates"] / work.replicates, error


def against_numpy(workloads: Workloads) -> None:
    peak = kernels.openblas_gigaflops(400, "float32")
    print(f"The limit is the time of the products at {peak:.0f} GFLOP/s, OpenBLAS's rate for large float32 ones.\n")
    header("work", "NumPy, ms", "baryboot, ms", "times faster (range)", "worst error", "products", "times the limit")
    for work in workloads.all:
        sweeps = fewest_sweeps(work)
        command = ["bootstrap", *work.arguments, "--replicate-weights", work.weight_file, "--threads", 1]
        rounds = np.array([[baseline(work, sweeps)[0], *checked(work, baryboot(*command))] for _ in range(ROUNDS)])
        theirs, ours, errors = rounds.T
        ratios = theirs / ours
        [count] = java_lines(VECTORS, "org.baryboot.geometry.solver.ProductCount", work.covariance_file, 50)
        limit = count["products"] * 2 * work.covariances.shape[1] ** 3 / peak / 1e6
        row(
            work.title,
            f"{median(theirs):.3g}",
            f"{median(ours):.3g}",
            f"{median(ratios):.1f} ({min(ratios):.1f} to {max(ratios):.1f})",
            f"{max(errors):.0e}",
            f"{count['products']:.0f}",
            f"{median(ours) / limit:.1f}",
        )


def as_a_library(workloads: Workloads) -> None:
    header("work", "kernel", "times faster, first run", "times faster, third run")
    cases = [(work, "vector", [VECTORS]) for work in workloads.all[:3]]
    cases += [(workloads.wsbm, "vector, 256-bit", [VECTORS, "-XX:UseAVX=2"]), (workloads.wsbm, "scalar", [])]
    for work, kernel, flags in cases:
        sweeps = fewest_sweeps(work)
        theirs = median(baseline(work, sweeps)[0] for _ in range(3))
        runs = java_lines(*flags, "org.baryboot.benchmarks.LibraryRun", work.covariance_file, work.weight_file, 1, 1, 1)
        first, _, third = (theirs / checked(work, run)[0] for run in runs)
        row(work.title, kernel, f"{first:.1f}", f"{third:.1f}")
