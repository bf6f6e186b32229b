package org.baryboot.formats.sample;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.Remedy;
import org.baryboot.api.Sample;
import org.baryboot.estimation.classical.Table;
import org.baryboot.formats.ReadOptions.Indefinite;
import org.baryboot.formats.common.Disk;
import org.baryboot.formats.common.LabelText;
import org.baryboot.formats.common.Notes;
import org.baryboot.formats.common.ReadResult;
import org.baryboot.formats.common.Roster;
import org.baryboot.formats.common.Settings;
import org.baryboot.formats.matrix.Mirroring;
import org.baryboot.formats.matrix.RawMatrix;
import org.baryboot.formats.remedy.ReadSetting;
import org.baryboot.formats.series.SeriesShrinking;
import org.baryboot.formats.sidefile.NodeCoordinates;
import org.baryboot.formats.sidefile.NodeLabels;
import org.baryboot.formats.text.Workbook;
import org.baryboot.graphs.Graph;

/** The way from files to a sample: read, complete, align, symmetrise and, for graphs, repair. */
public final class Observations {
    private final Settings settings;
    private final boolean graphs;
    private final Notes notes = new Notes();
    private final MatrixFiles files;

    private Observations(List<Path> paths, Settings settings, boolean graphs) {
        this.settings = settings;
        this.graphs = graphs;
        this.files = new MatrixFiles(paths, settings, graphs, notes);
    }

    public static ReadResult<Sample<HermitianMatrix>> matrices(List<Path> paths, Settings settings) {
        Observations read = new Observations(paths, SeriesLengths.settled(paths, settings), false);
        if (settings.get(ReadSetting.AS_SERIES)) {
            read.settings
                    .find(ReadSetting.SERIES_LENGTH)
                    .ifPresent(length -> SeriesLengths.check(read.files.matrices, length, read.notes));
        }
        read.files.matrices.forEach(matrix -> Diagonals.restore(matrix, settings, read.notes));
        List<RawMatrix> matrices = read.cleaned();
        if (settings.get(ReadSetting.AS_SERIES)) {
            SeriesShrinking.finish(matrices, settings, read.notes);
        }
        new UnlikeKinds(matrices, false, read.notes).check();
        Diagonals.warnOfScaling(matrices, read.notes);
        if (!settings.has(ReadSetting.PRECISION)) {
            Definiteness.trustDefinite(matrices);
        }
        if (settings.is(ReadSetting.INDEFINITE, Indefinite.CLIP)) {
            NegativeEigenvalues.clip(matrices, settings, read.notes);
        }
        return read.finish(
                matrices,
                matrix -> hermitian(matrix)
                        .withShrinkage(matrix.shrinkage)
                        .withPrecision(matrix.precision)
                        .withLabels(matrix.labels));
    }

    private static HermitianMatrix hermitian(RawMatrix matrix) {
        return matrix.imaginary != null
                ? HermitianMatrix.of(matrix.real(), matrix.imaginary)
                : matrix.symmetric().orElseGet(() -> HermitianMatrix.of(matrix.real()));
    }

    public static ReadResult<Sample<Graph>> graphs(List<Path> paths, Settings settings) {
        if (settings.is(ReadSetting.INDEFINITE, Indefinite.CLIP)) {
            throw new InvalidInputException("Only the eigenvalues of matrices can be clipped, not those of graphs.")
                    .withRemedies(ReadSetting.NEGATIVE_EDGES.to("to remove negative edges", "clip"));
        }
        Observations read = new Observations(paths, settings, true);
        EdgeRepairs repairs = new EdgeRepairs(settings, read.notes);
        read.files.matrices.forEach(repairs::clearDiagonal);
        List<RawMatrix> graphs = read.cleaned();
        repairs.reweigh(graphs);
        new UnlikeKinds(graphs, true, read.notes).check();
        return read.finish(
                new ConnectedGraphs(settings, read.notes).connected(graphs),
                graph -> Graph.of(graph.real())
                        .withLabels(graph.labels)
                        .withAddedWeight(settings.get(ReadSetting.EDGE_EPSILON)));
    }

    private List<RawMatrix> cleaned() {
        for (RawMatrix matrix : files.matrices) {
            matrix.precision = settings.find(ReadSetting.PRECISION)
                    .map(stated -> Math.max(stated, HermitianMatrix.DOUBLE_PRECISION))
                    .orElse(matrix.precision);
            Mirroring.fill(matrix, settings, notes);
        }
        Alignment.align(files.matrices, settings, notes);
        settings.find(ReadSetting.NODE_LABELS)
                .ifPresentOrElse(
                        this::label, () -> settings.find(ReadSetting.ATLAS).ifPresent(this::labelIfNameless));
        if (!graphs && !settings.get(ReadSetting.AS_SERIES)) {
            EmptyParcels.mark(files.matrices, settings, notes);
        }
        AbsentNodes.settle(files.matrices, settings, notes);
        List<RawMatrix> complete =
                files.matrices.stream().filter(this::isComplete).toList();
        if (complete.isEmpty()) {
            throw new InvalidInputException("Every observation has missing entries, so dropping those leaves none.");
        }
        complete.forEach(matrix -> Mirroring.average(matrix, settings, notes));
        return complete;
    }

    private void label(Path file) {
        RawMatrix first = files.matrices.get(0);
        Notes own = new Notes();
        List<String> names = Workbook.atSideFile(file, () -> {
            files.sha256.put(file.toString(), Disk.sha256(file));
            return NodeLabels.read(file, first.size(), first.labels, settings, own);
        });
        notes.addAll(Disk.nameOf(file), own);
        files.matrices.forEach(matrix -> matrix.labels = names);
    }

    private void labelIfNameless(Path file) {
        RawMatrix first = files.matrices.get(0);
        if (!first.labels.isEmpty() && !LabelText.arePositions(first.labels)) {
            return;
        }
        ReadResult<Table> read = Workbook.atSideFile(
                file, () -> new NodeCoordinates(first.size(), first.labels, graphs, settings).readForNames(file));
        Table atlas = read.value().get();
        if (atlas.columns().contains(NodeCoordinates.NAME)) {
            List<String> names = atlas.text(NodeCoordinates.NAME);
            // Once the nodes bear the atlas's names, no later note can show how they were matched.
            notes.addAll(Disk.nameOf(file), read.notes());
            files.sha256.putAll(read.sha256());
            files.matrices.forEach(matrix -> matrix.labels = names);
        }
    }

    private boolean isComplete(RawMatrix matrix) {
        for (int i = 0; !matrix.isCompact() && i < matrix.size(); i++) {
            for (int j = 0; j < matrix.size(); j++) {
                if (matrix.isMissing(i, j)) {
                    if (!settings.get(ReadSetting.DROP_MISSING)) {
                        throw matrix.problem("The value in " + matrix.place(i, j) + " is missing or NaN.")
                                .withRemedies(
                                        new Remedy.Action("correct it"),
                                        ReadSetting.DROP_MISSING.to("to leave out such observations"));
                    }
                    notes.add("Dropped " + matrix.name + ", whose value in " + matrix.place(i, j)
                            + " is missing, as asked.");
                    return false;
                }
                if (Double.isInfinite(matrix.real(i, j)) || Double.isInfinite(matrix.imaginary(i, j))) {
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
        List<Integer> timePoints = settings.get(ReadSetting.AS_SERIES)
                ? kept.stream().map(matrix -> matrix.timePoints).toList()
                : List.of();
        return new ReadResult<>(() -> sample, notes, files.sha256, roster, timePoints);
    }
}
