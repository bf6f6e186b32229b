package org.baryboot.estimation.term;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.estimation.fit.Lazy;
import org.baryboot.estimation.linear.DiagonalRemoval;
import org.baryboot.estimation.linear.DistanceTest;
import org.baryboot.estimation.linear.NullDraw;
import org.baryboot.estimation.linear.ResidualMaker;
import org.baryboot.estimation.linear.TermDesign;
import org.baryboot.estimation.math.Rows;

/**
 * The distance test from the Gram matrix G. R₀ and R are the residual makers without and with the term.
 *
 * <pre>
 * C = P − RAR,   K = R₀GR₀ − R₀SR₀,   statistic = Σ Cᵢⱼ Kᵢⱼ over rows of different clusters,
 * </pre>
 *
 * where the block-diagonal A and S make the diagonal blocks vanish. So no cluster's own variance enters, and without an
 * effect the mean is 0 whatever the spreads. That needs only S; where there is no A, P serves as C.
 */
final class LeaveOutTest implements DistanceTest.Refitting {
    /** A correction that makes C this much longer than P adds more noise than it removes. */
    private static final double WILDEST_CORRECTION = 2;

    private final TermDesign design;
    private final double[][] contrast;
    private final double[][] residual;
    private final double[][] noise;
    private final double statistic;
    private final double share;

    private final double spread;
    private final Lazy<Optional<double[][]>> ownBlocks = new Lazy<>(this::findOwnBlocks);

    LeaveOutTest(TermDesign design, double[][] gram) {
        this.design = design;
        int n = design.rows();
        double[][] weighted = new double[n][n];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                weighted[i][j] = design.root(i) * design.root(j) * gram[design.observation(i)][design.observation(j)];
            }
        }
        ResidualMaker without = design.without();
        residual = ResidualMaker.onBothSides(without::subtractFit, weighted);
        double[][] projection = Rows.gram(
                IntStream.range(0, n)
                        .mapToObj(row -> Arrays.copyOfRange(design.basis(row), design.others(), design.columns()))
                        .toArray(double[][]::new),
                ParallelLoop.sequential());
        double total = Arrays.stream(squaresLeft()).sum();
        share = total > 0 ? inner(projection, residual) / total : 0;
        contrast = new DiagonalRemoval(design, design.with())
                .from(projection)
                .filter(corrected -> inner(corrected, corrected)
                        <= WILDEST_CORRECTION * WILDEST_CORRECTION * inner(projection, projection))
                .orElse(projection);
        double[][] centred =
                new DiagonalRemoval(design, without).from(residual).orElseThrow(DistanceTest::undetermined);
        NullDraw identity = new NullDraw(design);
        statistic = sums(centred, identity)[0];
        noise = ResidualMaker.onBothSides(without::restoreVariance, centred);
        spread = sums(noise, identity)[1];
    }

    private static double inner(double[][] a, double[][] b) {
        return IntStream.range(0, a.length)
                .mapToDouble(row -> Vectors.dot(a[row], b[row]))
                .sum();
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
        double[] sums = sums(noise, draw);
        return sums[1] == 0 ? 0 : sums[0] * spread / sums[1];
    }

    /** Returns the sum of C∘K over all pairs of clusters, and the root of the pairs' squares. */
    private double[] sums(double[][] products, NullDraw draw) {
        double sum = 0;
        double squares = 0;
        double[] terms = new double[design.rows()];
        for (int cluster = 1; cluster < design.clusters(); cluster++) {
            int before = design.start(cluster);
            Arrays.fill(terms, 0, before, 0);
            for (int i = before; i < design.end(cluster); i++) {
                double[] weights = contrast[i];
                double[] row = products[draw.source(i)];
                double factor = draw.factor(i);
                for (int j = 0; j < before; j++) {
                    terms[j] += factor * weights[j] * row[draw.source(j)];
                }
            }
            for (int other = 0, j = 0; other < cluster; other++) {
                double pair = 0;
                for (; j < design.end(other); j++) {
                    pair += draw.factor(j) * terms[j];
                }
                sum += 2 * pair;
                squares += pair * pair;
            }
        }
        return new double[] {sum, Math.sqrt(squares)};
    }

    @Override
    public double[] products(double[] slopes) {
        double[] products = new double[design.rows()];
        for (int cluster = 0; cluster < design.clusters(); cluster++) {
            double[] elsewhere = slopes.clone();
            Arrays.fill(elsewhere, design.start(cluster), design.end(cluster), 0);
            for (int row = design.start(cluster); row < design.end(cluster); row++) {
                products[row] = Vectors.dot(noise[row], elsewhere);
            }
        }
        return products;
    }

    @Override
    public double length(double[] slopes) {
        return Math.sqrt(Math.max(0, Vectors.dot(slopes, Vectors.combination(slopes, residual))));
    }

    @Override
    public double[] squaresLeft() {
        return IntStream.range(0, residual.length)
                .mapToDouble(row -> residual[row][row])
                .toArray();
    }

    private Optional<double[][]> findOwnBlocks() {
        ResidualMaker with = design.with();
        return new DiagonalRemoval(design, with)
                .blocks(ResidualMaker.onBothSides(with::subtractFit, Rows.copy(residual)));
    }

    @Override
    public Optional<double[]> ownVariances() {
        return ownBlocks
                .get()
                .map(blocks -> IntStream.range(0, blocks.length)
                        .mapToDouble(row -> blocks[row][row])
                        .toArray());
    }

    /** Where the clusters' own variances cannot be taken out they stay in, and the error is on the safe side. */
    @Override
    public double standardError(double[] draws) {
        double[][] hollow = Rows.copy(residual);
        ownBlocks.get().ifPresent(blocks -> Arrays.setAll(hollow, row -> Vectors.minus(hollow[row], blocks[row])));
        ResidualMaker with = design.with();
        with.toErrors(hollow);
        double[] along = design.clusterSums(row -> Vectors.dot(contrast[row], hollow[row]));
        double[][] errors = Rows.transposed(hollow);
        with.toErrors(errors);
        return DistanceTest.ofPairs(along, Math.pow(2 * sums(errors, new NullDraw(design))[1], 2));
    }
}
