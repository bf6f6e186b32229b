"""How time and memory grow with the observations and the replicates."""

from programs import VECTORS, baryboot, header, java_lines, row
from workloads import Workloads


def sizes(workloads: Workloads) -> None:
    header("n", "replicates", "fit, s", "replicates, s", "live heap, MB", "bytes allocated per replicate")
    for n, count in [(100, 1000), (1000, 1000), (100, 10_000)]:
        work = workloads.generated(n, 64)
        times = baryboot("bootstrap", *work.arguments, "--seed", 1, "--replicates", count, "--threads", 1)["seconds"]
        [memory] = java_lines(VECTORS, "org.baryboot.benchmarks.Footprint", work.covariance_file, count)
        row(
            f"{n:,}",
            f"{count:,}",
            f"{times['fit']:.1f}",
            f"{times['replicates']:.1f}",
            f"{memory['liveHeap'] / 1e6:.0f}",
            memory["allocatedPerReplicate"],
        )
