package org.baryboot.geometry;

import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.LinearOperator;
import org.baryboot.api.Remedy;
import org.baryboot.geometry.linalg.CommonRange;
import org.baryboot.geometry.linalg.Decompositions;
import org.baryboot.geometry.linalg.Factor;
import org.baryboot.geometry.linalg.Matrix;
import org.baryboot.geometry.linalg.RealForm;
import org.baryboot.geometry.linalg.Spectrum;
import org.baryboot.geometry.solver.FactoredSample;

/** Matrices that are positive definite on one range, with their logarithms as coordinates. */
final class LogarithmSpace extends MatrixSpace {
    private final CommonRange range;

    LogarithmSpace(RealForm form, CommonRange range) {
        super(form);
        this.range = range;
    }

    @Override
    public double[] coordinates(HermitianMatrix point) {
        return form.coordinates(range.lift(logarithm(point).toMatrix()));
    }

    @Override
    public HermitianMatrix point(double[] coordinates) {
        Spectrum logarithm = Decompositions.eigen(range.restrict(form.toReal(form.point(coordinates))));
        return form.toHermitian(range.lift(logarithm.map(Math::exp).toMatrix()));
    }

    /** The derivative of exp multiplies each entry, in the eigenbasis, by a divided difference of exp. */
    @Override
    public LinearOperator entriesDerivative(HermitianMatrix at) {
        Spectrum logarithm = logarithm(at);
        double[] l = logarithm.values();
        Matrix slopes = Matrix.of(
                l.length, (a, b) -> Math.exp(l[b]) * (l[a] == l[b] ? 1 : Math.expm1(l[a] - l[b]) / (l[a] - l[b])));
        LinearOperator derivative =
                form.onCoordinates(h -> range.lift(logarithm.reweigh(range.restrict(h), slopes::get)));
        return coordinates -> entries(form.point(derivative.apply(coordinates)));
    }

    private Spectrum logarithm(HermitianMatrix matrix) {
        Factor factor = range.factor(form.toReal(matrix), matrix.precision());
        if (!factor.isDefinite()) {
            throw new InvalidInputException("The matrix is singular where others are not, so it has no logarithm.")
                    .withRemedies(FactoredSample.SHRINKAGE, new Remedy.Action("use the estimator bures-wasserstein"));
        }
        return factor.rootSpectrum().map(value -> 2 * Math.log(value));
    }
}
