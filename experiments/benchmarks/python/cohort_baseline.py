"""What a researcher might write in NumPy for a cohort: two sign-flipping tests in single precision, and no checks.

    python3 cohort_baseline.py MATRICES.npy TABLE.csv
"""

import sys

import numpy as np
from study_reference import whitened

DRAWS = 1000

matrices = np.load(sys.argv[1])
people = np.genfromtxt(sys.argv[2], delimiter=",", names=True, dtype=None, encoding="utf-8")
sites = people["site"][:, None] == np.unique(people["site"])
nuisance = np.linalg.qr(np.column_stack([sites, people["age"]]))[0].astype(np.float32)


def adjusted(values: np.ndarray) -> np.ndarray:
    return values - nuisance @ (nuisance.T @ values)


group = adjusted((people["group"] == people["group"][0]).astype(np.float32))
signs = np.random.default_rng(1).choice(np.float32([-1, 1]), (DRAWS + 1, len(matrices)))
signs[0] = 1
flipped = signs * group

rows, columns = np.triu_indices(matrices.shape[1], 1)
links = adjusted(matrices[:, rows, columns])
largest_t = np.abs(flipped @ links / np.sqrt(group**2 @ links**2)).max(1)
lengths = np.square(flipped @ adjusted(whitened(matrices))).sum(1)
print(*((statistics >= statistics[0]).mean() for statistics in (largest_t, lengths)))
