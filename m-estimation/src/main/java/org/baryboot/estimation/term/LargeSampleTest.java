package org.baryboot.estimation.term;

import java.util.Arrays;
import java.util.Optional;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.estimation.linear.DistanceTest;
import org.baryboot.estimation.linear.NullDraw;
import org.baryboot.estimation.linear.TermDesign;

/** The distance test without n × n matrices: ‖Σφ‖² − Σ‖φ‖² over the {@link ClusterScores}. */
final class LargeSampleTest implements DistanceTest.Refitting {
    private final TermDesign design;
    private final ClusterScores scores;
    private final double[][] measured;

    private final double share;
    private final double statistic;
    private final double spread;

    LargeSampleTest(TermDesign design, double[][] measured) {
        this.design = design;
        this.measured = measured;
        double[][] rows = design.weighted(measured, 0, measured[0].length);
        double[][] fit = design.with().subtractFit(rows);
        double explained = squares(Arrays.copyOfRange(fit, design.others(), design.columns()));
        share = explained > 0 ? explained / (explained + squares(rows)) : 0;
        scores = new ClusterScores(design, design.weighted(measured, 0, measured[0].length));
        double[] sums = sums(new NullDraw(design));
        spread = sums[1];
        statistic = explained - spread;
    }

    private static double squares(double[][] rows) {
        return Arrays.stream(rows).mapToDouble(row -> Vectors.dot(row, row)).sum();
    }

    /** Returns ‖Σφ‖² and Σ‖φ‖². */
    private double[] sums(NullDraw draw) {
        double[] sums = new double[2];
        double[] sum = scores.visit(draw, score -> sums[1] += Vectors.dot(score, score));
        sums[0] = Vectors.dot(sum, sum);
        return sums;
    }

    @Override
    public double statistic() {
        return statistic;
    }

    @Override
    public double share() {
        return share;
    }

    @Override
    public double draw(NullDraw draw) {
        double[] sums = sums(draw);
        return sums[1] == 0 ? 0 : (sums[0] / sums[1] - 1) * spread;
    }

    @Override
    public double[] products(double[] slopes) {
        double[][] residuals = scores.residuals();
        double[] effect = Vectors.combination(slopes, residuals);
        double[] own = new double[effect.length];
        double[] products = new double[design.rows()];
        for (int cluster = 0; cluster < design.clusters(); cluster++) {
            Vectors.combine(slopes, residuals, design.start(cluster), design.end(cluster), own);
            for (int row = design.start(cluster); row < design.end(cluster); row++) {
                products[row] = Vectors.dot(residuals[row], effect) - Vectors.dot(residuals[row], own);
            }
        }
        return products;
    }

    @Override
    public double length(double[] slopes) {
        double[] effect = Vectors.combination(slopes, scores.residuals());
        return Math.sqrt(Vectors.dot(effect, effect));
    }

    @Override
    public double[] squaresLeft() {
        double[][] rows = design.weighted(measured, 0, measured[0].length);
        design.without().subtractFit(rows);
        return Arrays.stream(rows).mapToDouble(row -> Vectors.dot(row, row)).toArray();
    }

    @Override
    public Optional<double[]> ownVariances() {
        double[][] errors = design.weighted(measured, 0, measured[0].length);
        design.with().toErrors(errors);
        return Optional.of(
                Arrays.stream(errors).mapToDouble(row -> Vectors.dot(row, row)).toArray());
    }

    @Override
    public double standardError(double[] draws) {
        double[][] errors = design.weighted(measured, 0, measured[0].length);
        double[][] fit = design.with().toErrors(errors);
        double[] along = new double[design.clusters()];
        double[] own = new double[errors[0].length];
        for (int a = design.others(); a < design.columns(); a++) {
            double[] column = design.column(a);
            for (int cluster = 0; cluster < along.length; cluster++) {
                Vectors.combine(column, errors, design.start(cluster), design.end(cluster), own);
                along[cluster] += Vectors.dot(own, fit[a]) - Vectors.dot(own, own);
            }
        }
        return DistanceTest.ofPairs(along, Vectors.dot(draws, draws) / draws.length);
    }
}
