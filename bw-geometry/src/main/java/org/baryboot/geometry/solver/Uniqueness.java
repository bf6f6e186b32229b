package org.baryboot.geometry.solver;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.baryboot.api.LinearOperator;
import org.baryboot.api.NumericalException;
import org.baryboot.api.NumericalException.Reason;
import org.baryboot.api.internal.math.ConjugateGradients;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.geometry.linalg.Factor;
import org.baryboot.geometry.linalg.Matrix;
import org.baryboot.geometry.linalg.RealForm;

/**
 * Decides whether singular matrices pin down one barycenter. The loss sees a change H of the candidate only through the
 * Pᵢ H Pᵢ, with Pᵢ the projector on the range of Sᵢ, and is strictly convex in those. So it is enough that H ↦ Σ Pᵢ H
 * Pᵢ has no kernel, which is so if a random H can be recovered from its image. The units of the channels do not change that.
 */
final class Uniqueness {
    private Uniqueness() {}

    /** Throws unless the matrices, which together span the space, have only one barycenter. */
    static void require(List<Factor> factors, Balance balance) {
        if (factors.stream().anyMatch(Factor::isDefinite)) {
            return;
        }
        List<Matrix> projectors = factors.stream().map(balance::projector).toList();
        RealForm form = new RealForm(factors.get(0).size(), false, List.of());
        double[] ones = Vectors.filled(factors.size(), 1);
        LinearOperator seen =
                form.onCoordinates(h -> Matrix.weightedSum(form.size(), ones, i -> h.inBasis(projectors.get(i))));
        double[] probe =
                new SplittableRandom(0).doubles(form.dimension(), -1, 1).toArray();
        boolean recovered = ConjugateGradients.solve(seen::apply, seen.apply(probe), 1e-12, 2000)
                .filter(found -> IntStream.range(0, probe.length).allMatch(j -> Math.abs(found[j] - probe[j]) < 1e-6))
                .isPresent();
        if (!recovered) {
            throw new NumericalException(Reason.SINGULAR_HESSIAN, "The barycenter is singular or not unique.");
        }
    }
}
