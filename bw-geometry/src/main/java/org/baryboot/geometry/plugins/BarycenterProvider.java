package org.baryboot.geometry.plugins;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.baryboot.api.Estimator;
import org.baryboot.api.EstimatorProvider;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.Option;
import org.baryboot.api.OptionValues;
import org.baryboot.geometry.BarycenterEstimator.Algorithm;
import org.baryboot.geometry.BuresWasserstein;
import org.baryboot.geometry.solver.BarycenterSolver;

/** Offers {@link BuresWasserstein#barycenter()}. */
public final class BarycenterProvider implements EstimatorProvider<HermitianMatrix> {
    static final Option<Double> SHRINKAGE = Option.number(
                    "shrinkage", "replace each matrix S by (1 - a) S + a (tr S / d) I")
            .requiring("a number from 0 to 1", value -> value >= 0 && value <= 1)
            .withDefault(0.0);

    private static final Map<String, Algorithm> ALGORITHMS =
            Map.of("fast", Algorithm.FAST, "fixed-point", Algorithm.FIXED_POINT);

    private static final Option<String> ALGORITHM = Option.text(
                    "algorithm", "fast, or fixed-point for the paper's plain iteration")
            .requiring("fast or fixed-point", ALGORITHMS::containsKey)
            .withDefault("fast");

    @Override
    public String name() {
        return "bures-wasserstein";
    }

    @Override
    public String description() {
        return "the Bures-Wasserstein barycenter of covariance matrices";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(SHRINKAGE, ALGORITHM);
    }

    @Override
    public Class<HermitianMatrix> observationType() {
        return HermitianMatrix.class;
    }

    @Override
    public Estimator<HermitianMatrix, HermitianMatrix> create(OptionValues options) {
        return BuresWasserstein.barycenter()
                .withShrinkage(options.get(SHRINKAGE))
                .withAlgorithm(Objects.requireNonNull(ALGORITHMS.get(options.get(ALGORITHM))));
    }

    @Override
    public double workingBytes() {
        return BarycenterSolver.WORKING_BYTES;
    }
}
