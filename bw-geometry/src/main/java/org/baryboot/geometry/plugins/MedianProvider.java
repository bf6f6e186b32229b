package org.baryboot.geometry.plugins;

import java.util.List;
import org.baryboot.api.Estimator;
import org.baryboot.api.EstimatorProvider;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.Option;
import org.baryboot.api.OptionValues;
import org.baryboot.geometry.centres.MatrixCentres;
import org.baryboot.geometry.solver.BarycenterSolver;

/** Offers {@link MatrixCentres#median()}. */
public final class MedianProvider implements EstimatorProvider<HermitianMatrix> {
    @Override
    public String name() {
        return "bures-wasserstein-median";
    }

    @Override
    public String description() {
        return "the Bures-Wasserstein median of covariance matrices, which resists outliers";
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
        return MatrixCentres.median(options.get(BarycenterProvider.SHRINKAGE));
    }

    /** Beside a barycenter, each log map is held as it is and in the metric. */
    @Override
    public double workingBytes() {
        return BarycenterSolver.WORKING_BYTES + Double.BYTES;
    }
}
