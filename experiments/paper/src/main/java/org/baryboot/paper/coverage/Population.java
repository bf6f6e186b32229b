package org.baryboot.paper.coverage;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.Sample;

/** Draws samples with replacement: whole clusters where there are clusters, and only what has weight. */
public final class Population<X> {
    private final Sample<X> members;
    private final List<List<Integer>> units;

    public Population(Sample<X> members) {
        if (!members.strata().isEmpty()) {
            throw new InvalidInputException("A coverage study draws from the whole population, so it takes no strata."
                    + " Leave them out, or study each stratum by itself.");
        }
        double[] weights = members.weights();
        Map<Object, List<Integer>> byUnit = new LinkedHashMap<>();
        for (int i = 0; i < weights.length; i++) {
            if (weights[i] > 0) {
                Object unit =
                        members.clusters().isEmpty() ? i : members.clusters().get(i);
                byUnit.computeIfAbsent(unit, first -> new ArrayList<>(1)).add(i);
            }
        }
        if (byUnit.size() < 2) {
            throw new InvalidInputException("A population needs at least two observations, or clusters, with weight.");
        }
        this.members = members;
        this.units = List.copyOf(byUnit.values());
    }

    public int units() {
        return units.size();
    }

    Sample<X> draw(int size, RandomGenerator random) {
        List<Integer> chosen = new ArrayList<>();
        List<String> clusters = new ArrayList<>();
        for (int k = 0; k < size; k++) {
            List<Integer> unit = units.get(random.nextInt(units.size()));
            chosen.addAll(unit);
            // A cluster that is drawn twice is two independent clusters.
            clusters.addAll(Collections.nCopies(unit.size(), Integer.toString(k + 1)));
        }
        Sample<X> sample =
                members.select(chosen.stream().mapToInt(Integer::intValue).toArray());
        return members.clusters().isEmpty() ? sample : sample.withClusters(clusters);
    }
}
