package org.baryboot.geometry.centres;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.LinearOperator;
import org.baryboot.api.Model;
import org.baryboot.api.NumericalException;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.Refit;
import org.baryboot.api.Remedy;
import org.baryboot.api.Sample;
import org.baryboot.api.Solution;
import org.baryboot.geometry.MatrixFunctions;

/**
 * A median is the barycenter whose weights are wᵢ / W(Q, Sᵢ). The geometric median in the tangent space at one barycenter
 * gives the weights of the next.
 */
final class MedianSolution implements Solution<HermitianMatrix> {
    private static final int MOST_ROUNDS = 200;

    // As shares of the root of the trace.
    private static final double ACCURACY = 1e-12;
    private static final double GOOD_ENOUGH_IF_STALLED = 1e-7;

    /** Beyond this, an n × n system costs more than the generic route by the model's Hessian. */
    private static final int MOST_FOR_OWN_INFLUENCE = 2000;

    final Model<HermitianMatrix, HermitianMatrix> mean;
    final Sample<HermitianMatrix> sample;
    final Round last;

    /** The observation on which the median lies, or −1. */
    final int corner;

    private final double[] weights;
    private final int[] firstCopies;
    private final ParallelLoop loop;
    private final HermitianMatrix estimate;
    private int rounds;

    /** A barycenter, and the sample as seen from it. */
    final class Round {
        final double[] shares;
        final Solution<HermitianMatrix> barycenter;
        final FlatCloud cloud;
        private final double[][] logs;
        private final double[][] measured;

        private Round(double[] shares) {
            this.shares = shares;
            barycenter = mean.solver().orElseThrow().solve(shares, loop);
            logs = barycenter.tangents().orElseThrow();
            measured = inMetric(logs);
            cloud = new FlatCloud(measured, loop);
        }

        private double[][] inMetric(double[][] rows) {
            LinearOperator metric = mean.space().localMetric(barycenter.estimate());
            double[][] images = new double[rows.length][];
            loop.forEach(rows.length, i -> images[i] = metric.apply(rows[i]));
            return images;
        }
    }

    MedianSolution(
            Model<HermitianMatrix, HermitianMatrix> mean,
            Sample<HermitianMatrix> sample,
            double[] weights,
            ParallelLoop loop) {
        this.mean = mean;
        this.sample = sample;
        this.loop = loop;
        this.weights = weights.clone();
        Round round = new Round(this.weights);
        firstCopies = round.cloud.firstCopies(weights);
        double[] merged = merged(weights);
        int found = evidentCorner(merged);
        double previous = Double.POSITIVE_INFINITY;
        for (rounds = 1; !isAlone(merged); rounds++) {
            FlatCloud.Median next = round.cloud.median(merged, round.shares, ACCURACY);
            double step = Linear.gap(round.cloud.place(next.shares()), round.cloud.place(round.shares))
                    / Math.sqrt(round.barycenter.estimate().trace());
            found = next.corner();
            if ((step <= ACCURACY || (step >= previous && step <= GOOD_ENOUGH_IF_STALLED))
                    && (rounds > 1 || Arrays.equals(merged, weights))) {
                break;
            }
            if (rounds == MOST_ROUNDS) {
                throw FlatCloud.notConverged();
            }
            previous = step;
            round = new Round(next.shares());
        }
        last = round;
        corner = isTied(merged) ? -1 : found;
        estimate = corner < 0 ? last.barycenter.estimate() : observation(corner);
    }

    /** Returns the weights with those of equal observations on the first of them. */
    double[] merged(double[] all) {
        double[] merged = new double[all.length];
        for (int i = 0; i < all.length; i++) {
            merged[firstCopies[i]] += all[i];
        }
        return merged;
    }

    private static boolean isAlone(double[] weights) {
        return Arrays.stream(weights).filter(weight -> weight > 0).count() == 1;
    }

    /** Between two observations of equal weight every point is a median, and their mean is taken. */
    static boolean isTied(double[] weights) {
        return Arrays.stream(weights)
                        .filter(weight -> Math.abs(weight - 0.5) <= ACCURACY)
                        .count()
                == 2;
    }

    /** Returns an observation with half the weight or more, which is the median; else −1. */
    static int evidentCorner(double[] weights) {
        int heaviest = FlatCloud.heaviest(weights);
        return weights[heaviest] >= 0.5 ? heaviest : -1;
    }

    /** Returns an observation as the barycenter sees it, which may have shrunk it. */
    HermitianMatrix observation(int index) {
        double[] alone = new double[weights.length];
        alone[index] = 1;
        return sample.get(index).trace() == 0
                ? sample.get(index)
                : mean.solver()
                        .orElseThrow()
                        .solve(alone, ParallelLoop.sequential())
                        .estimate();
    }

