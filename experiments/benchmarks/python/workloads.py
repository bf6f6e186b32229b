"""The samples that are timed, each with its replicates' weights and NumPy's exact statistics for them."""

import hashlib
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from functools import cached_property, partial
from pathlib import Path

import numpy as np
import numpy_reference as reference
from numpy import ndarray
from programs import SCRATCH, baryboot

EXACT_TO = 1e-6


@dataclass
class Workload:
    name: str
    kind: str
    matrices: ndarray
    replicates: int = 1000

    def save(self, part: str, array: ndarray) -> Path:
        path = SCRATCH / f"{self.name.split()[0]}-{len(self.matrices)}-{self.matrices.shape[1]}-{part}.npy"
        path.parent.mkdir(parents=True, exist_ok=True)
        np.save(path, array)
        return path

    @property
    def title(self) -> str:
        return f"{self.name}, d = {self.matrices.shape[1]}, n = {len(self.matrices)}"

    @cached_property
    def arguments(self) -> list[object]:
        """The input as the command line takes it."""
        return [self.save("input", self.matrices), "--as", self.kind]

    @cached_property
    def covariances(self) -> ndarray:
        if self.kind == "covariance":
            return self.matrices
        embedded = reference.embed_graphs(self.matrices)
        return (embedded + reference.adjoint(embedded)) / 2

    @cached_property
    def covariance_file(self) -> Path:
        return self.save("covariances", self.covariances)

    @cached_property
    def weights(self) -> ndarray:
        return np.random.default_rng(0).poisson(1, (self.replicates, len(self.matrices))).astype(float)

    @cached_property
    def weight_file(self) -> Path:
        return self.save(f"weights-{self.replicates}", self.weights)

    @cached_property
    def centre(self) -> ndarray:
        return reference.barycenter(self.covariances)

    @cached_property
    def exact(self) -> ndarray:
        """Those of the first replicates. They are minutes of work, so they are kept for the next run."""
        weights = self.weights[: 100 if self.matrices.shape[1] < 100 else 10]
        digest = hashlib.sha256(self.matrices.tobytes() + weights.tobytes()).hexdigest()
        path = SCRATCH / f"exact-{digest[:16]}.npy"
        if not path.exists():
            path.parent.mkdir(parents=True, exist_ok=True)
            solve = partial(statistic, self.covariances, self.centre, sweeps=self.sweeps_to_converge())
            with ProcessPoolExecutor() as pool:
                np.save(path, list(pool.map(solve, weights, chunksize=5)))
        return np.load(path)

    def sweeps_to_converge(self) -> int:
        """One more than brings the first replicate within EXACT_TO of where the iteration ends."""
        solve = partial(statistic, self.covariances, self.centre)
        limits = [(weights, solve(weights, sweeps=60)) for weights in self.weights[:1]]
        return 1 + next(k for k in range(1, 61) if all(abs(solve(w, sweeps=k) / t - 1) < EXACT_TO for w, t in limits))


def statistic(sample: ndarray, centre: ndarray, weights: ndarray, sweeps: int) -> float:
    return np.sqrt(len(sample)) * reference.distance(reference.barycenter(sample, weights, sweeps), centre)


def is_connected(adjacency: ndarray) -> bool:
    return np.linalg.matrix_rank(np.diag(adjacency.sum(1)) - adjacency) == len(adjacency) - 1


def read_edges(path: Path, nodes: int) -> ndarray:
    source, target, weight = np.loadtxt(path, unpack=True)
    adjacency = np.zeros((nodes, nodes))
    adjacency[source.astype(int), target.astype(int)] = weight
    return np.maximum(adjacency, adjacency.T)


class Workloads:
    def __init__(self, data: Path | None) -> None:
        self.data = data
        self.wsbm = self.generated(100, 40)

    @staticmethod
    def generated(n: int, d: int) -> Workload:
        return Workload("WSBM", "graph", reference.wsbm(n, d, np.random.default_rng(1)))

    @staticmethod
    def factor_model(n: int, d: int) -> Workload:
        """Correlations of 3d time points, with ten factors whose loadings vary from subject to subject."""
        rng = np.random.default_rng(1)
        shared = 0.4 * rng.normal(size=(d, 10))
        series = (
            (shared + 0.1 * rng.normal(size=(d, 10))) @ rng.normal(size=(10, 3 * d)) + rng.normal(size=(d, 3 * d))
            for _ in range(n)
        )
        return Workload("Factor-model correlations", "covariance", np.array([np.corrcoef(x) for x in series]))

    @cached_property
    def wide(self) -> list[Workload]:
        """Samples that are too spread out for a short cut at the default tolerance."""
        real = [] if self.data is None else [np.load(self.data / "abide" / "correlations.npy").astype(float)]
        return [*(Workload("ABIDE correlations", "covariance", one) for one in real), self.factor_model(100, 200)]

    @cached_property
    def all(self) -> list[Workload]:
        if self.data is None:
            return [self.wsbm]
        recordings = sorted((self.data / "eegbci").glob("*/*R06.edf"))
        baryboot("connectome", *recordings, "--out", SCRATCH / "eeg", "--force")
        eeg = [graph for graph in np.load(SCRATCH / "eeg" / "connectomes.npy") if is_connected(graph)]
        mice = [read_edges(path, 332) for path in sorted((self.data / "mice" / "edgelists").glob("*.edgelist"))]
        return [
            self.wsbm,
            Workload("EEG graphs", "graph", np.array(eeg)),
            Workload("fMRI correlations", "covariance", np.load(self.data / "fmri" / "correlations.npy")),
            Workload("mouse graphs", "graph", np.array(mice)),
        ]
