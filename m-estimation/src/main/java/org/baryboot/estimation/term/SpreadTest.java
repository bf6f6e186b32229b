package org.baryboot.estimation.term;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.estimation.linear.NullDraw;
import org.baryboot.estimation.linear.TermDesign;
import org.baryboot.estimation.math.Quantiles;
import org.baryboot.estimation.math.Rows;

/**
 * Whether the observations' own variances change with a term, by the F test of Freedman and Lane (1983). Whole clusters
 * trade places; where the term varies within them, they get random signs instead.
 *
 * @param slopes for each effect, the change of the variance as a share of its mean
 */
@SuppressWarnings("ArrayRecordComponent") // Internal, and never compared.
public record SpreadTest(double pValue, double[] slopes) {
    /** Own variances are solved for to ten digits, so less than this share of them is no variation. */
    private static final double UNRESOLVED = 1e-7;

    /** Returns nothing where the other columns fit the variances exactly, as one for each pair of scans does. */
    static Optional<SpreadTest> of(TermDesign design, double[] ownVariances, long seed, int draws) {
        // A row's variance has its weight in it, and a weighted response only the root.
        double[][] rows = new double[design.rows()][];
        Arrays.setAll(rows, row -> new double[] {ownVariances[row] / design.root(row)});
        double size = Rows.columnLengths(rows)[0];
        design.without().subtractFit(rows);
        double[] residuals = Rows.transposed(rows)[0];
        double mean = Arrays.stream(ownVariances).average().orElseThrow();
        if (!(mean > 0 && Rows.columnLengths(rows)[0] > UNRESOLVED * size)) {
            return Optional.empty();
        }
        Vectors.scale(1 / mean, residuals);
        NullDraw draw = new NullDraw(design);
        double observed = explainedShare(design, residuals, draw);
        double[] drawn = new double[draws];
        for (int m = 0; m < draws; m++) {
            if (design.isConstantInClusters()) {
                draw.shuffle(seed, m);
            } else {
                draw.flip(seed, m);
            }
            drawn[m] = explainedShare(design, residuals, draw);
        }
        return Optional.of(new SpreadTest(
                new Quantiles(drawn).pValue(observed),
                IntStream.range(0, design.effects())
                        .mapToDouble(effect -> Vectors.dot(design.slopes(effect), residuals))
                        .toArray()));
    }

    /** It grows with F, and is finite for an exact fit. */
    private static double explainedShare(TermDesign design, double[] residuals, NullDraw draw) {
        double[] fit = new double[design.columns()];
        double[] drawn = new double[residuals.length];
        for (int row = 0; row < residuals.length; row++) {
            drawn[row] = draw.factor(row) * residuals[draw.source(row)];
            Vectors.add(drawn[row], design.basis(row), fit);
        }
        double[] ofLevels = design.factor().fit(drawn);
        double left = Vectors.dot(drawn, drawn) - Vectors.dot(ofLevels, ofLevels);
        double explained = 0;
        for (int a = 0; a < fit.length; a++) {
            if (a < design.others()) {
                left -= fit[a] * fit[a];
            } else {
                explained += fit[a] * fit[a];
            }
        }
        return left > 0 ? explained / left : 0;
    }
}
