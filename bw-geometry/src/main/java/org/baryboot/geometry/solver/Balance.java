package org.baryboot.geometry.solver;

import java.util.Arrays;
import java.util.List;
import org.baryboot.geometry.linalg.Decompositions;
import org.baryboot.geometry.linalg.Factor;
import org.baryboot.geometry.linalg.Matrix;
import org.baryboot.geometry.linalg.Spectrum;

/** Keeps channels in small units from being overlooked by the solver's tests, which take norms. */
final class Balance {
    /** A smaller channel counts as this share of the largest, which leaves it the promised accuracy. */
    private static final double LEAST_SHARE = 1e-3;

    /** By row of a root; empty where no channel needs one. */
    private final double[] gains;

    /** The matrices together span the space. */
    Balance(List<Factor> factors) {
        double[] scales = new double[factors.get(0).size()];
        if (factors.stream().anyMatch(Factor::mixedUnits)) {
            for (Factor factor : factors) {
                double[] own = factor.root().rowNorms();
                Arrays.setAll(scales, i -> Math.max(scales[i], own[i]));
            }
        }
        double least = LEAST_SHARE * Arrays.stream(scales).max().orElseThrow();
        gains = Arrays.stream(scales).anyMatch(scale -> scale < least)
                ? Arrays.stream(scales).map(scale -> Math.max(1, least / scale)).toArray()
                : new double[0];
    }

    /** Returns the norm of the anchor's step. */
    double step(Anchor anchor) {
        return gains.length == 0
                ? anchor.step.norm()
                : anchor.root.vectors().times(anchor.step).scaleRows(gains).norm();
    }

    double conditionNumber(Anchor anchor) {
        if (gains.length == 0) {
            return anchor.conditionNumber();
        }
        Spectrum root = Decompositions.leftSingular(anchor.root.scaledVectors().scaleRows(gains));
        return root.largest() / root.smallest();
    }

    /** Returns the projector on the range of a matrix. */
    Matrix projector(Factor factor) {
        Factor balanced = gains.length == 0 ? factor : new Factor(factor.root().scaleRows(gains), factor.rank(), false);
        return balanced.rootSpectrum().map(Math::signum).toMatrix();
    }
}
