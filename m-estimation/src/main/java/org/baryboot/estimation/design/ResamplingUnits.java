package org.baryboot.estimation.design;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.Sample;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.estimation.math.Rows;

/**
 * What is resampled: the clusters, or else the observations, that have weight. Units are numbered stratum by stratum,
 * and within one in the sample's order.
 */
public final class ResamplingUnits {

    private final boolean correctsSmallStrata;
    private final double[] weights;
    private final int[] unitOf;
    private final int[] firstObservation;
    private final double[] shares;
    private final int[] starts;
    private final double[] stratumShares;

    /** Numbers the units without judging them. The weights are kept, and only read. */
    private ResamplingUnits(double[] weights, Partition clusters, Partition strata, boolean correctsSmallStrata) {
        this.correctsSmallStrata = correctsSmallStrata;
        this.weights = weights;
        int[] unitOfCluster = new int[clusters.count()];
        int[] next = new int[strata.count()];
        for (int i = 0; i < weights.length; i++) {
            if (weights[i] > 0 && unitOfCluster[clusters.ids()[i]]++ == 0) {
                next[strata.ids()[i]]++;
            }
        }
        int[] bounds = new int[next.length + 1];
        int filled = 0;
        for (int h = 0; h < next.length; h++) {
            int size = next[h];
            next[h] = bounds[filled];
            if (size > 0) {
                bounds[++filled] = next[h] + size;
            }
        }
        starts = Arrays.copyOf(bounds, filled + 1);
        unitOf = new int[weights.length];
        firstObservation = new int[starts[filled]];
        shares = new double[starts[filled]];
        Arrays.fill(unitOf, -1);
        Arrays.fill(unitOfCluster, -1);
        for (int i = 0; i < weights.length; i++) {
            int cluster = clusters.ids()[i];
            if (weights[i] > 0) {
                if (unitOfCluster[cluster] < 0) {
                    unitOfCluster[cluster] = next[strata.ids()[i]]++;
                    firstObservation[unitOfCluster[cluster]] = i;
                }
                unitOf[i] = unitOfCluster[cluster];
                shares[unitOf[i]] += weights[i];
            }
        }
        stratumShares = new double[filled];
        for (int h = 0; h < filled; h++) {
            for (int k = start(h); k < end(h); k++) {
                stratumShares[h] += shares[k];
            }
        }
    }

    /**
     * Returns the units of a sample.
     *
     * @throws InvalidInputException if they cannot show the spread of an estimate
     */
    public static ResamplingUnits of(Sample<?> sample) {
        return of(sample, true);
    }

    /** Returns the units of a sample whose strata may be only the groups of a comparison, and then are not corrected for. */
    public static ResamplingUnits of(Sample<?> sample, boolean strataAreOwn) {
        Partition clusters = Partition.clusters(sample);
        Partition strata = Partition.strata(sample);
        if (!sample.crossedClusters().isEmpty() && strata.count() > 1) {
            throw new InvalidInputException(
                    "Crossed clusters cannot be resampled within strata; leave the strata out, which errs on the safe side.");
        }
        requireNested(clusters, strata);
        ResamplingUnits units =
                new ResamplingUnits(sample.weights(), clusters, strata, strataAreOwn && strata.count() > 1);
        String noun = noun(sample);
        if (units.count() < 2) {
            throw new InvalidInputException("There is only one " + noun + " with weight (" + units.name(sample, 0)
                    + "); the spread of an estimate needs at least two " + noun + "s.");
        }
        for (int h = 0; h < units.strata(); h++) {
            if (units.size(h) < 2) {
                throw new InvalidInputException("Stratum '" + strata.nameAt(units.firstObservation(units.start(h)))
                        + "' has only one " + noun + " with weight, so its spread is unknown; merge it with a"
                        + " similar stratum.");
            }
        }
        return units;
    }

    /** Returns these units for rows that each stem from an observation with weight, and inherit its weight and unit. */
    public ResamplingUnits ofRows(int[] observations) {
        double total = Arrays.stream(observations).mapToDouble(this::weight).sum();
        return new ResamplingUnits(
                Arrays.stream(observations).mapToDouble(i -> weights[i] / total).toArray(),
                new Partition(Arrays.stream(observations).map(this::unitOf).toArray(), count(), List.of()),
                new Partition(new int[observations.length], 1, List.of()),
                false);
    }

    private static void requireNested(Partition clusters, Partition strata) {
        int[] seenAt = new int[clusters.count()];
        Arrays.fill(seenAt, -1);
        for (int i = 0; i < clusters.ids().length; i++) {
            int earlier = seenAt[clusters.ids()[i]];
            if (earlier >= 0 && strata.ids()[earlier] != strata.ids()[i]) {
                throw new InvalidInputException("Cluster '" + clusters.nameAt(i) + "' lies in strata '"
                        + strata.nameAt(earlier) + "' and '" + strata.nameAt(i) + "'; a cluster must lie in one. If"
                        + " these are different clusters, give them different labels.");
            }
            seenAt[clusters.ids()[i]] = i;
        }
    }

