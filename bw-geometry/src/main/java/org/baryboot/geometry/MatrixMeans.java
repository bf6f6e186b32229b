package org.baryboot.geometry;

import java.io.Serializable;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.baryboot.api.Estimator;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.Model;
import org.baryboot.api.Sample;
import org.baryboot.api.description.ObservedEntries;
import org.baryboot.geometry.linalg.CommonRange;
import org.baryboot.geometry.linalg.RealForm;
import org.baryboot.geometry.solver.FactoredSample;
import org.baryboot.geometry.solver.SizeSpread;

/** Means of matrices in two flat geometries, to set beside the {@link BuresWasserstein#barycenter() barycenter}. */
public final class MatrixMeans {
    private MatrixMeans() {}

    /** Returns the estimator Σ wᵢ Sᵢ, with the Frobenius distance. It takes any Hermitian matrices. */
    public static Estimator<HermitianMatrix, HermitianMatrix> euclidean() {
        return new Euclidean();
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
        return new LogEuclidean(FactoredSample.checkedShrinkage(shrinkage));
    }

    private record Euclidean() implements Estimator<HermitianMatrix, HermitianMatrix>, Serializable {
        @Override
        public Model<HermitianMatrix, HermitianMatrix> model(Sample<HermitianMatrix> sample) {
            MatrixSpace space = new MatrixSpace(RealForm.of(sample));
            return FlatMean.model(
                    space,
                    i -> space.coordinates(sample.get(i)),
                    UnaryOperator.identity(),
                    SizeSpread.warnings(sample, 1));
        }

        @Override
        public Optional<ObservedEntries> observed(Sample<HermitianMatrix> sample) {
            return Optional.of(MatrixFunctions.observed(sample).averagedByEstimate());
        }
    }

    private record LogEuclidean(double shrinkage) implements Estimator<HermitianMatrix, HermitianMatrix>, Serializable {
        @Override
        public Model<HermitianMatrix, HermitianMatrix> model(Sample<HermitianMatrix> sample) {
            FactoredSample factored = FactoredSample.of(sample, shrinkage);
            factored.requireNotAllZero(sample.weights());
            factored.requireScalesInReachInEach();
            CommonRange range = CommonRange.of(factored.factors().observations(), factored.precision());
            MatrixSpace space = new LogarithmSpace(factored.form(), range);
            UnaryOperator<HermitianMatrix> shrunk = matrix -> shrinkage == 0
                    ? matrix
                    : factored.form().toHermitian(factored.factor(matrix).toMatrix());
            return FlatMean.model(
                    space, sample.map(shrunk.andThen(space::coordinates))::get, shrunk, factored.warnings(range));
        }

        @Override
        public Optional<ObservedEntries> observed(Sample<HermitianMatrix> sample) {
            return Optional.of(MatrixFunctions.observed(sample));
        }
    }
}
