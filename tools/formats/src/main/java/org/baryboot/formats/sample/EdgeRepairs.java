package org.baryboot.formats.sample;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.baryboot.api.Remedy;
import org.baryboot.api.internal.text.Words;
import org.baryboot.formats.ReadOptions.Diagonal;
import org.baryboot.formats.ReadOptions.NegativeEdges;
import org.baryboot.formats.common.Notes;
import org.baryboot.formats.common.Settings;
import org.baryboot.formats.matrix.RawMatrix;
import org.baryboot.formats.remedy.ReadSetting;

/** The remedies for the diagonals and negative weights of connectomes. */
final class EdgeRepairs {
    private final Settings settings;
    private final Notes notes;

    EdgeRepairs(Settings settings, Notes notes) {
        this.settings = settings;
        this.notes = notes;
    }

    void clearDiagonal(RawMatrix graph) {
        if (graph.imaginary != null) {
            throw graph.problem("It is complex, and edge weights must be real.")
                    .withRemedies(
                            ReadSetting.AS_MATRICES.to("to read it as a cross-spectrum"),
                            new Remedy.Action("save its magnitudes"));
        }
        for (int i = 0; i < graph.size(); i++) {
            if (!graph.isZero(i, i)) {
                if (!settings.is(ReadSetting.DIAGONAL, Diagonal.DROP)) {
                    throw graph.problem("It has " + graph.entry(i, i) + ", but a graph has no loops.")
                            .withRemedies(ReadSetting.DIAGONAL.to("to set the diagonal to 0", "drop"));
                }
                graph.writable()[i][i] = 0;
                notes.add(graph.name, "Set the diagonal to 0, as asked.");
            }
        }
    }

    /** Takes absolute values, applies the threshold, and deals with the negative weights that remain. */
    void reweigh(List<RawMatrix> graphs) {
        if (settings.is(ReadSetting.NEGATIVE_EDGES, NegativeEdges.ABSOLUTE)) {
            long changed = replace(graphs, weight -> Math.abs(weight));
            notes.add("Took the absolute value of " + Words.count(changed, "negative edge") + ", as asked.");
        }
        Double threshold = settings.find(ReadSetting.EDGE_THRESHOLD).orElse(null);
        if (threshold != null) {
            long changed = replace(graphs, weight -> weight > threshold ? weight : 0);
            notes.add("Removed " + Words.count(changed, "edge") + " of weight " + Words.exact(threshold)
                    + " or less, as asked.");
        }
        if (settings.is(ReadSetting.NEGATIVE_EDGES, NegativeEdges.CLIP)) {
            long changed = replace(graphs, weight -> Math.max(weight, 0));
            notes.add("Removed " + Words.count(changed, "negative edge") + ", as asked.");
        } else if (!settings.is(ReadSetting.NEGATIVE_EDGES, NegativeEdges.KEEP)) {
            graphs.forEach(EdgeRepairs::refuseNegative);
        }
    }

    /** Changes the weight between every two nodes, and returns how many changed. */
    static long replace(List<RawMatrix> graphs, DoubleUnaryOperator change) {
        long changed = 0;
        for (RawMatrix graph : graphs) {
            for (int i = 0; i < graph.size(); i++) {
                for (int j = 0; j < i; j++) {
                    double weight = change.applyAsDouble(graph.real(i, j));
                    changed += weight != graph.real(i, j) ? 1 : 0;
                    graph.writable()[i][j] = weight;
                    graph.writable()[j][i] = weight;
                }
            }
        }
        return changed;
    }

    private static void refuseNegative(RawMatrix graph) {
        for (int i = 0; i < graph.size(); i++) {
            for (int j = i + 1; j < graph.size(); j++) {
                if (graph.real(i, j) < 0) {
                    throw graph.problem("It has the negative weight " + graph.entry(i, j) + ".")
                            .withRemedies(
                                    ReadSetting.NEGATIVE_EDGES.to("", "absolute"),
                                    ReadSetting.NEGATIVE_EDGES.to("to remove such edges", "clip"),
                                    ReadSetting.EDGE_THRESHOLD.to("to keep only those above T", "T"));
                }
            }
        }
    }
}
