package org.baryboot.geometry;

import java.io.Serializable;
import java.util.function.UnaryOperator;
import org.baryboot.api.Estimator;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.geometry.linalg.CommonRange;
import org.baryboot.geometry.linalg.RealForm;
import org.baryboot.geometry.solver.FactoredSample;
import org.baryboot.geometry.solver.SizeSpread;

/** Means of matrices in two flat geometries, to set beside the {@link BuresWasserstein#barycenter() barycenter}. */
public final class MatrixMeans {
    private MatrixMeans() {}

    /** Returns the estimator Σ wᵢ Sᵢ, with the Frobenius distance. It takes any Hermitian matrices. */
    public static Estimator<HermitianMatrix, HermitianMatrix> euclidean() {
        return (Estimator<HermitianMatrix, HermitianMatrix> & Serializable) sample -> FlatMean.model(
                new MatrixSpace(RealForm.of(sample)), sample, UnaryOperator.identity(), SizeSpread.warnings(sample, 1));
    }

    /**
     * Returns the estimator exp(Σ wᵢ log Sᵢ), with the distance ‖log Q − log S‖. The matrices must be positive definite
     * on their common range.
     */
    public static Estimator<HermitianMatrix, HermitianMatrix> logEuclidean() {
        return logEuclidean(0);
    }

    /** Returns {@link #logEuclidean()} with the matrices {@link BarycenterEstimator#withShrinkage shrunk} first. */
    public static Estimator<HermitianMatrix, HermitianMatrix> logEuclidean(double shrinkage) {
        FactoredSample.checkedShrinkage(shrinkage);
        return (Estimator<HermitianMatrix, HermitianMatrix> & Serializable) sample -> {
            FactoredSample factored = FactoredSample.of(sample, shrinkage);
            factored.requireNotAllZero(sample.weights());
            factored.requireScalesInReachInEach();
            CommonRange range = CommonRange.of(factored.factors().observations(), factored.precision());
            return FlatMean.model(
                    new LogarithmSpace(factored.form(), range),
                    sample,
                    matrix -> shrinkage == 0
                            ? matrix
                            : factored.form()
                                    .toHermitian(factored.factor(matrix).toMatrix()),
                    factored.warnings(range));
        };
    }
}
