package org.baryboot.estimation.design;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;

/**
 * The permutations of group labels that respect a design. A cluster that lies in one group trades its label with the
 * like clusters of its stratum; one that spans groups shuffles the labels of its own groups, each of which moves whole.
 */
public final class Relabelling {
    // A slot is whatever carries one label. The slots of a pool are consecutive, and trade among themselves.
    private final int[] slotOf;
    private final int[] labels;
    private final int[] poolStarts;
    private final boolean movesRepeats;

    public Relabelling(ResamplingUnits units, int[] groupOf) {
        // A cell holds the observations of one unit in one group.
        Map<Long, Integer> cellNumbers = new HashMap<>();
        int[] cellOf = new int[groupOf.length];
        int[] cells = new int[units.count()];
        boolean[] spans = new boolean[units.count()];
        for (int i = 0; i < groupOf.length; i++) {
            int unit = units.unitOf(i);
            if (unit >= 0) {
                spans[unit] |= groupOf[i] != groupOf[units.firstObservation(unit)];
            }
        }
        int spanning = 0;
        for (int i = 0; i < groupOf.length; i++) {
            int unit = units.unitOf(i);
            if (unit >= 0 && spans[unit]) {
                cellOf[i] =
                        cellNumbers.computeIfAbsent((long) unit * groupOf.length + groupOf[i], key -> cells[unit]++);
                spanning++;
            }
        }
        movesRepeats = cellNumbers.size() < spanning;
        int[] nextSlot = new int[units.count()];
        List<Integer> starts = new ArrayList<>();
        int slots = 0;
        for (int h = 0; h < units.strata(); h++) {
            starts.add(slots);
            for (int unit = units.start(h); unit < units.end(h); unit++) {
                if (!spans[unit]) {
                    nextSlot[unit] = slots++;
                }
            }
        }
        for (int unit = 0; unit < units.count(); unit++) {
            if (spans[unit]) {
                starts.add(slots);
                nextSlot[unit] = slots;
                slots += cells[unit];
            }
        }
        starts.add(slots);
        poolStarts = starts.stream().mapToInt(Integer::intValue).toArray();
        slotOf = new int[groupOf.length];
        labels = new int[slots];
        for (int i = 0; i < groupOf.length; i++) {
            int unit = units.unitOf(i);
            // An observation without weight may follow any slot.
            if (unit >= 0) {
                slotOf[i] = nextSlot[unit] + cellOf[i];
                labels[slotOf[i]] = groupOf[i];
            }
        }
    }

    /** Returns whether a cluster that spans groups has several observations in one of them. */
    public boolean movesRepeats() {
        return movesRepeats;
    }

    /** Returns whether any permutation differs from the observed labels. */
    public boolean canChange() {
        for (int pool = 1; pool < poolStarts.length; pool++) {
            for (int slot = poolStarts[pool - 1] + 1; slot < poolStarts[pool]; slot++) {
                if (labels[slot] != labels[slot - 1]) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Returns the observed label of each slot, as a new array. */
    public int[] observed() {
        return labels.clone();
    }

    /** Overwrites {@code shuffled} with a random label for each slot. */
    public void shuffle(RandomGenerator random, int[] shuffled) {
        for (int pool = 1; pool < poolStarts.length; pool++) {
            int start = poolStarts[pool - 1];
            for (int slot = start; slot < poolStarts[pool]; slot++) {
                int other = random.nextInt(start, slot + 1);
                shuffled[slot] = shuffled[other];
                shuffled[other] = labels[slot];
            }
        }
    }

    public int slotOf(int observation) {
        return slotOf[observation];
    }
}
