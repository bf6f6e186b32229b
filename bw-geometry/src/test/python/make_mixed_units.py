"""Writes ../resources/mixed-units-reference.txt: samples that mix units, and their means to 150 digits by mpmath."""

from pathlib import Path

import mpmath as mp
import numpy as np

mp.mp.dps = 150
rng = np.random.default_rng(1)
SIZE, TIMES = 6, 12
MEG = [1e-5, 1e-5, 1e-5, 1e-11, 1e-13, 1e-13]


def on_range(function, matrix):
    values, vectors = mp.eigh((matrix + matrix.H) / 2)
    return vectors * mp.diag([function(v) if v > 1e-120 * max(values) else 0 for v in values]) * vectors.H


def mean(matrices):
    return sum(matrices[1:], matrices[0]) / len(matrices)


def barycenter(sample):
    q = mean(sample)
    while True:
        root, inverse = on_range(mp.sqrt, q), on_range(lambda v: 1 / mp.sqrt(v), q)
        transport = inverse * mean([on_range(mp.sqrt, root * s * root) for s in sample]) * inverse
        previous, q = q, transport * q * transport
        if mp.mnorm(mp.matrix([[abs(q[i, i] / previous[i, i] - 1)] for i in range(SIZE)]), 1) < 1e-15:
            return q


def log_euclidean(sample):
    projector = on_range(lambda v: 1, sample[0])
    values, vectors = mp.eigh(mean([on_range(mp.log, s) for s in sample]))
    return projector * vectors * mp.diag([mp.exp(v) for v in values]) * vectors.H * projector


def covariance(units, referenced, order, complex_):
    draws = rng.normal(size=(SIZE, TIMES)) + 0.7 * rng.normal(size=TIMES)
    signals = mp.matrix((draws + 1j * rng.normal(size=draws.shape) if complex_ else draws).tolist())
    reference = mp.eye(SIZE)
    for i in referenced:
        for j in referenced:
            reference[i, j] -= mp.mpf(1) / len(referenced)
    signals = mp.matrix(np.eye(SIZE)[order].tolist()) * mp.diag(units) * reference * signals
    return signals * signals.H / TIMES


def line(name, units, referenced, complex_=False):
    """`referenced` has, for each matrix, the channels that sum to zero."""
    order = rng.permutation(SIZE)
    sample = [covariance(units, channels, order, complex_) for channels in referenced]
    means = [barycenter(sample)] + ([log_euclidean(sample)] if len(set(referenced)) == 1 else [])
    parts = (mp.re, mp.im) if complex_ else (mp.re,)
    return ";".join([name] + [" ".join(repr(float(p(x))) for p in parts for x in m) for m in sample + means])


lines = [
    f"# mpmath {mp.__version__}: a name; three matrices; their barycenter; any log-Euclidean mean",
    line("definite", MEG, [()] * 3),
    line("average reference", MEG, [(0, 1, 2)] * 3),
    line("complex", MEG, [(0, 1, 2)] * 3, complex_=True),
    line("kernel in the small unit", MEG, [(4, 5)] * 3),
    line("kernel across the units", [1, 1e-2, 1e-3, 1e-5, 1e-7, 1e-9], [tuple(range(SIZE))] * 3),
    line("one large channel", [1] + [1e-9] * 5, [(1, 2, 3)] * 3),
    line("one singular matrix", MEG, [(0, 1, 2), (), ()]),
]
(Path(__file__).resolve().parent.parent / "resources/mixed-units-reference.txt").write_text("\n".join(lines) + "\n")
