package org.baryboot.estimation.cohort;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.internal.math.Slices;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.estimation.design.SampleSizes;
import org.baryboot.estimation.entries.EntrySummary;
import org.baryboot.estimation.linear.DistanceTest;
import org.baryboot.estimation.linear.TermDesign;
import org.baryboot.estimation.math.Rows;

/** A term's effects in a cohort, from two passes over its observations. It holds no more of them than a block. */
public final class CohortFit {
    /** Narrower vectors are refitted quickly enough. */
    private static final int NARROWEST = 300;

    /** With a larger mean leverage, a draw's own fit would matter. */
    private static final double MOST_LEVERAGE = 0.06;

    final ResponseVectors vectors;
    final Residuals residuals;
    final List<CohortEntries> families = new ArrayList<>();
    final CohortDistance distance;

    /** Returns whether draws may flip the scores of a design, and refit nothing. */
    public static boolean suits(TermDesign design, ResponseVectors vectors) {
        return design.rows() >= SampleSizes.FEWEST_IN_COHORT && isLight(design, vectors);
    }

    /** Returns whether all but the number of rows {@link #suits}. */
    public static boolean isLight(TermDesign design, ResponseVectors vectors) {
        return design.clusters() == design.rows()
                && vectors.width() >= NARROWEST
                && design.rank() <= MOST_LEVERAGE * design.rows()
                && IntStream.range(0, design.effects())
                        .allMatch(effect -> design.effectiveClusters(effect) >= SampleSizes.FEWEST_CARRYING_A_COHORT
                                && Vectors.length(Arrays.copyOf(design.reading(effect), design.others())) == 0);
    }

    static double[] termReading(TermDesign design, int effect) {
        return Arrays.copyOfRange(design.reading(effect), design.others(), design.columns());
    }

    /**
     * Fits the entries, and the values of further families.
     *
     * @param magnitudes the size of each entry
     * @param summaries each turns entries into the values of a further family
     */
    public CohortFit(
            TermDesign design,
            ResponseVectors vectors,
            double[] magnitudes,
            List<UnaryOperator<double[]>> summaries,
            ParallelLoop loop) {
        this.vectors = vectors;
        residuals = vectors.residuals(design, loop);
        List<UnaryOperator<double[]>> ofEntries = Stream.concat(
                        Stream.of(UnaryOperator.<double[]>identity()), summaries.stream())
                .toList();
        double[] rowSquares = new double[design.rows()];
        for (UnaryOperator<double[]> summary : ofEntries) {
            families.add(new CohortEntries(
                    residuals,
                    row -> summary.apply(vectors.toEntries().apply(row)),
                    summary.apply(magnitudes).length,
                    rowSquares));
        }
        double[][] termFit = residuals.termFit(UnaryOperator.identity());
        double[][] explained = residuals.termFit(vectors.toMeasured());
        double[][] along = new double[design.rows()][];
        double[] squares = new double[design.rows()];
        double[] scales = Arrays.stream(residuals.lengths)
                .map(length -> length > 0 ? 1 / length : 0)
                .toArray();
        residuals.forEachBlock("Regressing the observations", Rows.BLOCK, (rows, first) -> {
            families.forEach(family -> family.add(rows, first));
            loop.forEach(rows.length, k -> {
                double[] measured = vectors.toMeasured().apply(rows[k]);
                squares[first + k] = Vectors.dot(measured, measured);
                along[first + k] = Arrays.stream(explained)
                        .mapToDouble(part -> Vectors.dot(part, measured))
                        .toArray();
                rowSquares[first + k] = standardisedSquares(rows[k], residuals.termBasis(first + k), termFit, scales);
            });
        });
        for (int f = 0; f < families.size(); f++) {
            families.get(f).finish(ofEntries.get(f).apply(magnitudes));
        }
        distance = new CohortDistance(design, Rows.gram(explained, loop), along, squares);
    }

    /** Overwrites the row. */
    private static double standardisedSquares(double[] row, double[] basis, double[][] termFit, double[] scales) {
        Slices.addCombination(a -> -basis[a], termFit, termFit.length, row, 0, row.length);

        for (int j = 0; j < row.length; j++) {
            row[j] *= scales[j];
        }
        return Vectors.dot(row, row);
    }

    /** Returns whether enough observations still carry each effect, now that their spreads are known. The noisiest carry most. */
    public boolean hasEnoughCarriers() {
        TermDesign design = residuals.design;
        double[] sizes = families.get(0).noiseSizes();
        return IntStream.range(0, design.effects())
                .allMatch(effect ->
                        design.effectiveClusters(effect, row -> sizes[row]) >= SampleSizes.FEWEST_CARRYING_A_COHORT);
    }

    /** Returns the entries' effects, and then each further family's. */
    public List<EntrySummary> families() {
        return List.copyOf(families);
    }

    public DistanceTest distance() {
        return distance;
    }
}
