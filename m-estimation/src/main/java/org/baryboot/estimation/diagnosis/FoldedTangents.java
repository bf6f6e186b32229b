package org.baryboot.estimation.diagnosis;

import java.util.Optional;
import java.util.SplittableRandom;
import org.baryboot.estimation.design.SampleSizes;
import org.baryboot.estimation.fit.FittedModel;
import org.baryboot.estimation.math.Rows;

/**
 * A cohort's tangent vectors in the local metric, folded to a width at which all can be held. Coordinates are added with random signs,
 * which keeps inner products on average (Charikar, Chen and Farach-Colton 2004).
 */
public final class FoldedTangents {
    private static final int WIDTH = 512;

    private FoldedTangents() {}

    /** Returns a row for each observation; nothing if the sample is no cohort, or its vectors exist only all at once. */
    public static Optional<double[][]> of(FittedModel<?> fit) {
        return fit.tangentsOnDemand()
                .filter(rows -> fit.size() >= SampleSizes.FEWEST_IN_COHORT)
                .map(rows -> Rows.of(fit.size(), i -> folded(fit.inMetric(rows.apply(i))), fit.loop()));
    }

    private static double[] folded(double[] vector) {
        SplittableRandom sameSigns = new SplittableRandom(0);
        double[] sums = new double[Math.min(WIDTH, vector.length)];
        for (int j = 0; j < vector.length; j++) {
            sums[j % WIDTH] += (2 * sameSigns.nextInt(2) - 1) * vector[j];
        }
        return sums;
    }
}
