package org.baryboot.formats.sample;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.Remedy;
import org.baryboot.api.Sample;
import org.baryboot.api.internal.text.Words;
import org.baryboot.formats.common.Notes;
import org.baryboot.formats.common.ReadResult;
import org.baryboot.formats.common.Roster;
import org.baryboot.formats.common.Settings;
import org.baryboot.formats.matrix.Mirroring;
import org.baryboot.formats.matrix.RawMatrix;
import org.baryboot.formats.remedy.ReadSetting;
import org.baryboot.graphs.Graph;

/** The way from files to a sample: read, complete, align, symmetrise and, for graphs, repair. */
public final class Observations {
    private final Settings settings;
    private final Notes notes = new Notes();
    private final MatrixFiles files;

    private Observations(List<Path> paths, Settings settings, boolean graphs) {
        this.settings = settings;
        this.files = new MatrixFiles(paths, settings, graphs, notes);
    }

    public static ReadResult<Sample<HermitianMatrix>> matrices(List<Path> paths, Settings settings) {
        Observations read = new Observations(paths, settings, false);
        read.files.matrices.forEach(Observations::refuseGraph);
        List<RawMatrix> matrices = read.cleaned();
        new UnlikeKinds(matrices, false, read.notes).check();
        Diagonals.warnOfScaling(matrices, read.notes);
        if (settings.precision == null) {
            Definiteness.trustDefinite(matrices);
        }
        return read.finish(
                matrices,
                matrix -> (matrix.imaginary == null
                                ? HermitianMatrix.of(matrix.real)
                                : HermitianMatrix.of(matrix.real, matrix.imaginary))
                        .withPrecision(matrix.precision)
                        .withLabels(matrix.labels));
    }

    public static ReadResult<Sample<Graph>> graphs(List<Path> paths, Settings settings) {
        Observations read = new Observations(paths, settings, true);
        EdgeRepairs repairs = new EdgeRepairs(settings, read.notes);
        read.files.matrices.forEach(repairs::clearDiagonal);
        List<RawMatrix> graphs = read.cleaned();
        repairs.reweigh(graphs);
        new UnlikeKinds(graphs, true, read.notes).check();
        return read.finish(
                new ConnectedGraphs(settings, read.notes).connected(graphs),
                graph -> Graph.of(graph.real).withLabels(graph.labels));
    }

    /** No covariance has entries off its diagonal and none on it. */
    private static void refuseGraph(RawMatrix matrix) {
        boolean hollow = IntStream.range(0, matrix.size())
                .allMatch(i -> matrix.isZero(i, i) || !Double.isFinite(matrix.real[i][i]));
        if (hollow && matrix.largest() > 0) {
            throw matrix.problem("Its diagonal is all " + Words.exact(matrix.real[0][0])
                            + ", as in the adjacency matrix of a graph and in no covariance.")
                    .withRemedies(ReadSetting.AS_GRAPHS.to("to read graphs"));
        }
    }

    private List<RawMatrix> cleaned() {
        for (RawMatrix matrix : files.matrices) {
            matrix.precision = Objects.requireNonNullElse(settings.precision, matrix.precision);
            Mirroring.fill(matrix, settings, notes);
        }
        Alignment.align(files.matrices, settings, notes);
        List<RawMatrix> complete =
                files.matrices.stream().filter(this::isComplete).toList();
        if (complete.isEmpty()) {
            throw new InvalidInputException("Every observation has missing entries, so dropping those leaves none.");
        }
        complete.forEach(matrix -> Mirroring.average(matrix, settings, notes));
        return complete;
    }

    private boolean isComplete(RawMatrix matrix) {
        for (int i = 0; i < matrix.size(); i++) {
            for (int j = 0; j < matrix.size(); j++) {
                if (matrix.isMissing(i, j)) {
                    if (!settings.dropMissing) {
                        throw matrix.problem("The value in " + matrix.place(i, j) + " is missing or NaN.")
                                .withRemedies(
                                        new Remedy.Action("correct it"),
                                        ReadSetting.DROP_MISSING.to("to leave out such observations"));
                    }
                    notes.add("Dropped " + matrix.name + ", whose value in " + matrix.place(i, j)
                            + " is missing, as asked.");
                    return false;
                }
                if (Double.isInfinite(matrix.real[i][j]) || Double.isInfinite(matrix.imaginary(i, j))) {
                    throw matrix.problem("It has " + matrix.entry(i, j) + "; every entry must be a finite number.");
                }
            }
        }
        return true;
    }

    private <X> ReadResult<Sample<X>> finish(List<RawMatrix> kept, Function<RawMatrix, X> conversion) {
        Sample<X> sample = Sample.of(kept)
                .withNames(kept.stream().map(matrix -> matrix.name).toList())
                .map(matrix -> {
                    X converted = conversion.apply(matrix);
                    matrix.release();
                    return converted;
                });
        List<RawMatrix> all = files.matrices;
        Roster roster = new Roster(
                all.size(),
                kept.stream().mapToInt(matrix -> matrix.position).toArray(),
                all.stream().map(matrix -> matrix.name).toList(),
                all.stream().anyMatch(matrix -> matrix.origin.isEmpty())
                        ? List.of()
                        : all.stream().map(matrix -> matrix.origin).toList(),
                files.sources);
        StackedFiles.report(roster, settings, notes);
        return new ReadResult<>(() -> sample, notes, files.sha256, roster);
    }
}
