package org.baryboot.estimation.pivot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.TDistribution;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.estimation.design.ResamplingUnits;
import org.baryboot.estimation.design.SampleSizes;
import org.baryboot.estimation.fit.FittedModel;
import org.baryboot.estimation.fit.GroupFits;
import org.baryboot.estimation.fit.Leverages;
import org.baryboot.estimation.math.Rows;
import org.baryboot.estimation.weights.ReplicateRandom;

/**
 * The wild bootstrap-t of the contributions (Wu 1986; Cameron, Gelbach and Miller 2008). Each unit's, corrected for its leverage, gets a random sign; the draw is then
 * refitted to first order, and has HC3 variances as the real sample does. No unit is left out, so no draw fails.
 *
 * <p>An interval is symmetric, and never narrower than HC3 with Student's t on n − p degrees of freedom, or on one
 * less than the clusters.
 */
public final class WildDraws implements PivotDraws {

    /** A draw's variances vanish only in the smallest samples, and then by chance. */
    private static final double FLOOR = 1e-4;

    private static final double DEGREES_PER_CARRIER = 1.5;

    private final int count;
    private final long seed;
    private final List<Part> parts = new ArrayList<>();
    private final double[][] unseen;
    private final double[] errors;
    private final int degrees;
    private final List<Supplier<double[]>> carriers = new ArrayList<>();

    /** A linear map of one group's coordinates to the values that are looked at. */
    @FunctionalInterface
    public interface Image {
        double[][] of(int group, double[][] directions);
    }

    /**
     * One group's share, in the image.
     *
     * @param ownUnits for each unit of the whole sample, the group's own, or −1
     * @param moved the corrected contributions, which a draw multiplies
     * @param left those corrected once more, as a draw's own residuals are
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Part(int[] ownUnits, double[][] moved, double[][] left, Supplier<Leverages.Pull> pulls) {}

    public <P> WildDraws(
            GroupFits<P> groups, List<FittedModel<P>> fits, IntPredicate involves, Image image, long seed) {
        this.seed = seed;
        ResamplingUnits units = groups.units();
        count = units.count();
        List<double[]> blind = new ArrayList<>();
        int[] involved = IntStream.range(0, fits.size()).filter(involves).toArray();
        for (int g : involved) {
            FittedModel<P> fit = fits.get(g);
            Leverages leverages = fit.leverages();
            UnaryOperator<double[][]> seen = rows -> image.of(g, leverages.inCoordinates(rows));
            int[] ownUnits = new int[count];
            Arrays.fill(ownUnits, -1);
            for (int k = 0; k < fit.units().count(); k++) {
                ownUnits[units.unitOf(groups.members(g)[fit.units().firstObservation(k)])] = k;
            }
            double power = leverages.cautiousPower();
            parts.add(new Part(
                    ownUnits,
                    seen.apply(leverages.corrected(power)),
                    seen.apply(leverages.corrected(2 * power)),
                    leverages.pulls(rows -> image.of(g, rows))));
            carriers.add(() -> leverages.carriers(rows -> image.of(g, rows)));
            blind.addAll(Arrays.asList(seen.apply(leverages.unseen())));
        }
        unseen = blind.toArray(double[][]::new);
        errors =
                Rows.columnLengths(Stream.concat(IntStream.range(0, count).mapToObj(this::contribution), blind.stream())
                        .toArray(double[][]::new));
        degrees = Arrays.stream(involved)
                .map(g -> fits.get(g).leverages().degrees())
                .min()
                .orElseThrow();
    }

    /** Returns the draws of one fit. */
    public static <P> WildDraws of(FittedModel<P> fit, UnaryOperator<double[][]> image, long seed) {
        return new WildDraws(
                GroupFits.whole(fit), List.of(fit), group -> true, (group, rows) -> image.apply(rows), seed);
    }

    private double[] contribution(int unit) {
        double[] sum = new double[parts.get(0).moved[0].length];
        parts.stream()
                .filter(part -> part.ownUnits[unit] >= 0)
                .forEach(part -> Vectors.add(1, part.moved[part.ownUnits[unit]], sum));
        return sum;
    }

    /** Returns the degrees of freedom of Student's t, below whose quantile no critical value should fall. */
    public int degrees() {
        return degrees;
    }

    /**
     * Returns the errors for bands, which have no floor from Student's t. Where few units carry a value, their residuals may all
     * be small by chance, and no draw shows that. So its error grows as Student's quantile does with so few degrees of freedom.
     */
    public double[] cautiousErrors() {
        List<double[]> all = carriers.stream().map(Supplier::get).toList();
        return IntStream.range(0, errors.length)
                .mapToDouble(j -> {
                    double own = Math.min(
                            degrees,
                            DEGREES_PER_CARRIER
                                    * all.stream()
                                            .mapToDouble(part -> part[j])
                                            .min()
                                            .orElseThrow());
                    return own >= SampleSizes.AMPLE_DEGREES
                            ? errors[j]
                            : errors[j] * student(own) / student(SampleSizes.AMPLE_DEGREES);
                })
                .toArray();
    }

    private static double student(double degrees) {
        return new TDistribution(null, degrees).inverseCumulativeProbability(0.975);
    }

    @Override
    public double[] errors() {
        return errors;
    }

    @Override
    public double varianceFloor() {
        return FLOOR;
    }

    @Override
    public Drawer newDrawer() {
        ReplicateRandom random = new ReplicateRandom();
        double[] factors = new double[count];
        double[] sum = new double[errors.length];
        List<Leverages.Pull> pulls =
                parts.stream().map(part -> part.pulls.get()).toList();
        List<double[]> ownFactors =
                parts.stream().map(part -> new double[part.moved.length]).toList();
        return (index, change, variances) -> {
            random.restart(seed, index);
            Arrays.setAll(
                    factors,
                    k -> count <= SampleSizes.MOST_WITH_SIX_WEIGHTS ? random.nextSixPoint() : random.nextSign());
            Arrays.fill(change, 0);
            Arrays.fill(variances, 0);
            for (int p = 0; p < parts.size(); p++) {
                move(parts.get(p), factors, ownFactors.get(p), sum);
                Vectors.add(1, sum, change);
                pulls.get(p).start(ownFactors.get(p));
            }
            for (int unit = 0; unit < count; unit++) {
                leave(unit, factors[unit], pulls, sum);
                Vectors.addSquares(1, sum, variances);
            }
            for (double[] row : unseen) {
                Vectors.add(random.nextGaussian(), row, change);
                Vectors.addSquares(1, row, variances);
            }
        };
    }

    private void move(Part part, double[] factors, double[] ownFactors, double[] error) {
        for (int unit = 0; unit < count; unit++) {
            if (part.ownUnits[unit] >= 0) {
                ownFactors[part.ownUnits[unit]] = factors[unit];
            }
        }
        Vectors.combine(ownFactors, part.moved, 0, ownFactors.length, error);
    }

    /** Overwrites {@code residual} with what the refit leaves of one unit, corrected for its leverage. */
    private void leave(int unit, double factor, List<Leverages.Pull> pulls, double[] residual) {
        Arrays.fill(residual, 0);
        for (int p = 0; p < parts.size(); p++) {
            int own = parts.get(p).ownUnits[unit];
            if (own >= 0) {
                Vectors.add(factor, parts.get(p).left[own], residual);
                pulls.get(p).subtract(own, residual);
            }
        }
    }
}
