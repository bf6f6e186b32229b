package org.baryboot.estimation.math;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.internal.math.Vectors;

/** One direction of a cluster's block of a hat matrix, of length 1, with the leverage that the cluster has in it. */
@SuppressWarnings("ArrayRecordComponent") // Internal, and never compared.
public record Mode(double[] direction, double leverage) {
    /** A direction in which a model leaves less than this share of the variance has no residual. */
    public static final double NO_RESIDUAL = 1e-9;

    /** Returns the eigenvectors of RRᵀ. They come from the smaller of RRᵀ and RᵀR, so neither size costs much. */
    public static List<Mode> of(double[][] rows) {
        double[][] product = Rows.smallerProduct(rows, ParallelLoop.sequential());
        if (product.length == 1) {
            return along(rows, new double[] {1}, product[0][0]).stream().toList();
        }
        for (int a = 0; a < product.length; a++) {
            for (int b = 0; b < a; b++) {
                product[a][b] = product[b][a];
            }
        }
        EigenDecomposition eigen = new EigenDecomposition(MatrixUtils.createRealMatrix(product));
        return IntStream.range(0, product.length)
                .boxed()
                .flatMap(k -> along(rows, eigen.getEigenvector(k).toArray(), eigen.getRealEigenvalue(k)).stream())
                .toList();
    }

    private static Optional<Mode> along(double[][] rows, double[] vector, double leverage) {
        return leverage > NO_RESIDUAL
                ? Optional.of(new Mode(
                        vector.length == rows.length
                                ? vector
                                : Arrays.stream(rows)
                                        .mapToDouble(row -> Vectors.dot(row, vector) / Math.sqrt(leverage))
                                        .toArray(),
                        leverage))
                : Optional.empty();
    }

    /** Returns whether the fit follows the cluster exactly in this direction. */
    public boolean isBlind() {
        return leverage > 1 - NO_RESIDUAL;
    }

    /** Returns 1 / (1 − leverage) to a power; 0 where there is no residual to inflate. */
    public double inflation(double power) {
        return isBlind() ? 0 : Math.pow(1 - leverage, -power);
    }
}
