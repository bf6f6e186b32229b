package org.baryboot.estimation;

/** Hears how far a run has come. To cancel the run, throw from it or interrupt the thread that started the run. */
@FunctionalInterface
public interface Progress {
    /**
     * Is called with 0 before the first replicate and then after each, one call at a time and on any thread.
     *
     * @param done the replicates finished, failed ones included
     * @param total the replicates wanted
     */
    void update(int done, int total);
}
