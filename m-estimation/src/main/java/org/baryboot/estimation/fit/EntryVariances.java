package org.baryboot.estimation.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.baryboot.api.Sample;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.api.internal.text.Words;
import org.baryboot.estimation.design.Partition;
import org.baryboot.estimation.math.Rows;

/** The sandwich covariance of a fit's entries: one cross product, or under crossed clusters two less a third. */
public final class EntryVariances {
    private final List<FittedModel<?>> parts = new ArrayList<>();
    private final List<double[][]> roots;
    private final double[] errors;
    private final List<Integer> notPositive = new ArrayList<>();

    /** Takes a function that gives rows in coordinates whose cross product is the covariance under one kind of clusters */
    public EntryVariances(FittedModel<?> fit, Function<FittedModel<?>, double[][]> root) {
        Sample<?> sample = fit.sample();
        if (sample.crossedClusters().isEmpty()) {
            parts.add(fit);
        } else {
            int[] cells = Partition.clusters(sample)
                    .crossed(Partition.of(sample.crossedClusters()))
                    .ids();
            Stream.of(
                            sample.clusters(),
                            sample.crossedClusters(),
                            Arrays.stream(cells).mapToObj(Integer::toString).toList())
                    .forEach(labels -> parts.add(fit.withClusters(labels)));
        }
        roots = parts.stream().map(root).map(fit::inEntries).toList();
        double[][] lengths = roots.stream().map(Rows::columnLengths).toArray(double[][]::new);
        errors = lengths[0];
        for (int j = 0; lengths.length > 1 && j < errors.length; j++) {
            double both = Math.hypot(lengths[0][j], lengths[1][j]);
            if (both > lengths[2][j]) {
                errors[j] = Math.sqrt(both - lengths[2][j]) * Math.sqrt(both + lengths[2][j]);
            } else if (lengths[2][j] > 0) {
                errors[j] = lengths[2][j];
                notPositive.add(j);
            }
        }
    }

    public double[] errors() {
        return errors;
    }

    public double[][] covariance() {
        double[][] sum = Rows.crossProduct(roots.get(0));
        for (int k = 1; k < roots.size(); k++) {
            double[][] term = Rows.crossProduct(roots.get(k));
            for (int j = 0; j < sum.length; j++) {
                Vectors.add(k == 1 ? 1 : -1, term[j], sum[j]);
            }
        }
        notPositive.forEach(j -> sum[j][j] = errors[j] * errors[j]);
        return sum;
    }

    /** Returns what a reader should know of these, and if they rest on leverages, of those. */
    public List<String> warnings(boolean usesLeverages) {
        List<String> warnings = new ArrayList<>();
        parts.stream()
                .filter(part -> usesLeverages)
                .flatMap(part -> part.leverages().caveat().stream())
                .findFirst()
                .ifPresent(warnings::add);
        if (!notPositive.isEmpty()) {
            warnings.add(
                    "Under the crossed clusters, the variance of "
                            + Words.some(notPositive.stream()
                                    .map(parts.get(0).space().entryNames()::get)
                                    .toList())
                            + " is not positive, as happens where the clusters hardly matter. The standard error there takes their cells as independent.");
        }
        return warnings;
    }
}
