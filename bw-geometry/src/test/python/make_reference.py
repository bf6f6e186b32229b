"""Writes ../resources/numpy-reference.txt: hard synthetic samples, and NumPy's answers for them."""

import sys
from pathlib import Path

import numpy as np

HERE = Path(__file__).resolve().parent
sys.path.insert(0, str(HERE.parents[3] / "experiments/benchmarks/python"))
import numpy_reference as reference  # noqa: E402

rng = np.random.default_rng(7)


def wishart(n, d, degrees, complex_=False):
    g = rng.standard_normal((n, d, degrees))
    if complex_:
        g = g + 1j * rng.standard_normal(g.shape)
    return np.round(g @ reference.adjoint(g), 3)


def conditioned(n, d, condition):
    q = np.linalg.qr(rng.standard_normal((n, d, d)))[0]
    s = (q * np.geomspace(1, condition, d)) @ reference.adjoint(q)
    return np.round((s + reference.adjoint(s)) / 2, 3)


def lines(name, sample, basis=None, gram=False):
    """`basis` spans the range of a singular sample, on which NumPy then works."""
    n, d, _ = sample.shape
    weights = np.vstack([rng.poisson(1, (3, n)) + np.eye(n)[0], rng.exponential(1, (2, n)).round(3), np.eye(n)[-1]])
    basis = np.eye(d) if basis is None else basis
    inner = basis.T @ sample @ basis
    centre = reference.barycenter(inner, sweeps=500)
    statistics = [n**0.5 * reference.distance(reference.barycenter(inner, w, 500), centre) for w in weights]
    fields = {"real": sample.real, "weights": weights, "statistics": statistics}
    fields["barycenter"] = (basis @ centre @ basis.T).real
    if np.iscomplexobj(sample):
        fields |= {"imaginary": sample.imag, "barycenter-imaginary": centre.imag}
    if gram and np.iscomplexobj(sample):
        fields["gram"] = reference.influence_gram(np.block([[inner.real, -inner.imag], [inner.imag, inner.real]])) / 2
    elif gram:
        fields["gram"] = reference.influence_gram(inner)
    yield f"{name}.shape {n} {d}"
    for key, values in fields.items():
        yield f"{name}.{key} " + " ".join(f"{value:.14g}" for value in np.ravel(values))


centring = np.eye(8) - 1 / 8
cases = [
    lines("ordinary", wishart(8, 18, 200), gram=True),
    lines("two", wishart(2, 18, 22), gram=True),
    lines("three", wishart(3, 5, 6), gram=True),
    lines("many", wishart(20, 3, 5), gram=True),
    lines("far-apart", wishart(4, 6, 7) * np.array([1, 1e2, 1e4, 1e6])[:, None, None], gram=True),
    lines("ill-conditioned", conditioned(3, 8, 1e6)),
    lines("complex", wishart(6, 5, 9, complex_=True), gram=True),
    lines("average-referenced", centring @ wishart(6, 8, 20) @ centring, reference.centred_basis(8), gram=True),
]
header = f"# Made by make_reference.py with NumPy {np.__version__}. Arrays are flattened row by row."
(HERE.parent / "resources/numpy-reference.txt").write_text(
    "\n".join([header, *(x for case in cases for x in case)]) + "\n"
)
