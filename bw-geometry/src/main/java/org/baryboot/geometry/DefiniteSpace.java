package org.baryboot.geometry;

import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.LinearOperator;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.geometry.linalg.Decompositions;
import org.baryboot.geometry.linalg.Matrix;
import org.baryboot.geometry.linalg.RealForm;
import org.baryboot.geometry.linalg.Spectrum;

/** Positive definite matrices with the affine-invariant distance, which move along its geodesics. */
final class DefiniteSpace extends MatrixSpace {
    DefiniteSpace(RealForm form) {
        super(form);
    }

    @Override
    public HermitianMatrix origin() {
        return form.toHermitian(Matrix.identity(form.realSize()));
    }

    @Override
    public HermitianMatrix move(HermitianMatrix from, double step, double[] direction) {
        Whitening whitening = whitening(from);
        Matrix velocity = form.toReal(form.point(direction)).fromBasis(whitening.inverseRoot);
        return form.toHermitian(Decompositions.eigen(velocity)
                .map(value -> Math.exp(step * value))
                .toMatrix()
                .fromBasis(whitening.root));
    }

    @Override
    public double distance(HermitianMatrix a, HermitianMatrix b) {
        Matrix ratio = form.toReal(b).fromBasis(whitening(a).inverseRoot);
        double[] values = MatrixFunctions.definite(ratio, HermitianMatrix.DOUBLE_PRECISION)
                .values();
        return a.equals(b)
                ? 0
                : form.distance(
                        Vectors.length(Arrays.stream(values).map(Math::log).toArray()));
    }

    @Override
    public LinearOperator localMetric(HermitianMatrix at) {
        Matrix inverseRoot = whitening(at).inverseRoot;
        return form.onCoordinates(h -> h.fromBasis(inverseRoot));
    }

    /** Whitens by the symmetric root, as pyRiemann and nilearn do. */
    @Override
    public Function<HermitianMatrix, double[]> flattening(HermitianMatrix centre) {
        HermitianMatrix inverseRoot = MatrixFunctions.power(centre, -0.5);
        return point -> coordinates(MatrixFunctions.log(MatrixFunctions.congruence(inverseRoot, point)));
    }

    private record Whitening(Matrix root, Matrix inverseRoot) {}

    /** The distance does not depend on the channels' units, so they are taken out first. */
    private Whitening whitening(HermitianMatrix point) {
        Matrix real = form.toReal(point);
        double[] deviations = IntStream.range(0, real.size())
                .mapToDouble(i -> real.get(i, i) > 0 ? Math.sqrt(real.get(i, i)) : 1)
                .toArray();
        double[] inverses =
                Arrays.stream(deviations).map(deviation -> 1 / deviation).toArray();
        Spectrum root = MatrixFunctions.definite(
                        real.scaleRows(inverses).scaleColumns(inverses), HermitianMatrix.DOUBLE_PRECISION)
                .map(Math::sqrt);
        return new Whitening(
                root.toMatrix().scaleRows(deviations),
                root.pseudoInverse().toMatrix().scaleColumns(inverses));
    }
}
