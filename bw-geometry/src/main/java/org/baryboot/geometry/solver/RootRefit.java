package org.baryboot.geometry.solver;

import java.util.Optional;
import org.baryboot.geometry.linalg.Matrix;

/** Solves replicates on the fit's common range, one thread at a time. */
interface RootRefit {
    /** Solves for weights on the fit's weighted observations, and returns the distance from the fit. */
    double solve(double[] weights);

    /** Returns a root of the last replicate's barycenter. */
    Matrix root();

    /** Returns the squared distance from it of each observation that had weight in it, if products alone give them. */
    default Optional<double[]> squaredDistances(double[] weights) {
        return Optional.empty();
    }
}
