#!/usr/bin/env python3
"""Writes src/test/resources/reference: hard samples, replicate weights, and the statistics that NumPy finds."""

import json
import sys
from pathlib import Path

import numpy as np
from numpy import ndarray

HERE = Path(__file__).resolve().parent
sys.path.insert(0, str(HERE.parents[4] / "experiments/benchmarks/python"))
import inference_reference as oracle  # noqa: E402
import numpy_reference as reference  # noqa: E402
import study_reference as study  # noqa: E402

OUT = HERE.parent / "resources/reference"
SWEEPS = 3000
rng = np.random.default_rng(2)


def wishart(n: int, d: int, complex_entries: bool = False) -> ndarray:
    signals = rng.normal(size=(n, d, 2 * d))
    if complex_entries:
        signals = signals + 1j * rng.normal(size=signals.shape)
    return signals @ reference.adjoint(signals) / (2 * d)


def rotated(n: int, eigenvalues: ndarray) -> ndarray:
    rotations = np.linalg.qr(rng.normal(size=(n, len(eigenvalues), len(eigenvalues))))[0]
    return (rotations * eigenvalues) @ reference.adjoint(rotations)


def write(name: str, stored: ndarray, solved: ndarray | None = None) -> None:
    """`solved` holds the positive definite matrices that `stored` stands for."""
    sample = stored if solved is None else solved
    n = len(sample)
    weights = np.vstack([rng.exponential(size=(3, n)), rng.poisson(1, (2, n)) + 3 * np.eye(n)[0], np.eye(n)[-1]])
    centre = reference.barycenter(sample, sweeps=SWEEPS)
    statistics = [np.sqrt(n) * reference.distance(reference.barycenter(sample, w, SWEEPS), centre) for w in weights]
    np.save(OUT / f"{name}.npy", (stored + reference.adjoint(stored)) / 2)
    expected = {"numpy": np.__version__, "weights": weights.tolist(), "statistics": statistics}
    (OUT / f"{name}.json").write_text(json.dumps(expected | {"trace": np.trace(centre).real}) + "\n")


write("ordinary", wishart(8, 17))
write("two", wishart(2, 17))
write("three", wishart(3, 9))
write("far-apart", rotated(4, np.logspace(0, -2, 17)) * np.logspace(-2, 2, 4)[:, None, None])
write("ill-conditioned", rotated(4, np.logspace(0, -6, 17)))
write("complex", wishart(5, 9, complex_entries=True))
basis, inner = reference.centred_basis(10), wishart(5, 9)
write("average-referenced", basis @ inner @ basis.T, inner)
graphs = reference.wsbm(6, 18, rng)
write("graphs", graphs, reference.embed_graphs(graphs))


def write_regression(name: str, stored: ndarray, solved: ndarray, design: ndarray) -> None:
    """Tests the last column of the design. Entries and predictions are those of `solved`."""
    gram, changes = oracle.tangents(solved)
    entries = changes[(slice(None), *np.triu_indices(solved.shape[1]))]
    slopes, t_values, _ = oracle.entry_effects(entries, design[:, :-1], design[:, -1], 1, rng)
    expected = oracle.term_test(gram, design[:, :-1], design[:, -1], 100_000, rng) | {
        "numpy": np.__version__,
        "estimates": slopes.tolist(),
        "tValues": t_values.tolist(),
        "prediction": oracle.frechet_prediction(solved, design, np.array([1, 1, 60])).tolist(),
    }
    np.save(OUT / f"{name}.npy", (stored + reference.adjoint(stored)) / 2)
    (OUT / f"{name}.json").write_text(json.dumps(expected) + "\n")


covariates = np.c_[np.ones(30), np.arange(30) % 2, rng.uniform(20, 70, 30).round(1)]
np.savetxt(OUT / "covariates.csv", covariates[:, 1:], fmt="%g", delimiter=",", header="male,age", comments="")
aging = wishart(30, 4) + (covariates[:, 2] / 200)[:, None, None]
write_regression("aging", aging, aging, covariates)
write_regression(
    "aging-referenced", reference.centred_basis(5) @ aging @ reference.centred_basis(5).T, aging, covariates
)
graphs = reference.wsbm(30, 6, rng)
write_regression("aging-graphs", graphs, reference.embed_graphs(graphs), covariates)


def write_observed(name: str, vectors: ndarray, entries: ndarray) -> None:
    """Tests age in the observed entries, whose changes the vectors measure."""
    gram, others, age = (vectors @ vectors.conj().T).real, covariates[:, :-1], covariates[:, -1]
    whole = oracle.term_test(gram, others, age, 100_000, rng)
    share, error = study.share_beyond_chance(gram, others, age)
    without = np.eye(len(age)) - oracle.hat(others)
    leverages, squares = (without @ age) ** 2, np.diag(without @ gram @ without)
    error = np.hypot(error, share * np.linalg.norm(leverages / leverages.sum() - squares / squares.sum()))
    spread = study.spread_test(gram, others, age, 100_000, rng)
    slopes, t_values, _ = oracle.entry_effects(entries, others, age, 1, rng)
    expected = {
        "numpy": np.__version__,
        "statistic": whole["statistic"],
        "wholePValue": whole["pValue"],
        "share": share,
        "shareError": error,
        "spread": spread,
        "estimates": slopes.tolist(),
        "tValues": t_values.tolist(),
        "means": entries.mean(0).tolist(),
    }
    (OUT / f"{name}-observed.json").write_text(json.dumps(expected) + "\n")


spectra = wishart(30, 4, complex_entries=True)
np.save(OUT / "aging-spectra.npy", (spectra + reference.adjoint(spectra)) / 2)
sparse = np.triu(rng.exponential(size=(30, 6, 6)) * (rng.random((30, 6, 6)) < np.linspace(0, 1, 6)), 1)
np.save(OUT / "aging-sparse.npy", sparse + reference.adjoint(sparse))
for name in ("aging", "aging-referenced", "aging-spectra", "aging-graphs", "aging-sparse"):
    sample = np.load(OUT / f"{name}.npy")
    links = sample[:, *np.triu_indices(sample.shape[1], 1)]
    if name in ("aging-graphs", "aging-sparse"):
        write_observed(name, study.standardised_edges(sample), links)
    else:
        real = sample[:, *np.triu_indices(sample.shape[1])].real
        write_observed(name, study.whitened(sample), np.c_[real, links.imag] if np.iscomplexobj(sample) else real)
