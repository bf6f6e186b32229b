package org.baryboot.estimation.classical.parts;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.baryboot.api.ParameterSpace;
import org.baryboot.api.Refit;
import org.baryboot.api.Solution;
import org.baryboot.estimation.solver.PlainRefit;

/** A solution in plain vectors, whose replicates start from it. */
public abstract class VectorSolution implements Solution<double[]> {
    private final ParameterSpace<double[]> space;
    private final double[] estimate;
    private final int iterations;
    private final List<String> warnings;

    public VectorSolution(ParameterSpace<double[]> space, double[] estimate, int iterations, List<String> warnings) {
        this.space = space;
        this.estimate = estimate;
        this.iterations = iterations;
        this.warnings = warnings;
    }

    protected abstract double[] refit(double[] weights, double tolerance);

    @Override
    public double[] estimate() {
        return estimate.clone();
    }

    @Override
    public int iterations() {
        return iterations;
    }

    @Override
    public List<String> warnings() {
        return warnings;
    }

    @Override
    public Optional<Supplier<Refit<double[]>>> prepareRefit(double tolerance) {
        return Optional.of(() -> new PlainRefit<>(space, estimate(), weights -> refit(weights, tolerance)));
    }
}
