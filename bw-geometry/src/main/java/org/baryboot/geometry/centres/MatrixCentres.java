package org.baryboot.geometry.centres;

import java.io.Serializable;
import java.util.function.Function;
import org.baryboot.api.Estimator;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.InvalidInputException;
import org.baryboot.geometry.BarycenterEstimator;
import org.baryboot.geometry.BuresWasserstein;
import org.baryboot.geometry.Gaussian;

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

    /** Returns the 2-Wasserstein barycenter of Gaussians: the mean of their means, and the barycenter of their covariances. */
    public static Estimator<Gaussian, Gaussian> gaussian() {
        return gaussian((Function<Gaussian, Gaussian> & Serializable) law -> law);
    }

    /** Returns {@link #gaussian()} for observations that a function reads as Gaussians. */
    public static <X> Estimator<Gaussian, X> gaussian(Function<X, Gaussian> gaussians) {
        return new GaussianBarycenter<>(gaussians);
    }
}
