package org.baryboot.paper.coverage;

import java.io.Serializable;
import java.util.List;

/** Everything but the data and the estimator that the numbers of a coverage study depend on. */
public record StudyDesign(
        List<Integer> sampleSizes,
        List<Procedure> procedures,
        int curves,
        int replicates,
        double level,
        double tolerance,
        long seed,
        EntryChecks checks)
        implements Serializable {
    public int trials() {
        return curves * sampleSizes.size();
    }

    /** Trials take the sample sizes in turn, so that the time left can be told from the time spent. */
    public int sampleSize(int trial) {
        return sampleSizes.get(trial % sampleSizes.size());
    }

    /** The true curve has as many draws as the others; each trial adds its share of those beyond the trials' own. */
    int furtherDraws(int trial) {
        int further = Math.max(0, replicates - curves);
        return further / curves + (trial / sampleSizes.size() < further % curves ? 1 : 0);
    }
}
