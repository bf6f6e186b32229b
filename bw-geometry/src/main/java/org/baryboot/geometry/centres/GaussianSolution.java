package org.baryboot.geometry.centres;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.Refit;
import org.baryboot.api.Row;
import org.baryboot.api.Solution;
import org.baryboot.geometry.Gaussian;

/** The weighted mean of some means, beside the barycenter of their covariances. */
final class GaussianSolution implements Solution<Gaussian> {
    private final List<String> columns;
    private final List<double[]> means;
    private final double[] centre;
    private final Solution<HermitianMatrix> barycenter;

    GaussianSolution(
            List<String> columns, List<double[]> means, double[] weights, Solution<HermitianMatrix> barycenter) {
        this.columns = columns;
        this.means = means;
        this.barycenter = barycenter;
        centre = mean(weights);
    }

    /** Sums differences from the first, so that a constant stays exactly constant. */
    private double[] mean(double[] weights) {
        double[] mean = means.get(0);
        for (int i = 1; i < weights.length; i++) {
            mean = Linear.mix(1, mean, weights[i], Linear.mix(1, means.get(i), -1, means.get(0)));
        }
        return mean;
    }

    @Override
    public Gaussian estimate() {
        return new Gaussian(Row.of(columns, centre), barycenter.estimate());
    }

    @Override
    public int iterations() {
        return barycenter.iterations();
    }

    @Override
    public List<String> warnings() {
        return barycenter.warnings();
    }

    @Override
    public Optional<double[][]> influence() {
        return influence(0);
    }

    @Override
    public Optional<double[][]> influence(double tolerance) {
        return barycenter.influence(tolerance).map(this::afterTheMeans);
    }

    @Override
    public Optional<double[][]> roughInfluence() {
        return barycenter.roughInfluence().map(this::afterTheMeans);
    }

    @Override
    public Optional<IntFunction<double[]>> tangentsOnDemand() {
        return barycenter.tangentsOnDemand().map(rows -> i -> afterItsMean(i, rows.apply(i)));
    }

    @Override
    public Optional<double[][]> tangents() {
        return barycenter.tangents().map(this::afterTheMeans);
    }

    private double[][] afterTheMeans(double[][] rows) {
        return IntStream.range(0, rows.length)
                .mapToObj(i -> afterItsMean(i, rows[i]))
                .toArray(double[][]::new);
    }

    private double[] afterItsMean(int observation, double[] row) {
        return DoubleStream.concat(Arrays.stream(Linear.mix(1, means.get(observation), -1, centre)), Arrays.stream(row))
                .toArray();
    }

    @Override
    public Optional<Gaussian> solveSigned(double[] weights) {
        return barycenter
                .solveSigned(weights)
                .map(covariance -> new Gaussian(Row.of(columns, mean(weights)), covariance));
    }

    @Override
    public Optional<Supplier<Refit<Gaussian>>> prepareRefit(double tolerance) {
        return barycenter.prepareRefit(tolerance).map(refits -> () -> new Both(refits.get()));
    }

    @Override
    public Optional<Supplier<Refit<Gaussian>>> prepareEstimates(double tolerance) {
        return barycenter.prepareEstimates(tolerance).map(refits -> () -> new Both(refits.get()));
    }

    private final class Both implements Refit<Gaussian> {
        private final Refit<HermitianMatrix> covariance;
        private double[] mean = centre;

        Both(Refit<HermitianMatrix> covariance) {
            this.covariance = covariance;
        }

        @Override
        public double solve(double[] weights) {
            mean = mean(weights);
            return Math.hypot(Math.sqrt(squaredGap(centre)), covariance.solve(weights));
        }

        @Override
        public Gaussian estimate() {
            return new Gaussian(Row.of(columns, mean), covariance.estimate());
        }

        @Override
        public Optional<double[]> losses() {
            return covariance
                    .losses()
                    .map(own -> IntStream.range(0, own.length)
                            .mapToDouble(i -> own[i] + squaredGap(means.get(i)))
                            .toArray());
        }

        private double squaredGap(double[] other) {
            double[] gap = Linear.mix(1, mean, -1, other);
            return Linear.inner(gap, gap);
        }
    }
}
