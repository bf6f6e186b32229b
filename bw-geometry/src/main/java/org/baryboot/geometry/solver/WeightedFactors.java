package org.baryboot.geometry.solver;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.baryboot.api.ParallelLoop;
import org.baryboot.geometry.linalg.CommonRange;
import org.baryboot.geometry.linalg.Factor;
import org.baryboot.geometry.linalg.Matrix;
import org.jspecify.annotations.Nullable;

/** Weighted matrices, cut down to those with weight and to their common range. */
final class WeightedFactors {
    /** Where each matrix stood in the list it came from. */
    final int[] indices;

    final double[] weights;
    final CommonRange range;
    final List<Factor> factors;
    /** The relative rounding error of the matrices' entries. */
    final double precision;

    /** Not all of the matrices with weight may be zero. */
    WeightedFactors(List<Factor> all, double[] allWeights, double precision) {
        this.indices =
                IntStream.range(0, all.size()).filter(i -> allWeights[i] > 0).toArray();
        this.weights = Arrays.stream(indices).mapToDouble(i -> allWeights[i]).toArray();
        List<Factor> weighted = Arrays.stream(indices).mapToObj(all::get).toList();
        this.range = CommonRange.of(weighted, precision);
        this.factors = weighted.stream().map(range::restrict).toList();
        this.precision = precision;
    }

    /** Solves on the common range, from {@code start} or else from the Euclidean mean. */
    FixedPoint.Result solve(
            @Nullable Matrix start, ToDoubleFunction<Matrix> allowedError, boolean accelerated, ParallelLoop loop) {
        Balance balance = new Balance(factors);
        Uniqueness.require(factors, balance);
        return new FixedPoint(factors, weights, balance, accelerated, loop)
                .solve(start == null ? FixedPoint.euclideanStart(factors, weights) : start, allowedError);
    }
}