    /** Returns the word for one unit of this sample. */
    public static String noun(Sample<?> sample) {
        return sample.clusters().isEmpty() ? "observation" : "cluster";
    }

    public String name(Sample<?> sample, int unit) {
        int first = firstObservation[unit];
        return sample.clusters().isEmpty()
                ? sample.name(first)
                : "cluster " + sample.clusters().get(first);
    }

    public int count() {
        return shares.length;
    }

    public double weight(int observation) {
        return weights[observation];
    }

    /** Returns the unit of an observation, or −1 if the observation has no weight. */
    public int unitOf(int observation) {
        return unitOf[observation];
    }

    /** Returns the observations of each unit, in order. */
    public int[][] members() {
        int[] weighted =
                IntStream.range(0, unitOf.length).filter(i -> unitOf[i] >= 0).toArray();
        int[][] members =
                new Partition(Arrays.stream(weighted).map(this::unitOf).toArray(), count(), List.of()).members();
        for (int[] own : members) {
            Arrays.setAll(own, k -> weighted[own[k]]);
        }
        return members;
    }

    /** Returns the number of observations that have weight. */
    public int observations() {
        return (int) Arrays.stream(unitOf).filter(unit -> unit >= 0).count();
    }

    public int firstObservation(int unit) {
        return firstObservation[unit];
    }

    /** Returns the sum of the weights in a unit. */
    public double share(int unit) {
        return shares[unit];
    }

    public int strata() {
        return stratumShares.length;
    }

    public int start(int stratum) {
        return starts[stratum];
    }

    public int end(int stratum) {
        return starts[stratum + 1];
    }

    public int size(int stratum) {
        return end(stratum) - start(stratum);
    }

    /** Returns n / (n − 1), by which centring a stratum of n units shrinks its variance. */
    public double inflation(int stratum) {
        return size(stratum) / (size(stratum) - 1.0);
    }

    /** Returns whether replicates and standard errors give a stratum's variance its {@link #inflation}. */
    public boolean isCorrected(int stratum) {
        return correctsSmallStrata && size(stratum) < SampleSizes.FEWEST_IN_UNCORRECTED_STRATUM;
    }

    public boolean hasCorrectedStrata() {
        return IntStream.range(0, strata()).anyMatch(this::isCorrected);
    }

    /** Returns the {@link #contributions}, with those of small strata inflated. */
    public double[][] correctedContributions(double[][] influence) {
        double[][] rows = contributions(influence);
        for (int h = 0; h < strata(); h++) {
            for (int k = start(h); isCorrected(h) && k < end(h); k++) {
                Vectors.scale(Math.sqrt(inflation(h)), rows[k]);
            }
        }
        return rows;
    }

    /** Returns the standard errors of contributions, with the factor n / (n − 1) on every stratum's variance. */
    public double[] unbiasedErrors(double[][] contributions) {
        double[][] byStratum = new double[strata()][];
        for (int h = 0; h < byStratum.length; h++) {
            byStratum[h] = Rows.columnLengths(Arrays.copyOfRange(contributions, start(h), end(h)));
            Vectors.scale(Math.sqrt(inflation(h)), byStratum[h]);
        }
        return Rows.columnLengths(byStratum);
    }

    /** Overwrites {@code reweighed} with each observation's weight times its unit's factor. */
    public void reweigh(double[] factors, double[] reweighed) {
        for (int i = 0; i < weights.length; i++) {
            reweighed[i] = unitOf[i] < 0 ? 0 : weights[i] * factors[unitOf[i]];
        }
    }

    public int smallestStratum() {
        return IntStream.range(0, strata()).map(this::size).min().orElseThrow();
    }

    /**
     * Returns the p-value below which resampling so few units cannot be believed by itself: they have only 2ⁿ patterns of
     * signs, a large stratum does not make up for a small one, and one of two or three hardly shows its spread at all.
     */
    public double resolution() {
        int smallest = smallestStratum();
        return smallest < SampleSizes.FEWEST_TO_CALIBRATE
                ? 1
                : Math.min(1, Math.scalb(16.0, -Math.min(count(), smallest + 3)));
    }

    public double stratumShare(int stratum) {
        return stratumShares[stratum];
    }

    /**
     * Returns each unit's contribution φₖ = Σ wᵢψᵢ to the error of the estimate, less its share of its stratum's total.
     * The sandwich covariance is Σ φₖφₖᵀ.
     */
    public double[][] contributions(double[][] influence) {
        int width = influence[firstObservation[0]].length;
        double[][] sums = new double[count()][width];
        for (int i = 0; i < unitOf.length; i++) {
            if (unitOf[i] >= 0) {
                Vectors.add(weights[i], influence[i], sums[unitOf[i]]);
            }
        }
        for (int h = 0; h < strata(); h++) {
            double[] total = new double[width];
            for (int k = start(h); k < end(h); k++) {
                Vectors.add(1, sums[k], total);
            }
            for (int k = start(h); k < end(h); k++) {
                Vectors.add(-shares[k] / stratumShares[h], total, sums[k]);
            }
        }
        return sums;
    }
}
