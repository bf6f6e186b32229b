"""Plain NumPy versions of the tests of observed links: their metrics, their spread, and the share beyond chance."""

import numpy as np
from numpy import ndarray
from numpy.random import Generator

from inference_reference import hat


def whitened(sample: ndarray) -> ndarray:
    """M^(-1/4) (S - M) M^(-1/4) for each matrix S, flattened, on the range of their arithmetic mean M."""
    mean = sample.mean(0)
    q, u = np.linalg.eigh(mean)
    kept = q > 1e-10 * q[-1]
    half = u[:, kept] * q[kept] ** -0.25
    return (half.conj().T @ (sample - mean) @ half).reshape(len(sample), -1)


def standardised_edges(graphs: ndarray) -> ndarray:
    """The edges that vary and that at least half of the graphs have, each divided by its standard deviation."""
    edges = graphs[:, *np.triu_indices(graphs.shape[1], 1)]
    spread = edges.std(0)
    kept = (spread > 0) & ((edges != 0).mean(0) >= 0.5)
    return (edges - edges.mean(0))[:, kept] / spread[kept]


def own_variances(gram: ndarray, design: ndarray) -> ndarray:
    """Each observation's squared distance from its true mean, freed of the others' that its residual mixes in."""
    residual_maker = np.eye(len(design)) - hat(design)
    return np.linalg.solve(residual_maker**2, np.diag(residual_maker @ gram @ residual_maker))


def spread_test(gram: ndarray, others: ndarray, x: ndarray, count: int, rng: Generator) -> dict[str, float]:
    """The slope of the own variances on x, over their mean, and its Freedman-Lane p-value."""
    n = len(gram)
    variances = own_variances(gram, np.c_[others, x])
    without, full = np.eye(n) - hat(others), np.eye(n) - hat(np.c_[others, x])
    residuals = without @ variances
    shuffled = np.array([residuals, *(rng.permutation(residuals) for _ in range(count))])
    t = np.abs(shuffled @ without @ x) / np.linalg.norm(shuffled @ full, axis=1)
    return {"slope": residuals @ x / (x @ without @ x) / variances.mean(), "pValue": float((t >= t[0]).mean())}


def share_beyond_chance(gram: ndarray, others: ndarray, term: ndarray) -> tuple[float, float]:
    """The share of the variance that a term explains, with no part due to chance, and its standard error."""
    n = len(gram)
    without, full = np.eye(n) - hat(others), np.eye(n) - hat(np.c_[others, term])
    explained = without - full
    contrast = explained - full @ (np.linalg.solve(full * full, np.diag(explained))[:, None] * full)
    scale = np.sqrt(np.diag(full))
    hollow = gram - np.diag(own_variances(gram, np.c_[others, term]))
    noise = full @ hollow @ full / np.outer(scale, scale)
    pairs = 2 * ((contrast * noise) ** 2).sum()
    along = ((contrast @ hollow) * full).sum(1) / scale
    total = np.trace(without @ gram)
    return (contrast * gram).sum() / total, np.sqrt(max(4 * along @ along - pairs, pairs)) / total
