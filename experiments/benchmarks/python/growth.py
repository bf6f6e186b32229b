"""How time and memory change with threads, observations and replicates; and the time of the smallest run."""

import timeit
from statistics import median

from programs import VECTORS, baryboot, header, java_lines, row
from workloads import Workload, Workloads


def seconds(work: Workload, replicates: int, threads: int) -> dict[str, float]:
    return baryboot("bootstrap", *work.arguments, "--seed", 1, "--replicates", replicates, "--threads", threads)[
        "seconds"
    ]


def threads(workloads: Workloads) -> None:
    header("work", "replicates", "two threads against one")
    cases = [(workloads.wsbm, 1000), (workloads.wsbm, 10_000), *((work, work.replicates) for work in workloads.all[2:])]
    for work, count in cases:
        ratios = [seconds(work, count, 1)["replicates"] / seconds(work, count, 2)["replicates"] for _ in range(3)]
        row(work.title, f"{count:,}", f"{median(ratios):.2f}")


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
