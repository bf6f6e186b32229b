"""One matrix product, by JMH, beside OpenBLAS."""

import sys
import timeit
from pathlib import Path

import numpy as np
from programs import header, jmh_nanoseconds, output, row
from workloads import Workloads

SIZES = [16, 25, 39, 50, 64, 100, 129, 256, 332, 400]


def openblas_gigaflops(size: int, precision: str) -> float:
    """One call repeats the product on the same memory, so that Python's overhead is not counted."""
    repeats = max(1, 4_000_000 // size**3)
    a, b, c = np.random.default_rng(0).random((3, size, size)).astype(precision)
    many = np.broadcast_to(a, (repeats, size, size))
    into = np.lib.stride_tricks.as_strided(c, many.shape, (0, *c.strides))
    seconds = min(timeit.repeat(lambda: np.matmul(many, b, out=into), number=40, repeat=15)) / 40
    return 2 * size**3 * repeats / seconds / 1e9


def openblas_avx2_gigaflops(size: int, precision: str) -> float:
    """OpenBLAS picks its kernel as it loads, so this needs a process of its own."""
    return float(output("env", "OPENBLAS_CORETYPE=Haswell", sys.executable, "-B", Path(__file__), size, precision))


def our_gigaflops(size: int, precision: str, flags: tuple[str, ...]) -> float:
    return 2 * size**3 / jmh_nanoseconds("ProductBenchmark", {"size": size, "precision": precision}, flags)


def products(_: Workloads) -> None:
    print("GFLOP/s, and in brackets the share of OpenBLAS's with the same instructions.\n")
    header("d", "float64", "float32", "float64, AVX2", "float32, AVX2")
    for size in SIZES:
        cells = []
        for flags, theirs in [((), openblas_gigaflops), (("-XX:UseAVX=2",), openblas_avx2_gigaflops)]:
            for precision in ["float64", "float32"]:
                rounds = [(our_gigaflops(size, precision, flags), theirs(size, precision)) for _ in range(2)]
                best, their_best = np.max(rounds, axis=0)
                cells.append(f"{best:.0f} ({100 * best / their_best:.0f} %)")
        row(size, *cells)


if __name__ == "__main__":
    print(openblas_gigaflops(int(sys.argv[1]), sys.argv[2]))
