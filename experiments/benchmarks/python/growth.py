"""How time and memory change with the method, threads, observations and replicates; and the time of the smallest run."""

import timeit
from statistics import median

from programs import VECTORS, baryboot, header, java_lines, row
from workloads import Workload, Workloads


def seconds(work: Workload, replicates: int, threads: int, method: str = "refit") -> dict[str, float]:
    options = ["--seed", 1, "--replicates", replicates, "--threads", threads, "--method", method]
    return baryboot("bootstrap", *work.arguments, *options)["seconds"]


def methods(workloads: Workloads) -> None:
    names = ["refit", "asymptotic", "calibrated"]
    header("work", *(f"`{name}`, s" for name in names))
    for work in workloads.all[:3]:
        row(work.title, *(f"{seconds(work, work.replicates, 1, name)['replicates']:.1f}" for name in names))


def threads(workloads: Workloads) -> None:
    header("work", "command line", "warm JVM")
    for work in workloads.all:
        fresh = [seconds(work, work.replicates, count)["replicates"] for count in [1, 2] * 3]
        arguments = [work.covariance_file, work.weight_file, 2, 2, *[1, 2] * 3]
        runs = java_lines(VECTORS, "org.baryboot.benchmarks.LibraryRun", *arguments)
        warm = [run["seconds"]["replicates"] for run in runs[2:]]
        row(work.title, *(f"{median(times[::2]) / median(times[1::2]):.2f}" for times in (fresh, warm)))


def sizes(workloads: Workloads) -> None:
    header("n", "replicates", "fit, s", "replicates, s", "live heap, MB", "bytes allocated per replicate")
    for n, count in [(100, 1000), (1000, 1000), (100, 10_000)]:
        work = workloads.generated(n, 64)
        times = seconds(work, count, 1)
        [memory] = java_lines(VECTORS, "org.baryboot.benchmarks.Footprint", work.covariance_file, count)
        row(
            f"{n:,}",
            f"{count:,}",
            f"{times['fit']:.1f}",
            f"{times['replicates']:.1f}",
            f"{memory['liveHeap'] / 1e6:.0f}",
            memory["allocatedPerReplicate"],
        )


def startup(workloads: Workloads) -> None:
    header("work", "`estimate`, from start to exit, s")
    for work in [workloads.generated(10, 6), workloads.generated(100, 40)]:
        row(
            work.title,
            f"{median(timeit.repeat(lambda: baryboot('estimate', *work.arguments), number=1, repeat=9)):.2f}",
        )
