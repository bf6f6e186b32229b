"""Runs baryboot and NumPy in turn on the same data, and prints the tables of docs/performance.md."""

import os
import sys

# NumPy reads these when it is imported: one thread, and the kernel that OpenBLAS picks for this processor.
os.environ["OPENBLAS_NUM_THREADS"] = "1"
os.environ.pop("OPENBLAS_CORETYPE", None)
os.environ.pop("OPENBLAS_L2_SIZE", None)
if "--avx2" in sys.argv:
    os.environ["OPENBLAS_CORETYPE"] = "Haswell"
    os.environ["NPY_DISABLE_CPU_FEATURES"] = "X86_V4 AVX512_ICL AVX512_SPR"
    os.environ["JAVA_TOOL_OPTIONS"] = "-XX:UseAVX=2"

import argparse
from pathlib import Path

import centres
import cohorts
import commands
import growth
import kernels
import replicates
from workloads import Workloads

SECTIONS = {
    "cohorts": cohorts.table,
    "commands": commands.whole,
    "replicates": replicates.against_numpy,
    "library": replicates.as_a_library,
    "products": kernels.products,
    "growth": growth.sizes,
    "centres": centres.against_numpy,
}

if __name__ == "__main__":
    parser = argparse.ArgumentParser(prog="experiments/benchmarks/run", description=__doc__)
    parser.add_argument("sections", nargs="*", metavar="SECTION", help=f"any of {', '.join(SECTIONS)}; default: all")
    parser.add_argument("--data", type=Path, help="the folder of public data; without it only generated data is used")
    parser.add_argument("--avx2", action="store_true", help="hold both sides to the instructions of most laptops")
    args = parser.parse_args()
    if unknown := set(args.sections) - set(SECTIONS):
        parser.error(f"no section is called {', '.join(unknown)}")
    workloads = Workloads(args.data)
    for section in args.sections or SECTIONS:
        print(f"\n## {section}\n")
        SECTIONS[section](workloads)
