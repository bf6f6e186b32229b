package org.baryboot.estimation.comparison;

import java.util.Arrays;
import java.util.List;
import org.baryboot.api.LinearOperator;
import org.baryboot.api.ParameterSpace;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.estimation.fit.FittedModel;
import org.baryboot.estimation.fit.GroupFits;
import org.baryboot.estimation.replicate.Contrast;

/**
 * The errors δ of the groups' estimates as one vector of squared length Σ n_g ‖A(δ_g − δ̄)‖², where δ̄ is their weighted
 * mean and A the local metric at the pooled estimate. If all groups estimate the same, that is the statistic of a
 * comparison to first order.
 */
final class GroupSeparation<P> implements Contrast<P> {
    private final GroupFits<P> groups;
    private final List<FittedModel<P>> fits;
    private final FittedModel<P> pooled;
    private final LinearOperator metric;
    private final List<double[]> centres;

    GroupSeparation(GroupFits<P> groups, List<FittedModel<P>> fits, FittedModel<P> pooled) {
        this.groups = groups;
        this.fits = fits;
        this.pooled = pooled;
        ParameterSpace<P> space = pooled.space();
        metric = pooled.metric();
        centres = fits.stream().map(fit -> space.coordinates(fit.estimate())).toList();
    }

    @Override
    public double[] change(int group, P replicate, double[] weights) {
        double[] error = pooled.coordinates(replicate);
        Vectors.add(-1, centres.get(group), error);
        return stacked(group, 1, metric.apply(error));
    }

    /** Returns short rows with the inner products of each observation's influence on the vector. */
    double[][] influence() {
        double[][] rows = new double[pooled.size()][];
        for (int g = 0; g < fits.size(); g++) {
            double[][] own = fits.get(g).influence();
            for (int k = 0; k < own.length; k++) {
                rows[groups.members(g)[k]] = own[k];
            }
        }
        double[][] measured = pooled.measured(rows);
        for (int g = 0; g < fits.size(); g++) {
            for (int i : groups.members(g)) {
                rows[i] = stacked(g, 1 / groups.share(g), measured[i]);
            }
        }
        return rows;
    }

    /** Returns what errors of one group's estimate add to the vector. */
    double[][] image(int group, double[][] errors) {
        return Arrays.stream(pooled.inMetric(errors))
                .map(error -> stacked(group, 1, error))
                .toArray(double[][]::new);
    }

    /**
     * Helmert's contrasts: block h sets group h against those before it. They are orthonormal, and one fewer than the
     * groups.
     */
    private double[] stacked(int group, double factor, double[] error) {
        double[] stacked = new double[(groups.count() - 1) * error.length];
        double before = groups.share(0);
        for (int h = 1; h < groups.count(); h++) {
            double share = groups.share(h);
            double weight = h == group ? 1 : h > group ? -groups.share(group) / before : 0;
            double gain = factor * weight * Math.sqrt(pooled.size() * share * before / (share + before));
            for (int j = 0; j < error.length; j++) {
                stacked[(h - 1) * error.length + j] = gain * error[j];
            }
            before += share;
        }
        return stacked;
    }
}
