package org.baryboot.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.spark.TaskContext;
import org.baryboot.api.Estimator;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.NumericalException;
import org.baryboot.api.OptionValues;
import org.baryboot.api.Replicate;
import org.baryboot.api.ReplicateJob;
import org.baryboot.api.ReplicateRunner;
import org.baryboot.api.Sample;
import org.baryboot.api.WeightScheme;
import org.baryboot.api.internal.memory.Heap;
import org.baryboot.estimation.Bootstrap;
import org.baryboot.estimation.Catalog;
import org.baryboot.estimation.Method;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Spark in this JVM, where jobs still travel as bytes. .ci/spark runs it with executors of their own. */
class SparkRunnerTest {
    private static final SparkRunner SPARK = new SparkRunner(DeployModeTest.onLoopback());

    private static final WeightScheme SCHEME = Catalog.load().scheme("fragile", OptionValues.none());
    private static final Bootstrap LOCAL = Bootstrap.using(SCHEME).withSeed(7).withReplicates(250);
    private static final Estimator<?, HermitianMatrix> BARYCENTER =
            Catalog.load().estimator("bures-wasserstein", HermitianMatrix.class, OptionValues.none());
    private static final Sample<HermitianMatrix> SAMPLE = matrices(20);
    private static final AtomicInteger EVENTS = new AtomicInteger();

    @BeforeEach
    void forgetEvents() {
        EVENTS.set(0);
    }

    @AfterAll
    static void stop() {
        SPARK.close();
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    void statisticsEqualTheLocalOnes(Method method) {
        Bootstrap local = LOCAL.withMethod(method);

        assertThat(local.withRunner(SPARK).run(BARYCENTER, SAMPLE).statistics())
                .doesNotHaveDuplicates()
                .containsExactly(local.run(BARYCENTER, SAMPLE).statistics());
    }

    @Test
    void comparisonsAndTheirBandsEqualTheLocalOnes() {
        List<String> groups = IntStream.range(0, SAMPLE.size())
                .mapToObj(i -> i < 8 ? "a" : "b")
                .toList();

        var local = LOCAL.compare(BARYCENTER, SAMPLE, groups);
        var spread = LOCAL.withRunner(SPARK).compare(BARYCENTER, SAMPLE, groups);

        assertThat(spread.statistics()).containsExactly(local.statistics());
        assertThat(spread.permutationPValue()).isEqualTo(local.permutationPValue());
        assertThat(spread.bands("a", "b").at(0.9))
                .isEqualTo(local.bands("a", "b").at(0.9));
    }

    @Test
    void aTaskThatFailsHalfwayIsRetriedToTheSameStatistics() {
        ReplicateRunner flaky = (job, indices, sink) -> SPARK.run(failingOnce(job), indices, sink);

        assertThat(LOCAL.withRunner(flaky).run(BARYCENTER, SAMPLE).statistics())
                .containsExactly(LOCAL.run(BARYCENTER, SAMPLE).statistics());
        assertThat(EVENTS).hasValue(5);
    }

    private static ReplicateJob failingOnce(ReplicateJob job) {
        return loop -> {
            var workers = job.prepare(loop);
            return () -> {
                IntFunction<Replicate> worker = workers.get();
                return index -> {
                    if (index % 50 == 1 && TaskContext.get().attemptNumber() == 0) {
                        EVENTS.incrementAndGet();
                        throw new IllegalStateException("lost");
                    }
                    return worker.apply(index);
                };
            };
        };
    }

    @Test
    void preparesOnceAndDeliversEachWantedIndexOnceFromRanges() {
        int[] wanted = IntStream.range(0, 1000).filter(index -> index % 3 != 0).toArray();
        List<Replicate> delivered = new ArrayList<>();

        SPARK.run(
                loop -> {
                    EVENTS.incrementAndGet();
                    return () -> index -> Replicate.of(index, TaskContext.getPartitionId());
                },
                wanted,
                delivered::add);

        delivered.sort((a, b) -> a.index() - b.index());
        assertThat(EVENTS).hasValue(1);
        assertThat(delivered.stream().mapToInt(Replicate::index).toArray()).containsExactly(wanted);
        assertThat(delivered.stream().map(replicate -> replicate.values()[0]).toList())
                .isSorted()
                .startsWith(0.0)
                .endsWith(99.0);
    }

    @Test
    void aJobOfManyChunksArrivesWhole() {
        double[] large = new Random(1).doubles(500_000).toArray();
        List<Replicate> delivered = new ArrayList<>();

        SPARK.run(loop -> () -> index -> Replicate.of(index, Arrays.hashCode(large)), new int[] {4}, delivered::add);

        assertThat(delivered.get(0).values()).containsExactly(Arrays.hashCode(large));
    }

    @Test
    void aRefusalKeepsItsTypeAndIsNotRetried() {
        assertThatThrownBy(() -> runOne(index -> {
                    EVENTS.incrementAndGet();
                    throw new NumericalException(NumericalException.Reason.DIVERGED, "It diverged.");
                }))
                .isInstanceOf(NumericalException.class)
                .hasMessage("It diverged.");
        assertThat(EVENTS).hasValue(1);
    }

    @Test
    void anExecutorsWantOfHeapNamesItsOwnOption() {
        assertThatThrownBy(() -> runOne(index -> {
                    throw Heap.exhausted();
                }))
                .hasMessageEndingWith("Give spark-submit a larger --executor-memory.");
    }

    @Test
    void aBugThatOutlastsTheRetriesIsRethrown() {
        assertThatThrownBy(() -> runOne(index -> {
                    throw new ArithmeticException("a bug");
                }))
                .isInstanceOf(ArithmeticException.class)
                .hasMessage("a bug");
    }

    @Test
    void aJobThatCannotTravelNamesTheClassAtFault() {
        Thread unfit = Thread.currentThread();

        assertThatThrownBy(() -> runOne(index -> Replicate.of(index, unfit.getPriority())))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("java.lang.Thread is not Serializable");
    }

    @Test
    void aSinkThatThrowsEndsTheRun() {
        assertThatThrownBy(() -> SPARK.run(loop -> () -> Replicate::of, new int[] {0, 1, 2}, replicate -> {
                    EVENTS.incrementAndGet();
                    throw new IllegalStateException("full");
                }))
                .hasMessage("full");
        assertThat(EVENTS).hasValue(1);
    }

    @Test
    void anInterruptionCancelsTheRun() {
        assertThatThrownBy(() -> SPARK.run(
                        loop -> () -> Replicate::of,
                        new int[] {0, 1, 2},
                        replicate -> Thread.currentThread().interrupt()))
                .isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
    }

    private interface Worker extends IntFunction<Replicate>, Serializable {}

    private static void runOne(Worker worker) {
        SPARK.run(loop -> () -> worker, new int[] {0}, replicate -> {});
    }

    private static Sample<HermitianMatrix> matrices(int n) {
        Random random = new Random(3);
        return Sample.of(IntStream.range(0, n)
                .mapToObj(i -> {
                    double[] u = random.doubles(6).toArray();
                    return HermitianMatrix.of(new double[][] {
                        {2 + u[0], u[1], u[2]}, {u[1], 3 + u[3], u[4]}, {u[2], u[4], 4 + u[5]}
                    });
                })
                .toList());
    }
}
