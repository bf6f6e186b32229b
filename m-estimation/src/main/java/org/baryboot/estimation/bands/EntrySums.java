package org.baryboot.estimation.bands;

import java.util.Arrays;
import java.util.List;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.estimation.fit.CheckedModel;
import org.baryboot.estimation.fit.FittedModel;
import org.baryboot.estimation.fit.GroupFits;
import org.baryboot.estimation.replicate.Contrast;

/** The entries of the groups' estimates, added with signs: those of one fit, or the difference of two. */
public final class EntrySums<P> implements Contrast<P> {
    private final GroupFits<P> groups;
    private final List<FittedModel<P>> fits;
    private final int[] signs;
    private final List<double[]> entries;

    /** Takes 1, −1 or 0 for each group. */
    public EntrySums(GroupFits<P> groups, List<FittedModel<P>> fits, int[] signs) {
        this.groups = groups;
        this.fits = fits;
        this.signs = signs;
        entries = fits.stream().map(FittedModel::entries).toList();
    }

    /** Returns the sums at the estimates. */
    public double[] estimates() {
        double[] sums = new double[entries.get(0).length];
        for (int g = 0; g < signs.length; g++) {
            Vectors.add(signs[g], entries.get(g), sums);
        }
        return sums;
    }

    /** Returns the size of the terms of each sum, to which its rounding error is proportional. */
    double[] magnitudes() {
        double[] magnitudes = new double[entries.get(0).length];
        for (int g = 0; g < signs.length; g++) {
            for (int j = 0; j < magnitudes.length; j++) {
                magnitudes[j] += Math.abs(signs[g] * entries.get(g)[j]);
            }
        }
        return magnitudes;
    }

    @Override
    public boolean involves(int group) {
        return signs[group] != 0;
    }

    @Override
    public double[] change(int group, P replicate, double[] weights) {
        double[] moved = fits.get(group).space().entries(replicate);
        double[] change = new double[moved.length];
        Arrays.setAll(change, j -> signs[group] * (moved[j] - entries.get(group)[j]));
        return CheckedModel.checkedFinite(change, "An entry of the replicate's estimate is not finite.");
    }

    /** Returns a row for each observation, such that weights w̄ in place of w change the sums by Σ (w̄ᵢ − wᵢ) · rowᵢ to first order. */
    public double[][] influence() {
        double[][] rows = new double[groups.design().size()][];
        Arrays.fill(rows, new double[entries.get(0).length]);
        for (int g = 0; g < signs.length; g++) {
            if (involves(g)) {
                double[][] own = fits.get(g).inEntries(fits.get(g).influence());
                for (int k = 0; k < own.length; k++) {
                    Vectors.scale(signs[g] / groups.share(g), own[k]);
                    rows[groups.members(g)[k]] = own[k];
                }
            }
        }
        return rows;
    }

    /** Returns what errors of one group's estimate add to the sums. */
    double[][] image(int group, double[][] errors) {
        return Arrays.stream(fits.get(group).inEntries(errors))
                .map(row -> Vectors.times(signs[group], row))
                .toArray(double[][]::new);
    }
}
