"""Studies of thousands, from start to exit. Both sides get all cores, the same instructions and the same files."""

import json
import os
import shutil
import sys
from collections.abc import Callable
from pathlib import Path
from statistics import median

import numpy as np
from programs import LAUNCHER, SCRATCH, header, measured, output, row
from replicates import BASELINE_REPLICATES, fewest_sweeps
from workloads import Workload, Workloads

HERE = Path(__file__).parent
FOLDER = SCRATCH / "cohorts"
REGIONS, TIME_POINTS, SITES = 200, 300, 20
MODEL = ["--test", "group", "--adjust", "site,age", "--seed", 1, "--out", FOLDER / "out", "--force"]
PLAIN = [*MODEL, "--estimator", "euclidean"]

FIT = "import sys, numpy as n, numpy_reference as r; r.barycenter(n.load(sys.argv[1]).astype(float))"

# All 1,000 replicates would take minutes, so a few are timed and stand for the rest.
RADIUS = f"""
import sys, time, numpy as n, numpy_reference as r, workloads as w
sample = n.load(sys.argv[1]); centre = r.barycenter(sample); start = time.perf_counter()
for weights in n.load(sys.argv[2])[:{BASELINE_REPLICATES}]: w.statistic(sample, centre, weights, int(sys.argv[3]))
print((time.perf_counter() - start) * (1000 / {BASELINE_REPLICATES} - 1))
"""

Timing = tuple[float, float]


def command(*arguments: object, heap: str = "", launcher: object = LAUNCHER) -> Timing:
    return measured(launcher, *arguments, JAVA_OPTS=heap)[:2]


def python(*arguments: object) -> tuple[float, float, str]:
    return measured(sys.executable, "-B", *arguments, OPENBLAS_NUM_THREADS=str(os.cpu_count()), PYTHONPATH=str(HERE))


def series(person: int) -> np.ndarray:
    loadings = 0.35 * np.random.default_rng(0).standard_normal((8, REGIONS), np.float32)
    rng = np.random.default_rng([1, person])
    noise = rng.standard_normal((TIME_POINTS, REGIONS), np.float32)
    return noise + rng.standard_normal((TIME_POINTS, 8), np.float32) @ loadings


def made(name: str, write: Callable[[Path], object]) -> Path:
    """Files take a minute to generate, so they are kept for the next run."""
    path, unfinished = FOLDER / name, FOLDER / f"unfinished-{name}"
    if not path.exists():
        FOLDER.mkdir(parents=True, exist_ok=True)
        shutil.rmtree(unfinished, ignore_errors=True)
        write(unfinished)
        unfinished.rename(path)
    return path


def matrices(n: int) -> Path:
    correlations = (np.corrcoef(series(person).T).astype(np.float32) for person in range(n))
    return made(f"matrices-{n}.npy", lambda path: np.save(path, list(correlations)))


def series_files(n: int) -> Path:
    def write(folder: Path) -> None:
        folder.mkdir()
        for person in range(n):
            np.save(folder / f"sub-{person:05}.npy", series(person))

    return made(f"series-{n}", write)


def people(n: int, with_ids: bool = False) -> Path:
    rng = np.random.default_rng(2)
    lines = [f"{'ab'[rng.integers(2)]},s{rng.integers(SITES)},{rng.uniform(20, 70):.1f}" for _ in range(n)]
    ids = ["participant_id,", *(f"sub-{person:05}," for person in range(n))] if with_ids else [""] * (n + 1)
    text = "".join(f"{first}{line}\n" for first, line in zip(ids, ["group,site,age", *lines]))
    return made(f"people-{n}{'-ids' * with_ids}.csv", lambda path: path.write_text(text))


def levels() -> Path:
    rng = np.random.default_rng(3)
    lines = (f"s{k // 3},{rng.normal():.5f},{rng.normal():.5f}\n" for k in range(9000))
    return made("levels.csv", lambda path: path.write_text("subject,x,y\n" + "".join(lines)))


def compare(work: str, ours: Callable[[], Timing], theirs: Callable[[], Timing] | None = None, rounds: int = 1) -> None:
    """Runs the two in turn, and prints the medians."""
    runs = [(*ours(), *(theirs() if theirs else ())) for _ in range(rounds)]
    seconds, gigabytes, *other = map(median, zip(*runs))
    beside = [f"{other[0]:.1f}", f"{other[1]:.1f}", f"{other[0] / seconds:.3g}"] if other else [""] * 3
    row(work, f"{seconds:.1f}", f"{gigabytes:.1f}", *beside)


def regressions() -> None:
    for n in (10_000, 1000):
        files = matrices(n), people(n)
        compare(
            f"`regress --estimator euclidean`, n = {n:,}",
            lambda: command("regress", files[0], "--covariates", files[1], *PLAIN, heap="-Xmx4g"),
            lambda: python(HERE / "cohort_baseline.py", *files)[:2],
            3,
        )
    for n, threads in [(10_000, []), (2500, []), (2500, ["--threads", 1])]:
        words = [series_files(n), "--as", "series", "--covariates", people(n, True), *PLAIN, *threads]
        title = f"the same from {n:,} series files{', on one thread' * bool(threads)}"
        compare(title, lambda: command("regress", *words, heap="-Xmx4g"))
    small, large = (["regress", matrices(n), "--covariates", people(n), *MODEL] for n in (1000, 10_000))
    earlier = os.environ.get("BARYBOOT_EARLIER")
    compare(
        "`regress`, n = 1,000" + ", beside the earlier build" * bool(earlier),
        lambda: command(*small),
        (lambda: command(*small, launcher=earlier)) if earlier else None,
    )
    # This row is about memory, and takes minutes.
    if "--avx2" not in sys.argv:
        compare("`regress`, n = 10,000, with `-Xmx11g`", lambda: command(*large, heap="-Xmx11g"))
    words = [levels(), "--estimator", "mean", "--columns", "y", "--test", "x", "--adjust", "subject"]
    compare("`regress`, a factor of 3,000 levels in 9,000 rows", lambda: command("regress", *words), rounds=3)


def radius(work: Workload) -> None:
    words = ["bootstrap", *work.arguments, "--seed", 1]
    exact = json.loads(output(LAUNCHER, *words, "--json"))["radius"]
    if f"radius {exact:.4g} " not in output(LAUNCHER, *words):
        raise SystemExit(f"{work.title}: the printed radius is not {exact}, so its time means nothing.")
    arguments = ["-c", RADIUS, work.covariance_file, work.weight_file, fewest_sweeps(work)]

    def theirs() -> Timing:
        seconds, gigabytes, rest = python(*arguments)
        return seconds + float(rest), gigabytes

    compare(f"`bootstrap`, {work.title}", lambda: command(*words), theirs, 3)


def table(workloads: Workloads) -> None:
    output(LAUNCHER, "--version")
    header("work", "seconds", "GB", "beside it: seconds", "GB", "times faster")
    regressions()
    for n, rounds in [(100, 3), (1000, 1)]:
        stack = matrices(n)
        compare(
            f"`estimate`, n = {n:,}",
            lambda: command("estimate", stack),
            lambda: python("-c", FIT, stack)[:2],
            rounds,
        )
    for name in ["fmri", "abide"] if workloads.data else []:
        real = np.load(workloads.data / name / "correlations.npy").astype(float)
        radius(Workload(f"{name} correlations", "covariance", real))
