package org.baryboot.api;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Observations in order, with optional names, weights, clusters and strata.
 *
 * @param <X> one observation, which should be immutable
 */
public final class Sample<X> implements Serializable {
    private static final long serialVersionUID = -8697227575649204827L;

    private final List<X> observations;
    // Empty, or null, where not given: a million rows need no million names.
    private final List<String> names;
    private final double @Nullable [] weights;
    private final List<String> clusters;
    private final List<String> strata;
    // Null in a sample that was serialized without it.
    private final @Nullable List<String> crossed;

    private Sample(
            List<X> observations,
            List<String> names,
            double @Nullable [] weights,
            List<String> clusters,
            List<String> strata,
            List<String> crossed) {
        this.crossed = crossed;
        this.observations = observations;
        this.names = names;
        this.weights = weights;
        this.clusters = clusters;
        this.strata = strata;
    }

    /**
     * Returns a sample of independent observations of equal weight.
     *
     * @throws InvalidInputException if there are none
     */
    public static <X> Sample<X> of(List<? extends X> observations) {
        if (observations.isEmpty()) {
            throw new InvalidInputException("The sample has no observations.");
        }
        return new Sample<>(List.copyOf(observations), List.of(), null, List.of(), List.of(), List.of());
    }

    /** Returns this sample with the names by which messages and diagnostics refer to its observations. */
    public Sample<X> withNames(List<String> names) {
        return new Sample<>(
                observations, onePerObservation(names, "names"), weights, clusters, strata, crossedClusters());
    }

    /**
     * Returns this sample with observation weights. Only their ratios matter: a weight of 2 gives the estimate of an
     * observation listed twice, but the bootstrap still treats it as one draw from the population.
     *
     * @throws InvalidInputException unless they are finite, non-negative and not all zero
     */
    public Sample<X> withWeights(double... weights) {
        double[] copy = weights.clone();
        requireCount(copy.length, "weights");
        for (int i = 0; i < copy.length; i++) {
            if (!Double.isFinite(copy[i]) || copy[i] < 0) {
                throw new InvalidInputException(
                        "The weight of " + name(i) + " is " + copy[i] + "; weights must be finite and not negative.");
            }
        }
        if (Arrays.stream(copy).allMatch(weight -> weight == 0)) {
            throw new InvalidInputException("All weights are zero; at least one must be positive.");
        }
        return new Sample<>(observations, names, copy, clusters, strata, crossedClusters());
    }

    /** Returns this sample in clusters: observations that share a label are dependent, and are resampled as one. */
    public Sample<X> withClusters(List<String> labels) {
        return new Sample<>(
                observations, names, weights, onePerObservation(labels, "cluster labels"), strata, List.of());
    }

    /**
     * Returns this sample in crossed clusters, such as subjects and items: observations that share either label are dependent.
     * Where the clusters of one kind lie within those of the other, only the larger count.
     */
    public Sample<X> withCrossedClusters(List<String> first, List<String> second) {
        List<String> some = onePerObservation(first, "cluster labels");
        List<String> others = onePerObservation(second, "cluster labels");
        boolean inOrder = Set.copyOf(some).size() <= Set.copyOf(others).size();
        List<String> larger = inOrder ? some : others;
        List<String> smaller = inOrder ? others : some;
        long cells = IntStream.range(0, size())
                .mapToObj(i -> List.of(some.get(i), others.get(i)))
                .distinct()
                .count();
        return new Sample<>(
                observations,
                names,
                weights,
                larger,
                strata,
                cells == Set.copyOf(smaller).size() ? List.of() : smaller);
    }

    /** Returns this sample in strata: the share of each label was fixed by design, and stays fixed in replicates. */
    public Sample<X> withStrata(List<String> labels) {
        return new Sample<>(
                observations, names, weights, clusters, onePerObservation(labels, "stratum labels"), crossedClusters());
    }

    /** Returns the number of observations. */
    public int size() {
        return observations.size();
    }

    /** Returns one observation. */
    public X get(int index) {
        return observations.get(index);
    }

    /** Returns the observations in order. */
    public List<X> observations() {
        return observations;
    }

    /** Returns the name of an observation; by default "observation 1" for index 0. */
    public String name(int index) {
        return names.isEmpty() ? "observation " + (Objects.checkIndex(index, size()) + 1) : names.get(index);
    }

    /** Returns the observation weights as a new array, scaled to sum to 1. */
    public double[] weights() {
        double[] shares = new double[size()];
        if (weights == null) {
            Arrays.fill(shares, 1.0 / size());
            return shares;
        }
        // A power of two keeps the sum from overflowing, and changes no ratio.
        int exponent = Math.getExponent(Arrays.stream(weights).max().orElseThrow());
        double[] scaled = Arrays.stream(weights)
                .map(weight -> Math.scalb(weight, -exponent))
                .toArray();
        double total = Arrays.stream(scaled).sum();
        Arrays.setAll(shares, i -> scaled[i] / total);
        return shares;
    }

    /** Returns each observation's cluster; empty if the observations are independent. Of crossed clusters, it is the kind with fewer. */
    public List<String> clusters() {
        return clusters;
    }

    /** Returns each observation's cluster of the kind that crosses the {@link #clusters}; empty if none does. */
    public List<String> crossedClusters() {
        return crossed == null ? List.of() : crossed;
    }

    /** Returns each observation's stratum; empty if there are no strata. */
    public List<String> strata() {
        return strata;
    }

    /**
     * Returns this sample with each observation converted. An {@link InvalidInputException} from the conversion gains
     * the observation's name.
     */
    public <Y> Sample<Y> map(Function<? super X, ? extends Y> conversion) {
        List<Y> converted = new ArrayList<>(size());
        for (int i = 0; i < size(); i++) {
            try {
                converted.add(conversion.apply(get(i)));
            } catch (InvalidInputException complaint) {
                throw complaint.at(name(i));
            }
        }
        return new Sample<>(List.copyOf(converted), names, weights, clusters, strata, crossedClusters());
    }

    /** Returns the observations at these indices, which may repeat, with their names, weights and labels. */
    public Sample<X> select(int... indices) {
        Sample<X> selected = new Sample<>(
                of(pick(observations, indices)).observations,
                Arrays.stream(indices).mapToObj(this::name).toList(),
                null,
                pick(clusters, indices),
                pick(strata, indices),
                pick(crossedClusters(), indices));
        double[] all = weights;
        return all == null
                ? selected
                : selected.withWeights(
                        Arrays.stream(indices).mapToDouble(i -> all[i]).toArray());
    }

    private static <T> List<T> pick(List<T> items, int[] indices) {
        return items.isEmpty()
                ? items
                : Arrays.stream(indices).mapToObj(items::get).toList();
    }

    private List<String> onePerObservation(List<String> labels, String what) {
        requireCount(labels.size(), what);
        return List.copyOf(labels);
    }

    private void requireCount(int count, String what) {
        if (count != size()) {
            throw new InvalidInputException("There are " + count + " " + what + " for " + size()
                    + " observations; give exactly one for each, in the same order.");
        }
    }
}
