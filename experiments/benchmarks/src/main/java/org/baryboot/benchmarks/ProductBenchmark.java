package org.baryboot.benchmarks;

import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.baryboot.geometry.kernel.Arithmetic;
import org.baryboot.geometry.kernel.Kernels;
import org.baryboot.geometry.linalg.Matrix;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** One product of square matrices. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 3, time = 200, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 7, time = 100, timeUnit = TimeUnit.MILLISECONDS)
@Fork(value = 1, jvmArgsPrepend = "--add-modules=jdk.incubator.vector")
public class ProductBenchmark {
    @Param({"16", "25", "39", "50", "64", "100", "129", "256", "332", "400"})
    public int size;

    @Param({"float64", "float32"})
    public String precision = "float64";

    private Runnable product = () -> {};

    /** Where the library would not use floats, neither does this. */
    @Setup(Level.Iteration)
    public void fill() {
        boolean floats = precision.equals("float32") && Kernels.floats(size).isPresent();
        product = floats ? productOf(Kernels.floats(size).orElseThrow()) : productOf(Kernels.doubles(size));
    }

    private <M> Runnable productOf(Arithmetic<M> arithmetic) {
        Random random = new Random(size);
        M a = arithmetic.fromDoubles(
                Matrix.of(size, (i, j) -> random.nextDouble()).array());
        M b = arithmetic.fromDoubles(
                Matrix.of(size, (i, j) -> random.nextDouble()).array());
        M c = arithmetic.zeros();
        return () -> arithmetic.multiply(a, b, c);
    }

    @Benchmark
    public void multiply() {
        product.run();
    }
}
