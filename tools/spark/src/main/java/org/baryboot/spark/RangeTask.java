package org.baryboot.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;
import org.apache.spark.broadcast.Broadcast;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.NumericalException;
import org.baryboot.api.Remedy;
import org.baryboot.api.Replicate;
import org.baryboot.estimation.ThreadedRunner;
import org.jspecify.annotations.Nullable;
import scala.Function1;
import scala.collection.Iterator;

/** What an executor does with one partition, which holds one range of indices. */
final class RangeTask implements Function1<Iterator<int[]>, RangeTask.Outcome>, Serializable {
    /**
     * What a task sends back.
     *
     * @param refusal why the job cannot go on; thrown in the task, Spark would try it again in vain
     */
    record Outcome(List<Replicate> replicates, @Nullable RuntimeException refusal) implements Serializable {}

    private final Broadcast<Shipment> shipment;

    RangeTask(Broadcast<Shipment> shipment) {
        this.shipment = shipment;
    }

    @Override
    public Outcome apply(Iterator<int[]> partition) {
        // Causes stay behind, as the driver may not be able to read a plugin's.
        try {
            return new Outcome(compute(partition.next()), null);
        } catch (InvalidInputException complaint) {
            return new Outcome(
                    List.of(), new InvalidInputException(complaint.problem()).withRemedies(here(complaint.remedies())));
        } catch (NumericalException failure) {
            return new Outcome(
                    List.of(),
                    new NumericalException(failure.reason(), failure.problem()).withRemedies(here(failure.remedies())));
        }
    }

    /** The driver would take a want of heap for its own, and may not be able to read a plugin's kind of remedy. */
    private static Remedy[] here(List<Remedy> remedies) {
        return remedies.stream()
                .map(remedy -> remedy instanceof Remedy.LargerHeap
                        ? new Remedy.Action("give spark-submit a larger --executor-memory")
                        : remedy instanceof Remedy.SetOption ? remedy : new Remedy.Action(remedy.advice()))
                .toArray(Remedy[]::new);
    }

    private List<Replicate> compute(int[] range) {
        int cores = Cores.ofExecutor(SparkEnv.get().conf(), Runtime.getRuntime().availableProcessors());
        IntFunction<Replicate> worker =
                shipment.value().workers(new ThreadedRunner(cores).loop()).get();
        List<Replicate> replicates = new ArrayList<>();
        for (int index : range) {
            TaskContext.get().killTaskIfInterrupted();
            replicates.add(worker.apply(index));
        }
        return replicates;
    }
}
