package org.baryboot.spark;

import java.net.URL;
import java.net.URLClassLoader;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.spark.FutureAction;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.serializer.JavaSerializer;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.Replicate;
import org.baryboot.api.ReplicateJob;
import org.baryboot.api.ReplicateRunner;
import org.baryboot.estimation.ThreadedRunner;
import org.baryboot.spark.RangeTask.Outcome;
import org.jspecify.annotations.Nullable;
import scala.concurrent.ExecutionContext;
import scala.jdk.javaapi.CollectionConverters;
import scala.runtime.BoxedUnit;

/**
 * Visits indices as Spark tasks. Under a client, Spark starts with the first job, so a mistyped command claims no
 * executors.
 */
final class SparkRunner implements ReplicateRunner, AutoCloseable {
    /** Executors may not have joined when a job is cut up, and progress and checkpoints move a task at a time. */
    private static final int FEWEST_TASKS = 100;

    private static final int TASKS_PER_CORE = 4;

    private final SparkConf settings;
    private final Set<String> shippedJars = new HashSet<>();
    private @Nullable JavaSparkContext context;

    SparkRunner(SparkConf given) {
        settings = given.clone()
                .setIfMissing("spark.app.name", "baryboot")
                .setIfMissing("spark.log.level", "WARN")
                // The limit is on the sum of all results, which the driver consumes as they come.
                .setIfMissing("spark.driver.maxResultSize", "0")
                .set("spark.serializer", JavaSerializer.class.getName());
        // YARN fails a driver that has no context after spark.yarn.am.waitTime, or that ends without one.
        if (Cores.isDriverInCluster(settings)) {
            context = new JavaSparkContext(settings);
        }
    }

    @Override
    public void run(ReplicateJob job, int[] indices, Consumer<Replicate> sink) {
        if (indices.length == 0) {
            return;
        }
        try {
            run(new Shipment(job), indices, sink);
        } catch (InterruptedException interruption) {
            // Any call into Spark can throw this, undeclared, so the flag is restored only after the last.
            Thread.currentThread().interrupt();
            throw new CancellationException("The run was interrupted.");
        }
    }

    private void run(Shipment shipment, int[] indices, Consumer<Replicate> sink) throws InterruptedException {
        JavaSparkContext spark = context();
        shipPlugins(spark);
        Broadcast<Shipment> broadcast = spark.broadcast(shipment);
        try {
            List<int[]> ranges = ranges(indices, Math.max(FEWEST_TASKS, TASKS_PER_CORE * spark.defaultParallelism()));
            BlockingQueue<Outcome> outcomes = new LinkedBlockingQueue<>();
            FutureAction<?> running = submit(spark, new RangeTask(broadcast), ranges, outcomes);
            try {
                deliver(outcomes, ranges.size(), sink);
            } finally {
                running.cancel();
            }
        } finally {
            if (!spark.sc().isStopped()) {
                broadcast.destroy(false);
            }
        }
    }

    @Override
    public ParallelLoop loop() {
        return new ThreadedRunner(Cores.ofDriver(settings, Runtime.getRuntime().availableProcessors())).loop();
    }

    @Override
    public synchronized void close() {
        if (context != null) {
            context.close();
        }
    }

    synchronized JavaSparkContext context() {
        if (context == null) {
            context = new JavaSparkContext(settings);
        }
        return context;
    }

    /** The command line loads plugins below the loader of this jar. */
    private synchronized void shipPlugins(JavaSparkContext spark) {
        ClassLoader loader = Thread.currentThread().getContextClassLoader();
        while (loader instanceof URLClassLoader plugins && !loader.equals(SparkRunner.class.getClassLoader())) {
            for (URL jar : plugins.getURLs()) {
                if (shippedJars.add(jar.toString())) {
                    spark.addJar(jar.toString());
                }
            }
            loader = loader.getParent();
        }
    }

    private static List<int[]> ranges(int[] indices, int most) {
        long count = Math.min(indices.length, most);
        return IntStream.range(0, (int) count)
                .mapToObj(k -> Arrays.copyOfRange(
                        indices, (int) ((long) k * indices.length / count), (int) ((k + 1L) * indices.length / count)))
                .toList();
    }

    /** Spark reports each partition once, however often it was tried. */
    private static FutureAction<?> submit(
            JavaSparkContext spark, RangeTask task, List<int[]> ranges, BlockingQueue<Outcome> outcomes) {
        List<Object> partitions =
                IntStream.range(0, ranges.size()).<Object>mapToObj(k -> k).toList();
        FutureAction<BoxedUnit> running = spark.sc()
                .submitJob(
                        spark.parallelize(ranges, ranges.size()).rdd(),
                        task,
                        CollectionConverters.asScala(partitions).toSeq(),
                        (partition, outcome) -> {
                            outcomes.add(outcome);
                            return BoxedUnit.UNIT;
                        },
                        () -> BoxedUnit.UNIT);
        running.onComplete(
                end -> end.isFailure()
                        && outcomes.add(
                                new Outcome(List.of(), gaveUp(end.failed().get()))),
                ExecutionContext.global());
        return running;
    }

    private static RuntimeException gaveUp(Throwable failure) {
        if (failure.getCause() instanceof RuntimeException bug) {
            return bug;
        }
        String reason = String.valueOf(failure.getMessage()).lines().findFirst().orElse("");
        return new InvalidInputException(
                "Spark gave up (" + reason + "). See the executors' logs; if they ran out of memory, give spark-submit"
                        + " a larger --executor-memory.",
                failure);
    }

    /** The sink runs on the caller's thread, where it cannot stall Spark's scheduler. */
    private static void deliver(BlockingQueue<Outcome> outcomes, int count, Consumer<Replicate> sink)
            throws InterruptedException {
        for (int k = 0; k < count; k++) {
            Outcome outcome = outcomes.take();
            RuntimeException refusal = outcome.refusal();
            if (refusal != null) {
                throw refusal;
            }
            outcome.replicates().forEach(sink);
        }
    }
}
