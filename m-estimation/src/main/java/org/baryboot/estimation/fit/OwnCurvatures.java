package org.baryboot.estimation.fit;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.internal.math.Cholesky;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.estimation.math.Rows;
import org.baryboot.estimation.solver.Linearisation;

/** What the curvature of each observation's own loss, or the Jacobian of its equations, says of a model that declares nothing. */
final class OwnCurvatures {
    /** Each observation costs the cube of this. */
    static final int MOST_COORDINATES = 200;

    /** So many observations show what kind of curvatures a model has. */
    private static final int PROBED = 40;

    /** Just below ½, which every observation of a regression on two coefficients reaches. For a mean it is 0. */
    private static final double UNEVEN = 0.49;

    /** What the roots may leave of the Hessians on average, in multiples of their error, and at most. */
    private static final double HARMLESS_MISFIT = 1e3;

    private static final double MOST_MISFIT = 1e-3;

    private final Linearisation<?, ?> linearisation;
    private final double[] weights;
    private final ParallelLoop loop;

    <P, X> OwnCurvatures(CheckedModel<P, X> checked, P estimate) {
        if (checked.space().dimension() > MOST_COORDINATES || !checked.model().isSmooth()) {
            throw new InvalidInputException(
                    "Leverages are derived only for a smooth model of up to " + MOST_COORDINATES + " coordinates.");
        }
        linearisation = Linearisation.at(checked.model(), checked.sample(), checked.coordinates(estimate));
        weights = checked.sample().weights();
        loop = checked.loop();
    }

    Linearisation<?, ?> linearisation() {
        return linearisation;
    }

    /** Returns whether the observations differ as a regression's do: by the mean of (λ − 1)² over the eigenvalues of F⁻¹H. */
    boolean areUneven() {
        int[] weighted =
                IntStream.range(0, weights.length).filter(i -> weights[i] > 0).toArray();
        int count = Math.min(PROBED, weighted.length);
        IntFunction<double[][]> relative = linearisation.relativeCurvatures();
        double sum = 0;
        for (int k = 0; k < count; k++) {
            double[][] own = relative.apply(weighted[(int) ((long) k * weighted.length / count)]);
            double[][] mirrored = Rows.transposed(own);
            for (int j = 0; j < own.length; j++) {
                sum += (Vectors.dot(own[j], mirrored[j]) - 2 * own[j][j] + 1) / own.length;
            }
        }
        return sum > UNEVEN * count;
    }

    /** Returns for each observation the rows x, in coordinates, whose Σ xxᵀ is its Hessian; nothing unless all have such rows. */
    Optional<double[][][]> design(int dimension) {
        double[] diagonal = linearisation.meanDiagonal();
        // Equations may have either sign.
        double sign = Math.signum(diagonal[0]);
        double[] sizes = Vectors.times(sign, diagonal);
        if (sizes.length < dimension || !Arrays.stream(sizes).allMatch(size -> size > 0)) {
            return Optional.empty();
        }
        double[][] toCoordinates = Rows.transposed(Arrays.stream(Rows.identity(dimension))
                .map(linearisation.inBasis())
                .toArray(double[][]::new));
        IntFunction<double[][]> hessians = linearisation.hessians();
        double[][][] rows = new double[weights.length][0][];
        double[] misfits = new double[weights.length];
        loop.forEach(weights.length, i -> {
            if (weights[i] > 0) {
                double[][] hessian = hessians.apply(i);
                Arrays.stream(hessian).forEach(row -> Vectors.scale(sign, row));
                double noise = linearisation.accuracy() * Math.max(1, largestShare(hessian, sizes));
                rows[i] = Cholesky.pivoted(hessian, sizes, noise).stream()
                        .map(pivot -> Vectors.combination(pivot.row(), toCoordinates))
                        .toArray(double[][]::new);
                misfits[i] = largestShare(hessian, sizes);
            }
        });
        return Vectors.dot(weights, misfits) <= Math.min(MOST_MISFIT, HARMLESS_MISFIT * linearisation.accuracy())
                ? Optional.of(rows)
                : Optional.empty();
    }

    private static double largestShare(double[][] matrix, double[] sizes) {
        double largest = 0;
        for (int j = 0; j < sizes.length; j++) {
            for (int k = 0; k < sizes.length; k++) {
                largest = Math.max(largest, Math.abs(matrix[j][k]) / Math.sqrt(sizes[j] * sizes[k]));
            }
        }
        return largest;
    }
}
