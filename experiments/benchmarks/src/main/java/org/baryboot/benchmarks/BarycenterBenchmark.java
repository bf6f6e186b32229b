package org.baryboot.benchmarks;

import java.util.List;
import java.util.concurrent.TimeUnit;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.Sample;
import org.baryboot.geometry.BuresWasserstein;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** One barycenter, the checks of its input included. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Fork(value = 1, jvmArgsPrepend = "--add-modules=jdk.incubator.vector")
public class BarycenterBenchmark {
    @Param("matrices.npy")
    public String file = "";

    private List<HermitianMatrix> matrices = List.of();

    @Setup
    public void read() {
        matrices = SavedMatrices.read(file).observations();
    }

    @Benchmark
    public HermitianMatrix fit() {
        return BuresWasserstein.barycenter(Sample.of(matrices));
    }
}
