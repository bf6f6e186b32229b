package org.baryboot.geometry.centres;

import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.Refit;

/**
 * Solves a replicate's median by a few of the barycenter's refits. The fit's flat cloud proposes each one's weights, and is
 * corrected by the ratio of its distances to the true ones at the last. One thread owns it.
 */
final class MedianRefit implements Refit<HermitianMatrix> {
    private static final int MOST_ROUNDS = 100;

    // Shares of the tolerance.
    private static final double LAST_STEP = 0.3;
    private static final double USUAL_REFIT = 0.1;
    private static final double FINE_REFIT = 1e-4;

    /** Where the search is slower, or an observation nearer, errors in the distances are much magnified. */
    private static final double FRAGILE_RATE = 0.8;

    private static final double FRAGILE_NEARNESS = 0.3;

    private final MedianSolution fit;
    private final FlatCloud cloud;
    private final double tolerance;
    private final Refit<HermitianMatrix> usual;
    private final Refit<HermitianMatrix> fine;
    private Supplier<HermitianMatrix> estimate;

    private MedianRefit(
            MedianSolution fit, double tolerance, Refit<HermitianMatrix> usual, Refit<HermitianMatrix> fine) {
        this.fit = fit;
        this.tolerance = tolerance;
        this.usual = usual;
        this.fine = fine;
        cloud = fit.last.cloud;
        estimate = fit::estimate;
    }

    static Supplier<Refit<HermitianMatrix>> prepare(MedianSolution fit, double tolerance) {
        Supplier<Refit<HermitianMatrix>> usual =
                fit.last.barycenter.prepareEstimates(USUAL_REFIT * tolerance).orElseThrow();
        Supplier<Refit<HermitianMatrix>> fine =
                fit.last.barycenter.prepareEstimates(FINE_REFIT * tolerance).orElseThrow();
        return () -> new MedianRefit(fit, tolerance, usual.get(), fine.get());
    }

    @Override
    public double solve(double[] replicate) {
        double[] weights = fit.merged(replicate);
        if (MedianSolution.isTied(weights)) {
            return found(fine, fine.solve(weights));
        }
        int evident = MedianSolution.evidentCorner(weights);
        if (evident >= 0) {
            return onCorner(evident);
        }
        FlatCloud.Median median = cloud.median(weights, weights, FINE_REFIT * tolerance);
        boolean isFragile = false;
        double previous = Double.POSITIVE_INFINITY;
        for (int round = 0; round < MOST_ROUNDS; round++) {
            double[] place = cloud.place(median.shares());
            isFragile |= isFragile(median, place);
            Refit<HermitianMatrix> refit = isFragile ? fine : usual;
            double distance = refit.solve(median.shares());
            FlatCloud.Median next =
                    cloud.median(corrected(weights, place, refit), median.shares(), FINE_REFIT * tolerance);
            double step = Linear.gap(cloud.place(next.shares()), place);
            if (next.corner() >= 0 && next.corner() == median.corner()) {
                return onCorner(next.corner());
            }
            if (step <= LAST_STEP * tolerance * distance * Math.max(1 - step / previous, 0.1) || distance == 0) {
                return found(refit, distance);
            }
            isFragile |= step > previous / 2;
            previous = step;
            median = next;
        }
        throw FlatCloud.notConverged();
    }

    private boolean isFragile(FlatCloud.Median median, double[] place) {
        return median.rate() > FRAGILE_RATE
                || cloud.distance(place, FlatCloud.heaviest(median.shares())) < FRAGILE_NEARNESS * Linear.norm(place);
    }

    private double[] corrected(double[] weights, double[] place, Refit<HermitianMatrix> refit) {
        double[] squares = refit.losses().orElseGet(() -> {
            HermitianMatrix centre = refit.estimate();
            return IntStream.range(0, weights.length)
                    .mapToDouble(i -> weights[i] == 0 ? 0 : fit.mean.loss().at(centre, fit.sample.get(i)))
                    .toArray();
        });
        double[] corrected = new double[weights.length];
        Arrays.setAll(
                corrected,
                i -> squares[i] > 0 ? weights[i] * cloud.distance(place, i) / Math.sqrt(squares[i]) : weights[i]);
        return corrected;
    }

    private double found(Refit<HermitianMatrix> refit, double fromBarycenter) {
        estimate = refit::estimate;
        return fit.corner < 0 ? fromBarycenter : fit.mean.space().distance(refit.estimate(), fit.estimate());
    }

    private double onCorner(int index) {
        HermitianMatrix corner = index == fit.corner ? fit.estimate() : fit.observation(index);
        estimate = () -> corner;
        return fit.mean.space().distance(corner, fit.estimate());
    }

    @Override
    public HermitianMatrix estimate() {
        return estimate.get();
    }
}
