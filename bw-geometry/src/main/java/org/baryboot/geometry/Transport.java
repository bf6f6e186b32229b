package org.baryboot.geometry;

import org.baryboot.api.HermitianMatrix;
import org.baryboot.geometry.linalg.Decompositions;
import org.baryboot.geometry.linalg.Factor;
import org.baryboot.geometry.linalg.Matrix;
import org.baryboot.geometry.linalg.RealForm;
import org.baryboot.geometry.linalg.Spectrum;

/**
 * The optimal transport map from Q to S, and its differential in Q. With Q = XXᵀ, XᵀSX = VΛ²Vᵀ and R = X⁻ᵀV, the map is
 * T = RΛRᵀ. For a singular Q everything is restricted to its range.
 */
final class Transport {
    private final Spectrum root;
    private final Matrix r;
    private final double[] lambda;

    Transport(HermitianMatrix from, RealForm form, Factor to) {
        this(Factor.of(from, form).rootSpectrum(), to);
    }

    Transport(Spectrum root, Factor to) {
        Spectrum left = Decompositions.singular(root.scaledVectors().transposeTimes(to.root()))
                .left();
        this.root = root;
        this.r = root.pseudoInverse().scaledVectors().times(left.vectors());
        this.lambda = left.truncate(Math.min(to.rank(), root.countAbove(0))).values();
    }

    Matrix map() {
        return r.scaleColumns(lambda).times(r.transpose());
    }

    /** Returns I − T, the gradient of W(Q, S)² in Q. */
    Matrix gradient() {
        return root.map(Math::signum).toMatrix().minus(map());
    }

    /** Returns −dT(H) = R [(RᵀHR)ₐᵦ · λₐλᵦ / (λₐ + λᵦ)] Rᵀ, the Hessian of W(Q, S)² applied to H. */
    Matrix hessian(Matrix h) {
        Matrix inner = h.inBasis(r);
        return Matrix.of(lambda.length, (a, b) -> inner.get(a, b) / (1 / lambda[a] + 1 / lambda[b]))
                .fromBasis(r);
    }
}
