package org.baryboot.benchmarks;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import org.baryboot.estimation.Bootstrap;
import org.baryboot.estimation.Progress;
import org.baryboot.geometry.BuresWasserstein;
import org.baryboot.schemes.Schemes;

/**
 * {@code MATRICES REPLICATES}: bootstraps on one thread, and prints as JSON the bytes allocated for each replicate of
 * the second half, and the heap still in use at the last one.
 */
public final class Footprint implements Progress {
    private final ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    private long allocatedAtHalf;

    public static void main(String[] args) {
        Bootstrap.using(Schemes.poisson())
                .withSeed(1)
                .withReplicates(Integer.parseInt(args[1]))
                .withThreads(1)
                .withProgress(new Footprint())
                .run(BuresWasserstein.barycenter(), SavedMatrices.read(args[0]));
    }

    @Override
    public void update(int done, int total) {
        if (done == total / 2) {
            allocatedAtHalf = threads.getCurrentThreadAllocatedBytes();
        } else if (done == total) {
            long allocated = (threads.getCurrentThreadAllocatedBytes() - allocatedAtHalf) / (total - total / 2);
            System.gc();
            long live = ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
            System.out.println("{\"allocatedPerReplicate\": " + allocated + ", \"liveHeap\": " + live + "}");
        }
    }
}
