package org.baryboot.geometry.centres;

import org.baryboot.api.Estimator;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.InvalidInputException;
import org.baryboot.geometry.BarycenterEstimator;
import org.baryboot.geometry.BuresWasserstein;

/** The Bures–Wasserstein median and the affine-invariant mean, as estimators. */
public final class MatrixCentres {
    private MatrixCentres() {}

    /** Returns the estimator argmin Σ wᵢ W(Q, Sᵢ). No observation's influence on it is unbounded. */
    public static Estimator<HermitianMatrix, HermitianMatrix> median() {
        return median(0);
    }

    /** Returns {@link #median()} with the matrices {@link BarycenterEstimator#withShrinkage shrunk} first. */
    public static Estimator<HermitianMatrix, HermitianMatrix> median(double shrinkage) {
        return new MatrixMedian(BuresWasserstein.barycenter().withShrinkage(shrinkage));
    }

    /** Returns the estimator argmin Σ wᵢ ‖log(Q^(−½) Sᵢ Q^(−½))‖², for positive definite matrices. */
    public static Estimator<HermitianMatrix, HermitianMatrix> affineInvariant() {
        return affineInvariant(0);
    }

    /** Returns {@link #affineInvariant()} with the matrices {@link BarycenterEstimator#withShrinkage shrunk} first. */
    public static Estimator<HermitianMatrix, HermitianMatrix> affineInvariant(double shrinkage) {
        if (!(shrinkage >= 0 && shrinkage <= 1)) {
            throw new InvalidInputException("The shrinkage is " + shrinkage + "; give a number from 0 to 1.");
        }
        return new AffineMean(shrinkage);
    }
}
