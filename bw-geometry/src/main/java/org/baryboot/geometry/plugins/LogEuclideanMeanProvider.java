package org.baryboot.geometry.plugins;

import java.util.List;
import org.baryboot.api.Estimator;
import org.baryboot.api.EstimatorProvider;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.Option;
import org.baryboot.api.OptionValues;
import org.baryboot.geometry.MatrixMeans;

/** Offers {@link MatrixMeans#logEuclidean()}. */
public final class LogEuclideanMeanProvider implements EstimatorProvider<HermitianMatrix> {
    @Override
    public String name() {
        return "log-euclidean";
    }

    @Override
    public String description() {
        return "the exponential of the mean logarithm of covariance matrices";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(BarycenterProvider.SHRINKAGE);
    }

    @Override
    public Class<HermitianMatrix> observationType() {
        return HermitianMatrix.class;
    }

    @Override
    public Estimator<HermitianMatrix, HermitianMatrix> create(OptionValues options) {
        return MatrixMeans.logEuclidean(options.get(BarycenterProvider.SHRINKAGE));
    }

    /** A factor of each matrix is held, and half of its logarithm. */
    @Override
    public double workingBytes() {
        return 1.5 * Double.BYTES;
    }
}
