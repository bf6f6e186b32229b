package org.baryboot.geometry.plugins;

import java.util.List;
import org.baryboot.api.Estimator;
import org.baryboot.api.EstimatorProvider;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.Option;
import org.baryboot.api.OptionValues;
import org.baryboot.geometry.centres.MatrixCentres;

/** Offers {@link MatrixCentres#affineInvariant()}. */
public final class AffineMeanProvider implements EstimatorProvider<HermitianMatrix> {
    @Override
    public String name() {
        return "affine-invariant";
    }

    @Override
    public String description() {
        return "the affine-invariant (Riemannian) mean of positive definite matrices";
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
        return MatrixCentres.affineInvariant(options.get(BarycenterProvider.SHRINKAGE));
    }

    /** Four triangles are held for each matrix, and three squares for its Hessian. */
    @Override
    public double workingBytes() {
        return 5 * Double.BYTES;
    }
}
