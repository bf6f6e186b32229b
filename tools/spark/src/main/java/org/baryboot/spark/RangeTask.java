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
            return new Outcome(List.of(), new InvalidInputException(String.valueOf(complaint.getMessage())));
        } catch (NumericalException failure) {
            return new Outcome(
                    List.of(), new NumericalException(failure.reason(), String.valueOf(failure.getMessage())));
        }
    }

    private List<Replicate> compute(int[] range) {
        int cores = SparkEnv.get()
                .conf()
                .getInt("spark.executor.cores", Runtime.getRuntime().availableProcessors());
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
