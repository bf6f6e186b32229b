"""Whole commands, from start to exit, beside an earlier build if there is one."""

import os
from statistics import median

from programs import LAUNCHER, SCRATCH, header, measured, output, row
from workloads import Workloads


def whole(workloads: Workloads) -> None:
    atlas, large = workloads.factor_model(100, 200), workloads.factor_model(200, 400)
    groups = SCRATCH / "groups.txt"
    inputs = atlas.arguments
    groups.write_text("a\nb\n" * 50)
    earlier = os.environ.get("BARYBOOT_EARLIER")
    output(LAUNCHER, "--version")
    header("command", "d, n", "seconds", "memory, GB", "the earlier build, s")
    for name, size, rounds, is_compared, arguments in [
        ("--version", "", 5, True, []),
        ("demo", "40, 100", 5, True, []),
        ("compare", "200, 100", 1, True, [*inputs, "--groups", groups]),
        ("bootstrap", "200, 100", 1, False, inputs),
        ("bootstrap --json", "200, 100", 1, False, inputs),
        ("bootstrap --json --tolerance 0.01", "200, 100", 1, False, inputs),
        ("estimate", "400, 200", 1, False, large.arguments),
        ("bootstrap", "400, 200", 1, False, large.arguments),
    ]:
        builds = [LAUNCHER, earlier] if earlier and is_compared else [LAUNCHER]
        words = [*name.split(), *arguments]
        ours, *others = zip(*([measured(build, *words)[:2] for build in builds] for _ in range(rounds)))
        before = [f"{median(seconds for seconds, _ in runs):.3g}" for runs in others] or [""]
        row(f"`{name}`", size, f"{median(s for s, _ in ours):.3g}", f"{max(held for _, held in ours):.1f}", *before)
