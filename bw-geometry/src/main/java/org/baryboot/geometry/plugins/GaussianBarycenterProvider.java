package org.baryboot.geometry.plugins;

import org.baryboot.api.Estimator;
import org.baryboot.api.EstimatorProvider;
import org.baryboot.api.OptionValues;
import org.baryboot.api.observations.MatrixWithCovariates;
import org.baryboot.geometry.Gaussian;
import org.baryboot.geometry.centres.MatrixCentres;
import org.baryboot.geometry.solver.BarycenterSolver;

/** Offers {@link MatrixCentres#gaussian()}, with each matrix's covariates as its mean. */
public final class GaussianBarycenterProvider implements EstimatorProvider<MatrixWithCovariates> {
    @Override
    public String name() {
        return "gaussian-barycenter";
    }

    @Override
    public String description() {
        return "the 2-Wasserstein barycenter of Gaussians, whose means are the covariates";
    }

    @Override
    public Class<MatrixWithCovariates> observationType() {
        return MatrixWithCovariates.class;
    }

    @Override
    public Estimator<Gaussian, MatrixWithCovariates> create(OptionValues options) {
        return MatrixCentres.gaussian(observation -> new Gaussian(observation.covariates(), observation.matrix()));
    }

    @Override
    public double workingBytes() {
        return BarycenterSolver.WORKING_BYTES;
    }
}
