package org.baryboot.geometry.solver;

import java.util.List;
import org.baryboot.api.ParallelLoop;
import org.baryboot.geometry.kernel.DoubleArithmetic;
import org.baryboot.geometry.kernel.Kernels;
import org.baryboot.geometry.linalg.Factor;
import org.baryboot.geometry.linalg.Matrix;
import org.baryboot.geometry.linalg.Spectrum;
import org.baryboot.geometry.sweep.Frame;

/** A candidate barycenter with every observation's {@link Frame} at it. It works in the candidate's eigenbasis. */
final class Anchor {
    /** The eigenvectors U and the roots x of the eigenvalues; in that basis X₀ = diag(x). */
    final Spectrum root;

    final List<Frame<double[]>> frames;
    final double[] weights;

    /** The move of the plain fixed-point iteration, Σ wᵢ Yᵢ − X₀. */
    final Matrix step;

    Anchor(List<Factor> factors, double[] weights, Matrix candidate, ParallelLoop loop) {
        boolean mixedUnits = factors.stream().anyMatch(Factor::mixedUnits);
        Spectrum spectrum = new Factor(candidate, candidate.size(), mixedUnits).rootSpectrum();
        this.root = spectrum;
        this.frames = Loops.map(loop, factors.size(), i -> Frame.of(factors.get(i), spectrum));
        this.weights = weights;
        DoubleArithmetic arithmetic = Kernels.doubles(candidate.size());
        double[] sum = arithmetic.zeros();
        for (int i = 0; i < weights.length; i++) {
            arithmetic.add(weights[i], frames.get(i).offset, sum);
        }
        this.step = Matrix.from(arithmetic, sum);
    }

    int size() {
        return step.size();
    }

    double conditionNumber() {
        return root.largest() / root.smallest();
    }

    /** Returns the root X₀ + D in the original basis. */
    Matrix displaced(Matrix displacement) {
        return root.vectors().times(displacement.plus(1, Matrix.diagonal(root.values())));
    }
}
