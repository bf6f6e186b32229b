"""Writes ../resources/centres-reference.txt: samples, and their median and affine-invariant mean by plain iterations."""

from pathlib import Path

import numpy as np

rng = np.random.default_rng(1)


def apply(function, matrices):
    values, vectors = np.linalg.eigh(matrices)
    return vectors * function(values)[..., None, :] @ vectors.conj().swapaxes(-1, -2)


def median(sample):
    q = sample.mean(0)
    for _ in range(3000):
        root, inverse = apply(np.sqrt, q), apply(lambda v: v**-0.5, q)
        middles = apply(np.sqrt, root @ sample @ root)
        weights = np.trace(q + sample - 2 * middles, axis1=1, axis2=2).real ** -0.5
        transport = inverse @ np.average(middles, 0, weights) @ inverse
        q = transport @ q @ transport
    return q


def affine_invariant(sample):
    q = sample.mean(0)
    for _ in range(3000):
        root, inverse = apply(np.sqrt, q), apply(lambda v: v**-0.5, q)
        q = root @ apply(np.exp, 0.3 * apply(np.log, inverse @ sample @ inverse).mean(0)) @ root
    return q


def line(name, n, size, times, gain, complex_=False):
    signals = rng.normal(size=(n, size, times)) * np.exp(gain * rng.normal(size=(n, 1, 1)))
    signals = signals + 1j * rng.normal(size=signals.shape) if complex_ else signals
    sample = signals @ signals.conj().swapaxes(1, 2) / times
    parts = (np.real, np.imag) if complex_ else (np.real,)
    matrices = [*sample, median(sample), affine_invariant(sample)]
    return ";".join([name, str(size)] + [" ".join(f"{x:.15g}" for p in parts for x in p(m).flat) for m in matrices])


lines = [
    f"# NumPy {np.__version__}: a name; the size; the matrices; their median; their affine-invariant mean",
    line("gains", 9, 4, 20, 0.5),
    line("dispersed", 6, 4, 5, 0),
    line("complex", 6, 3, 10, 0.3, complex_=True),
    line("more matrices than entries", 12, 2, 8, 0.3),
]
(Path(__file__).resolve().parent.parent / "resources/centres-reference.txt").write_text("\n".join(lines) + "\n")
