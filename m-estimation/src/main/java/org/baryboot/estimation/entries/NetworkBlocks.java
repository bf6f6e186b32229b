package org.baryboot.estimation.entries;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.description.MatrixLayout;
import org.baryboot.estimation.design.Partition;

/** The links within each network and between each two, as groups of entries. Diagonals and imaginary parts are in none. */
public final class NetworkBlocks {
    /** Two networks, the same for the links within one, and how many links they have. */
    public record Block(String first, String second, int links) {}

    private final List<Block> blocks = new ArrayList<>();
    private final int[] blockOf;

    /** Takes the network of each node, and the links that count. Blocks are in the order in which their networks first appear. */
    public NetworkBlocks(MatrixLayout layout, List<String> networks, IntPredicate counts) {
        if (networks.size() != layout.size()) {
            throw new InvalidInputException("There are " + networks.size() + " network labels for " + layout.size()
                    + " nodes; give exactly one for each, in the same order.");
        }
        Partition nodes = Partition.of(networks);
        Map<Long, List<Integer>> entries = new TreeMap<>();
        for (int k = 0; k < layout.entryCount(); k++) {
            long a = nodes.ids()[layout.row(k)];
            long b = nodes.ids()[layout.column(k)];
            if (!layout.isDiagonal(k) && !layout.isImaginary(k)) {
                entries.computeIfAbsent(Math.min(a, b) * nodes.count() + Math.max(a, b), pair -> new ArrayList<>())
                        .add(k);
            }
        }
        if (entries.isEmpty()) {
            throw new InvalidInputException("There is only one node, and so no link for a network to have.");
        }
        blockOf = new int[layout.entryCount()];
        Arrays.fill(blockOf, -1);
        entries.forEach((pair, links) -> {
            links.removeIf(k -> !counts.test(k));
            links.forEach(k -> blockOf[k] = blocks.size());
            blocks.add(new Block(
                    nodes.names().get((int) (pair / nodes.count())),
                    nodes.names().get((int) (pair % nodes.count())),
                    links.size()));
        });
    }

    public List<Block> blocks() {
        return blocks;
    }

    /** Returns the mean of the entries in each block. */
    public double[] means(double[] entries) {
        double[] means = new double[blocks.size()];
        for (int k = 0; k < entries.length; k++) {
            if (blockOf[k] >= 0) {
                means[blockOf[k]] += entries[k] / blocks.get(blockOf[k]).links();
            }
        }
        return means;
    }
}
