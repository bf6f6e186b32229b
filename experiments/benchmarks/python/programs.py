"""Starts the programs that are measured, and prints table rows."""

import json
import os
import subprocess
import sys
from pathlib import Path
from typing import Any

MODULE = Path(__file__).resolve().parents[1]
SCRATCH = MODULE / "target" / "work"
LAUNCHER = MODULE.parents[1] / "baryboot"
VECTORS = "--add-modules=jdk.incubator.vector"


def output(*command: object, **environment: str) -> str:
    done = subprocess.run([str(word) for word in command], capture_output=True, text=True, env=os.environ | environment)
    if done.returncode != 0:
        raise SystemExit(f"{' '.join(map(str, command))} failed:\n{done.stderr}")
    return done.stdout


# A child's peak memory starts at its parent's, so a small process stands between this one and the measured command.
GO_BETWEEN = """
import resource, subprocess, sys, time
start = time.perf_counter()
subprocess.run(sys.argv[1:], check=True)
print(time.perf_counter() - start, resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / 1e6)
"""


def measured(*command: object, **environment: str) -> tuple[float, float, str]:
    """The seconds that a command takes, the most gigabytes that it holds, and what it prints."""
    printed, _, figures = output(sys.executable, "-c", GO_BETWEEN, *command, **environment).rstrip().rpartition("\n")
    seconds, gigabytes = map(float, figures.split())
    return seconds, gigabytes, printed


def baryboot(*arguments: object) -> dict[str, Any]:
    return json.loads(output(LAUNCHER, *arguments, "--json"))


def java(*arguments: object) -> str:
    libraries = (MODULE / "target" / "classpath").read_text().strip()
    return output("java", "-cp", f"{MODULE / 'target' / 'classes'}:{libraries}", *arguments)


def java_lines(*arguments: object) -> list[dict[str, Any]]:
    return [json.loads(line) for line in java(*arguments).splitlines()]


def jmh_nanoseconds(benchmark: str, parameters: dict[str, object], flags: tuple[str, ...] = ()) -> float:
    """The fastest iteration. Both sides are given their best, since noise only ever adds time."""
    report = SCRATCH / "jmh.json"
    options = [word for name, value in parameters.items() for word in ("-p", f"{name}={value}")]
    java(*flags, "org.openjdk.jmh.Main", benchmark, "-foe", "true", "-rf", "json", "-rff", report, *options)
    return min(json.loads(report.read_text())[0]["primaryMetric"]["rawData"][0])


def row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def header(*cells: object) -> None:
    row(*cells)
    print("|---" * len(cells) + "|")
