"""A replicate of the median and of the affine-invariant mean, one thread against one thread."""

import time
from collections.abc import Callable

import numpy as np
import numpy_reference as reference
from numpy import ndarray
from programs import baryboot, header, row
from replicates import ACCURACY, BASELINE_REPLICATES, baseline, fewest_sweeps
from workloads import Workload, Workloads

CONVERGED = 60


def apply(function: Callable[[ndarray], ndarray], matrices: ndarray) -> ndarray:
    values, vectors = np.linalg.eigh(matrices)
    return vectors * function(values)[..., None, :] @ vectors.swapaxes(-1, -2)


def plain_median(sample: ndarray, weights: ndarray, start: ndarray) -> ndarray:
    sample, weights, q = sample[weights > 0], weights[weights > 0], start
    for _ in range(5 * CONVERGED):
        root, inverse = apply(np.sqrt, q), apply(lambda v: v**-0.5, q)
        middles = apply(np.sqrt, root @ sample @ root)
        squares = np.trace(q + sample - 2 * middles, axis1=1, axis2=2)
        transport = inverse @ np.average(middles, 0, weights / np.sqrt(squares)) @ inverse
        previous, q = q, transport @ q @ transport
        if np.linalg.norm(q - previous) < 1e-9 * np.linalg.norm(q):
            break
    return q


def affine_mean(sample: ndarray, weights: ndarray, start: ndarray, steps: int) -> ndarray:
    sample, weights, q = sample[weights > 0], weights[weights > 0], start
    for _ in range(steps):
        root, inverse = apply(np.sqrt, q), apply(lambda v: v**-0.5, q)
        q = root @ apply(np.exp, np.average(apply(np.log, inverse @ sample @ inverse), 0, weights)) @ root
    return q


def trials(rng: np.random.Generator) -> Workload:
    """Covariances like those of motor imagery: mixed sources whose powers vary from trial to trial."""
    sources = rng.normal(size=(144, 22, 100)) * np.exp(0.25 * rng.normal(size=(144, 22, 1)))
    signals = rng.normal(size=(22, 22)) @ sources
    return Workload("Trial covariances", "covariance", signals @ signals.swapaxes(1, 2) / 100)


def measure(work: Workload, estimator: str, exact: ndarray, numpy_milliseconds: Callable[[], float]) -> None:
    command = ["bootstrap", *work.arguments, "--estimator", estimator, "--replicate-weights", work.weight_file]
    theirs, result = numpy_milliseconds(), baryboot(*command, "--threads", 1)
    ours = 1e3 * result["seconds"]["replicates"] / work.replicates
    error = np.abs(np.array(result["statistics"][: len(exact)]) / exact - 1).max()
    if not error <= ACCURACY:
        raise SystemExit(f"{work.title}: a statistic is off by {error:.1e}, so its time means nothing.")
    row(estimator, work.title, f"{theirs:.3g}", f"{ours:.3g}", f"{theirs / ours:.1f}", f"{error:.0e}")


def of_median(work: Workload) -> None:
    sample, sweeps = work.covariances, fewest_sweeps(work)
    centre = plain_median(sample, np.ones(len(sample)), work.centre)
    exact = [reference.distance(plain_median(sample, w, centre), centre) for w in work.weights[:BASELINE_REPLICATES]]
    measure(work, "bures-wasserstein-median", np.sqrt(len(sample)) * np.array(exact), lambda: baseline(work, sweeps)[0])


def of_affine_mean(work: Workload) -> None:
    sample, weights = work.covariances, work.weights[:BASELINE_REPLICATES]
    centre = affine_mean(sample, np.ones(len(sample)), sample.mean(0), CONVERGED)
    inverse = apply(lambda v: v**-0.5, centre)

    def statistics(steps: int) -> ndarray:
        means = np.array([affine_mean(sample, w, centre, steps) for w in weights])
        return np.sqrt(len(sample)) * np.linalg.norm(np.log(np.linalg.eigvalsh(inverse @ means @ inverse)), axis=1)

    exact = statistics(CONVERGED)
    fewest = next(steps for steps in range(1, CONVERGED) if np.abs(statistics(steps) / exact - 1).max() <= ACCURACY)

    def milliseconds() -> float:
        start = time.perf_counter()
        statistics(fewest)
        return 1e3 * (time.perf_counter() - start) / len(weights)

    measure(work, "affine-invariant", exact, milliseconds)


def against_numpy(workloads: Workloads) -> None:
    header("estimator", "work", "NumPy, ms", "baryboot, ms", "times faster", "worst error")
    for work in workloads.all[:3]:
        of_median(work)
    of_affine_mean(trials(np.random.default_rng(1)))
