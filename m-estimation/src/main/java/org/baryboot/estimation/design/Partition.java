package org.baryboot.estimation.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.baryboot.api.Sample;

/**
 * Labels numbered in order of first appearance.
 *
 * @param ids the number of each observation's label
 * @param names the label of each number; empty where the sample has none
 */
@SuppressWarnings("ArrayRecordComponent") // Internal, and never compared.
public record Partition(int[] ids, int count, List<String> names) {
    public static Partition of(List<String> labels) {
        Map<String, Integer> numbers = new LinkedHashMap<>();
        int[] ids = new int[labels.size()];
        for (int i = 0; i < ids.length; i++) {
            numbers.putIfAbsent(labels.get(i), numbers.size());
            ids[i] = Objects.requireNonNull(numbers.get(labels.get(i)));
        }
        return new Partition(ids, numbers.size(), List.copyOf(numbers.keySet()));
    }

    /** Returns these labels with one of them numbered last. */
    public Partition withLast(String name) {
        int moved = names.indexOf(name);
        List<String> reordered = new ArrayList<>(names);
        reordered.add(reordered.remove(moved));
        return new Partition(
                Arrays.stream(ids)
                        .map(id -> id == moved ? count - 1 : id > moved ? id - 1 : id)
                        .toArray(),
                count,
                List.copyOf(reordered));
    }

    /** Without clusters, each observation is its own. */
    public static Partition clusters(Sample<?> sample) {
        if (!sample.clusters().isEmpty()) {
            return of(sample.clusters());
        }
        int[] ids = new int[sample.size()];
        for (int i = 0; i < ids.length; i++) {
            ids[i] = i;
        }
        return new Partition(ids, ids.length, List.of());
    }

    /** Without strata, all observations share one. */
    public static Partition strata(Sample<?> sample) {
        return sample.strata().isEmpty() ? new Partition(new int[sample.size()], 1, List.of()) : of(sample.strata());
    }

    /** Returns one unnamed label for each pair of this label and the other that occurs. */
    public Partition crossed(Partition other) {
        Map<Long, Integer> numbers = new HashMap<>();
        int[] pairs = new int[ids.length];
        for (int i = 0; i < ids.length; i++) {
            int unused = numbers.size();
            pairs[i] = numbers.computeIfAbsent((long) ids[i] * other.count + other.ids[i], pair -> unused);
        }
        return new Partition(pairs, numbers.size(), List.of());
    }

    String nameAt(int observation) {
        return names.get(ids[observation]);
    }

    /** Returns the observations that carry each label, in order. */
    public int[][] members() {
        int[] filled = new int[count];
        for (int id : ids) {
            filled[id]++;
        }
        int[][] members = new int[count][];
        Arrays.setAll(members, id -> new int[filled[id]]);
        for (int i = ids.length - 1; i >= 0; i--) {
            members[ids[i]][--filled[ids[i]]] = i;
        }
        return members;
    }

    /** Returns whether each of its parts lies within one part of the other. */
    public boolean isNestedIn(Partition other) {
        return crossed(other).count() == count();
    }
}
