package org.baryboot.geometry;

import java.util.function.Function;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.LinearOperator;
import org.baryboot.geometry.linalg.Factor;
import org.baryboot.geometry.linalg.Matrix;
import org.baryboot.geometry.linalg.RealForm;
import org.baryboot.geometry.linalg.Spectrum;

/** Positive semi-definite matrices with the Bures–Wasserstein distance. */
final class BarycenterSpace extends MatrixSpace {
    BarycenterSpace(RealForm form) {
        super(form);
    }

    @Override
    public double distance(HermitianMatrix a, HermitianMatrix b) {
        return BuresWasserstein.distance(a, b);
    }

    @Override
    public LinearOperator localMetric(HermitianMatrix at) {
        Spectrum root = Factor.of(at, form).rootSpectrum();
        Matrix weights = Matrix.of(form.realSize(), TangentSpace.metricWeights(root));
        return form.onCoordinates(h -> root.reweigh(h, weights::get));
    }

    @Override
    public Function<HermitianMatrix, double[]> flattening(HermitianMatrix centre) {
        TangentSpace tangents = TangentSpace.at(centre);
        return point -> tangents.coordinates(tangents.log(point));
    }
}
