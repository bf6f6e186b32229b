package org.baryboot.estimation.cohort;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.estimation.linear.DiagonalRemoval;
import org.baryboot.estimation.linear.DistanceTest;
import org.baryboot.estimation.linear.NullDraw;
import org.baryboot.estimation.linear.ResidualMaker;
import org.baryboot.estimation.linear.TermDesign;
import org.baryboot.estimation.math.Rows;

/**
 * The distance test, with the statistic that the Gram matrix would give and without that matrix. With R the residual maker, A the
 * diagonal for which RAR has the diagonal of P, and Y the measured responses, the statistic is ‖PY‖² − Σ Aᵢᵢ ‖(RY)ᵢ‖².
 */
public final class CohortDistance implements DistanceTest {
    private final TermDesign design;
    private final ResidualMaker without;
    private final double[][] columns;
    private final double[] restorers;

    /** The inner products of what the term's columns explain, with each other and with each row's residual without the term. */
    private final double[][] explained;

    private final double[][] along;
    private final double[] squaresLeft;

    private final double[] own;
    private final double[] ownWithoutTerm;
    private final double statistic;

    CohortDistance(TermDesign design, double[][] explained, double[][] along, double[] squaresLeft) {
        this.design = design;
        this.explained = explained;
        this.along = along;
        this.squaresLeft = squaresLeft;
        without = design.without();
        restorers = without.restored(Vectors.filled(design.rows(), 1));
        columns = IntStream.range(design.others(), design.columns())
                .mapToObj(design::column)
                .toArray(double[][]::new);
        double[][] bases = Rows.transposed(columns);
        double[] squaresWithTerm = new double[bases.length];
        Arrays.setAll(
                squaresWithTerm,
                row -> Math.max(
                        0,
                        squaresLeft[row]
                                - 2 * Vectors.dot(bases[row], along[row])
                                + Vectors.dot(bases[row], Vectors.combination(bases[row], explained))));
        own = solved(design.with(), squaresWithTerm);
        ownWithoutTerm = solved(without, squaresLeft);
        // The map from A to the diagonal of RAR is symmetric, so it may be undone on either factor.
        statistic = trace()
                - IntStream.range(0, own.length)
                        .mapToDouble(row -> Vectors.dot(bases[row], bases[row]) * own[row])
                        .sum();
    }

    private double[] solved(ResidualMaker residuals, double[] squares) {
        return new DiagonalRemoval(design, residuals).solve(squares).orElseThrow(DistanceTest::undetermined);
    }

    private double trace() {
        return IntStream.range(0, explained.length)
                .mapToDouble(a -> explained[a][a])
                .sum();
    }

    @Override
    public double statistic() {
        return statistic;
    }

    @Override
    public double share() {
        double total = Arrays.stream(squaresLeft).sum();
        return total > 0 ? trace() / total : 0;
    }

    /** Returns the factors by which a draw of signs multiplies the residuals, for one of the term's columns. */
    double[] factors(int column) {
        double[] factors = new double[restorers.length];
        Arrays.setAll(factors, row -> columns[column][row] * restorers[row]);
        return factors;
    }

    /** Returns the statistic of a draw of signs, given the summed squares of what the term's columns explain of it. */
    double of(NullDraw draw, double squares) {
        double chance = 0;
        for (double[] column : columns) {
            double[] factors = new double[column.length];
            Arrays.setAll(factors, row -> draw.factor(row) * column[row] * restorers[row]);
            double[] reached = without.residual(factors);
            for (int row = 0; row < reached.length; row++) {
                chance += ownWithoutTerm[row] * reached[row] * reached[row];
            }
        }
        return squares - chance;
    }

    private double[] inTermColumns(double[] slopes) {
        return Arrays.stream(columns)
                .mapToDouble(column -> Vectors.dot(column, slopes))
                .toArray();
    }

    @Override
    public double[] products(double[] slopes) {
        double[] reading = inTermColumns(slopes);
        double[] ownParts = without.residual(times(ownWithoutTerm, slopes));
        return IntStream.range(0, slopes.length)
                .mapToDouble(row -> restorers[row] * (Vectors.dot(along[row], reading) - ownParts[row]))
                .toArray();
    }

    private static double[] times(double[] a, double[] b) {
        return IntStream.range(0, a.length).mapToDouble(row -> a[row] * b[row]).toArray();
    }

    @Override
    public double length(double[] slopes) {
        double[] reading = inTermColumns(slopes);
        return Math.sqrt(Math.max(0, Vectors.dot(reading, Vectors.combination(reading, explained))));
    }

    @Override
    public double[] squaresLeft() {
        return squaresLeft;
    }

    @Override
    public double standardError(double[] draws) {
        ResidualMaker with = design.with();
        double[] parts = new double[own.length];
        for (int a = 0; a < columns.length; a++) {
            int column = a;
            double[] products =
                    Arrays.stream(along).mapToDouble(row -> row[column]).toArray();
            Vectors.add(
                    1,
                    times(columns[a], with.restored(with.residual(Vectors.minus(products, times(own, columns[a]))))),
                    parts);
        }
        return DistanceTest.ofPairs(parts, Vectors.dot(draws, draws) / draws.length);
    }

    @Override
    public Optional<double[]> ownVariances() {
        return Optional.of(own);
    }
}
