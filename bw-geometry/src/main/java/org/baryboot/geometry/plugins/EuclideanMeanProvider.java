package org.baryboot.geometry.plugins;

import org.baryboot.api.Estimator;
import org.baryboot.api.EstimatorProvider;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.OptionValues;
import org.baryboot.geometry.MatrixMeans;

/** Offers {@link MatrixMeans#euclidean()}. */
public final class EuclideanMeanProvider implements EstimatorProvider<HermitianMatrix> {
    @Override
    public String name() {
        return "euclidean";
    }

    @Override
    public String description() {
        return "the entrywise mean of matrices";
    }

    @Override
    public Class<HermitianMatrix> observationType() {
        return HermitianMatrix.class;
    }

    @Override
    public Estimator<HermitianMatrix, HermitianMatrix> create(OptionValues options) {
        return MatrixMeans.euclidean();
    }
}
