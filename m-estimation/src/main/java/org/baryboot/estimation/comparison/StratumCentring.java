package org.baryboot.estimation.comparison;

import java.util.Arrays;
import java.util.List;
import org.baryboot.api.Sample;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.estimation.design.Partition;
import org.baryboot.estimation.term.Responses;

/**
 * Moves each stratum of a group onto the group's mean. The groups' means stay as they are, and the spread between
 * strata, which the design fixed, no longer counts as noise.
 */
@SuppressWarnings("ArrayRecordComponent") // Internal, and never compared.
record StratumCentring(Sample<?> sample, int[] groupOf) implements Responses.Adjustment {
    @Override
    public void apply(double[][] vectors) {
        double[] weights = sample.weights();
        int[] clusters = Partition.clusters(sample).ids();
        Partition groups = new Partition(groupOf, Arrays.stream(groupOf).max().orElseThrow() + 1, List.of());
        int[][] members = groups.members();
        double[][] means = Arrays.stream(members)
                .map(group -> mean(group, weights, vectors))
                .toArray(double[][]::new);
        for (int[] cell : groups.crossed(Partition.strata(sample)).members()) {
            int group = groupOf[cell[0]];
            double inCell = units(cell, weights, clusters);
            double inGroup = units(members[group], weights, clusters);
            double[] centre = mean(cell, weights, vectors);
            for (int i : inCell > 0 ? cell : new int[0]) {
                vectors[i] = Vectors.plus(
                        means[group],
                        Math.sqrt(inCell / (inCell - 1) * (inGroup - 1) / inGroup),
                        Vectors.minus(vectors[i], centre));
            }
        }
    }

    private static double units(int[] members, double[] weights, int[] clusters) {
        return (double) Arrays.stream(members)
                .filter(i -> weights[i] > 0)
                .map(i -> clusters[i])
                .distinct()
                .count();
    }

    private static double[] mean(int[] members, double[] weights, double[][] vectors) {
        double total = Arrays.stream(members).mapToDouble(i -> weights[i]).sum();
        double[] mean = new double[vectors[0].length];
        for (int i : members) {
            Vectors.add(weights[i] / total, vectors[i], mean);
        }
        return mean;
    }
}
