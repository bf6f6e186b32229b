package org.baryboot.report.figure;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Finds room for labels around a circle, each near its node and none over another.
 *
 * <p>Up to 120 nodes are all named; of more, at most 40, the marked and most linked first. A start that all names
 * share is left out.
 */
final class RimLabels {
    /** A label that has slid by more lines than this is hard to follow back. */
    private static final double FURTHEST = 2.5;

    private RimLabels() {}

    /**
     * Returns the angle of each label that has room, by its node.
     *
     * @param wanted the nodes, the most wanted first
     * @param angles of all nodes, from 0 to 2π
     * @param gap the angle that a label takes
     */
    static Map<Integer, Double> place(List<Integer> wanted, double[] angles, double gap) {
        Map<Integer, Double> placed = Map.of();
        for (int node : wanted) {
            List<Integer> nodes = new ArrayList<>(placed.keySet());
            nodes.add(node);
            nodes.sort(Comparator.comparingDouble(other -> angles[other]));
            Map<Integer, Double> tried = spread(nodes, angles, gap);
            if (nodes.size() * gap <= 2 * Math.PI
                    && tried.entrySet().stream()
                            .allMatch(label -> Math.abs(label.getValue() - angles[label.getKey()]) <= FURTHEST * gap)) {
                placed = tried;
            }
        }
        return placed;
    }

    /** Takes the mean of pushing all clockwise and pushing all back, since each keeps the gaps. */
    private static Map<Integer, Double> spread(List<Integer> nodes, double[] angles, double gap) {
        int count = nodes.size();
        double[] forwards = new double[count];
        double last = -gap / 2;
        for (int k = 0; k < count; k++) {
            last = Math.min(Math.max(angles[nodes.get(k)], last + gap), 2 * Math.PI - (count - k - 0.5) * gap);
            forwards[k] = last;
        }
        Map<Integer, Double> places = new HashMap<>();
        last = 2 * Math.PI + gap / 2;
        for (int k = count - 1; k >= 0; k--) {
            last = Math.max(Math.min(angles[nodes.get(k)], last - gap), (k + 0.5) * gap);
            places.put(nodes.get(k), (forwards[k] + last) / 2);
        }
        return places;
    }
}