    @Override
    public HermitianMatrix estimate() {
        return estimate;
    }

    @Override
    public int iterations() {
        return rounds;
    }

    @Override
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>(last.barycenter.warnings());
        if (corner >= 0) {
            warnings.add(
                    "The median is " + sample.name(corner)
                            + " itself, where the loss has a corner. Standard errors leave that corner out; prefer the method refit with percentile intervals.");
        } else if (isTied(merged(weights))) {
            warnings.add("Every point between two observations of equal weight is a median; this is the middle one.");
        }
        return warnings;
    }

    @Override
    public Optional<Supplier<Refit<HermitianMatrix>>> prepareRefit(double tolerance) {
        return Optional.of(MedianRefit.prepare(this, tolerance));
    }

    /** Returns 1 / (Wᵢ Σ wⱼ/Wⱼ) for each observation off the corner, and else 0. */
    private double[] gains() {
        double[] inverses = IntStream.range(0, weights.length)
                .mapToDouble(i -> weights[i] == 0 || firstCopies[i] == corner
                        ? 0
                        : 1 / Linear.norm(last.measured[firstCopies[i]]))
                .toArray();
        return Linear.multiple(1 / Math.max(Linear.inner(weights, inverses), Double.MIN_NORMAL), inverses);
    }

    private double[][] scaled(double[][] rows) {
        double[] gains = gains();
        return IntStream.range(0, rows.length)
                .mapToObj(i -> Linear.multiple(gains[i], rows[firstCopies[i]]))
                .toArray(double[][]::new);
    }

    @Override
    public Optional<double[][]> roughInfluence() {
        return Optional.of(scaled(last.logs));
    }

    @Override
    public Optional<double[][]> tangents() {
        return roughInfluence();
    }

    /** The Hessian is the barycenter's less one outer product for each observation, so Woodbury's identity inverts it. */
    @Override
    public Optional<double[][]> influence() {
        return influence(0);
    }

    @Override
    public Optional<double[][]> influence(double tolerance) {
        int n = weights.length;
        if (corner >= 0 || n > MOST_FOR_OWN_INFLUENCE) {
            return corner >= 0 ? roughInfluence() : Optional.empty();
        }
        double[][] ofMean = last.barycenter.influence(tolerance / 10).orElseThrow();
        double[][] products = Linear.gram(last.measured, last.inMetric(ofMean), loop);
        double[] roots = IntStream.range(0, n)
                .mapToDouble(i -> last.shares[i] == 0 ? 0 : Math.sqrt(last.shares[i]) / Linear.norm(last.measured[i]))
                .toArray();
        double[][] inverse = inverseOfRest(products, roots);
        double[][] rows = new double[n][];
        loop.forEach(n, j -> {
            double[] factors = new double[n];
            Arrays.setAll(factors, i -> roots[j] == 0 ? (i == j ? 1 : 0) : roots[i] * inverse[i][j] / roots[j]);
            rows[j] = Linear.sum(factors, i -> ofMean[i]);
        });
        return Optional.of(scaled(rows));
    }

    /** Returns (I − R P R)⁻¹ for the diagonal matrix R of the roots. */
    private static double[][] inverseOfRest(double[][] products, double[] roots) {
        double[][] rest = new double[roots.length][roots.length];
        for (int i = 0; i < roots.length; i++) {
            for (int j = 0; j < roots.length; j++) {
                rest[i][j] = (i == j ? 1 : 0) - roots[i] * roots[j] * products[i][j];
            }
        }
        HermitianMatrix matrix = HermitianMatrix.of(rest);
        if (!(MatrixFunctions.eigenvalues(matrix)[roots.length - 1] > GOOD_ENOUGH_IF_STALLED)) {
            throw new NumericalException(
                            NumericalException.Reason.SINGULAR_HESSIAN,
                            "The matrices lie on one geodesic, so their median has no influence values.")
                    .withRemedies(new Remedy.Action("use the method refit"));
        }
        return MatrixFunctions.power(matrix, -1).real();
    }

    @Override
    public Optional<HermitianMatrix> solveSigned(double[] signed) {
        if (Arrays.stream(signed).anyMatch(weight -> weight < 0)) {
            throw new InvalidInputException("It would take negative weights, and a median has no minimum for those.")
                    .withRemedies(
                            new Remedy.Action("choose covariates nearer to the middle of the data"),
                            new Remedy.Action("use the estimator bures-wasserstein"));
        }
        return Optional.of(new MedianSolution(mean, sample, signed, loop).estimate());
    }
}
