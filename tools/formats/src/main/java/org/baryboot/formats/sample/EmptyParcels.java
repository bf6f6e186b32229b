package org.baryboot.formats.sample;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.baryboot.api.internal.text.Words;
import org.baryboot.formats.common.Notes;
import org.baryboot.formats.common.Settings;
import org.baryboot.formats.matrix.RawMatrix;
import org.baryboot.formats.remedy.ReadSetting;

/** Finds the regions without a signal that some pipelines write into a correlation matrix as a row of zeros. */
final class EmptyParcels {
    /** Rounding makes a few correlations 0. Where more of the rest are, the matrix is sparse and its zeros are data. */
    private static final double MOST_ZEROS = 0.1;

    private static final int FEWEST_OTHERS = 3;

    private EmptyParcels() {}

    /** Makes such nodes missing where there is a remedy for absent nodes, and else warns of them. */
    static void mark(List<RawMatrix> matrices, Settings settings, Notes notes) {
        // A node that is 0 in every observation moves no result.
        List<Integer> linked = IntStream.range(0, matrices.get(0).size())
                .filter(node -> !matrices.stream().allMatch(matrix -> isZeroRow(matrix, node)))
                .boxed()
                .toList();
        boolean leavesOut = settings.get(ReadSetting.COMMON_NODES) || settings.get(ReadSetting.DROP_MISSING);
        List<String> found = new ArrayList<>();
        for (RawMatrix matrix : matrices) {
            List<Integer> empty =
                    linked.stream().filter(node -> isZeroRow(matrix, node)).toList();
            if (!empty.isEmpty() && isDenseCorrelation(matrix)) {
                found.add(matrix.name + " (node "
                        + Words.some(empty.stream().map(matrix::node).toList()) + ")");
                if (leavesOut) {
                    empty.forEach(node -> erase(matrix, node));
                }
            }
        }
        if (found.isEmpty()) {
            return;
        }
        if (leavesOut) {
            notes.add("Took a row of zeros for a node without a signal, in " + Words.some(found) + ".");
        } else {
            notes.warn(
                    "A row of zeros, which often stands for a region without a signal, was read as data in "
                            + Words.some(found) + ".",
                    ReadSetting.COMMON_NODES.to("to leave out such nodes"),
                    ReadSetting.DROP_MISSING.to("to leave out those observations"));
        }
    }

    private static boolean isZeroRow(RawMatrix matrix, int node) {
        for (int other = matrix.size() - 1; other >= 0; other--) {
            if (other != node && !matrix.isZero(node, other)) {
                return false;
            }
        }
        return matrix.real(node, node) == 0 || Diagonals.isNear(matrix.real(node, node), 1);
    }

    private static boolean isDenseCorrelation(RawMatrix matrix) {
        List<Integer> rest = IntStream.range(0, matrix.size())
                .filter(node -> !isZeroRow(matrix, node))
                .boxed()
                .toList();
        long zeros = rest.stream()
                .mapToLong(i -> rest.stream().filter(j -> matrix.isZero(i, j)).count())
                .sum();
        return rest.size() >= FEWEST_OTHERS
                && rest.stream().allMatch(node -> Diagonals.isNear(matrix.real(node, node), 1))
                && zeros <= MOST_ZEROS * rest.size() * (rest.size() - 1);
    }

    private static void erase(RawMatrix matrix, int node) {
        for (int other = 0; other < matrix.size(); other++) {
            if (other != node) {
                matrix.writable()[node][other] = Double.NaN;
                matrix.writable()[other][node] = Double.NaN;
            }
        }
    }
}
