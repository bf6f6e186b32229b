"""A large regression on covariates, beside the NumPy oracle."""

import json
import time

import inference_reference as oracle
import numpy as np
from numpy import ndarray
from programs import LAUNCHER, SCRATCH, header, measured, row
from workloads import Workload, Workloads

N, D, COLUMNS = 1000, 100, 25
HEAP = "-Xmx3g"


def ours(arguments: list[object], replicates: int) -> tuple[dict, float]:
    """The result of a fresh command on one thread, and the most memory that it held, in GB."""
    command = [LAUNCHER, "regress", *arguments, "--replicates", replicates, "--seed", 1, "--threads", 1, "--json"]
    _, gigabytes, printed = measured(*command, JAVA_OPTS=HEAP)
    return json.loads(printed), gigabytes


def theirs(gram: ndarray, entries: ndarray, design: ndarray, draws: int) -> tuple[float, float, ndarray]:
    """The oracle's seconds, statistic and t values."""
    start, rng = time.perf_counter(), np.random.default_rng(1)
    statistic = oracle.term_test(gram, design[:, :-1], design[:, -1], draws, rng)["statistic"]
    t_values = oracle.entry_effects(entries, design[:, :-1], design[:, -1], draws, rng)[1]
    return time.perf_counter() - start, statistic, t_values


def against_the_oracle(_: Workloads) -> None:
    rng = np.random.default_rng(1)
    signals = rng.normal(size=(N, D, 2 * D))
    work = Workload("Wishart", "covariance", signals @ signals.transpose(0, 2, 1) / (2 * D))
    design = np.c_[np.ones(N), rng.normal(size=(N, COLUMNS - 1))]
    names = [f"x{k}" for k in range(1, COLUMNS)]
    table = SCRATCH / "covariates.csv"
    arguments = [*work.arguments, "--covariates", table, "--test", names[-1], "--adjust", ",".join(names[:-1])]
    np.savetxt(table, design[:, 1:], delimiter=",", header=",".join(names), comments="")
    gram, changes = oracle.tangents(work.matrices)
    entries = changes[(slice(None), *np.triu_indices(D))]

    few, _ = ours(arguments, 200)
    many, memory = ours(arguments, 1200)
    ours_ms = many["seconds"]["replicates"] - few["seconds"]["replicates"]
    short, statistic, t_values = theirs(gram, entries, design, 10)
    theirs_ms = 10 * (theirs(gram, entries, design, 110)[0] - short)
    [test] = many["tests"]
    error = max(abs(test["statistic"] / statistic - 1), np.abs(test["effects"][0]["tValues"] - t_values).max())

    header(
        "work", "a draw: NumPy, ms", "baryboot, ms", "times faster", "fit, s", "1,200 draws, s", "memory, GB", "error"
    )
    times = [f"{many['seconds'][part]:.0f}" for part in ("fit", "replicates")]
    speeds = [f"{theirs_ms:.0f}", f"{ours_ms:.1f}", f"{theirs_ms / ours_ms:.1f}"]
    row(f"{work.title}, {COLUMNS} columns", *speeds, *times, f"{memory:.1f}", f"{error:.0e}")
