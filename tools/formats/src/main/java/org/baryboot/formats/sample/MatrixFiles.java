package org.baryboot.formats.sample;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.internal.text.Words;
import org.baryboot.formats.ReadOptions;
import org.baryboot.formats.array.ArrayFiles;
import org.baryboot.formats.array.CiftiFile;
import org.baryboot.formats.array.NpyStack;
import org.baryboot.formats.common.Disk;
import org.baryboot.formats.common.FileType;
import org.baryboot.formats.common.LabelText;
import org.baryboot.formats.common.Notes;
import org.baryboot.formats.common.Roster;
import org.baryboot.formats.common.Settings;
import org.baryboot.formats.common.SizeLimits;
import org.baryboot.formats.graph.EdgeColumns;
import org.baryboot.formats.graph.GraphMl;
import org.baryboot.formats.join.NameIndex;
import org.baryboot.formats.matrix.RawMatrix;
import org.baryboot.formats.matrix.Reading;
import org.baryboot.formats.matrix.Stacks;
import org.baryboot.formats.remedy.ReadSetting;
import org.baryboot.formats.series.Orientation;
import org.baryboot.formats.series.RoiStats;
import org.baryboot.formats.series.SeriesFile;
import org.baryboot.formats.series.TimeSeries;
import org.baryboot.formats.text.Line;
import org.baryboot.formats.text.Numbers;
import org.baryboot.formats.text.TextFile;
import org.baryboot.formats.text.Workbook;
import org.jspecify.annotations.Nullable;

/** Reads every file of the input into raw matrices, several files at a time. */
final class MatrixFiles {
    final List<RawMatrix> matrices = new ArrayList<>();
    final List<Roster.Source> sources = new ArrayList<>();
    final Map<String, String> sha256 = new LinkedHashMap<>();

    /** What one file gave. No matrices and no failure means that it describes the other files. */
    private record Outcome(
            InputFile file,
            List<RawMatrix> matrices,
            Notes notes,
            String sha256,
            @Nullable InvalidInputException failure) {}

    private final List<InputFile> files;
    private final Settings settings;
    private final boolean graphs;
    private @Nullable Orientation orientation;

    MatrixFiles(List<Path> paths, Settings settings, boolean graphs, Notes notes) {
        this.files = InputFile.expand(paths, settings, notes);
        this.settings = settings;
        this.graphs = graphs;
        Outcome first = read(files.get(0));
        Map<String, String> byContent = new HashMap<>();
        accept(first, byContent, notes);
        if (!matrices.isEmpty()) {
            requireRoom(
                    files.size() - 1 + matrices.size(),
                    matrices.get(0).size(),
                    matrices.get(0).precision < HermitianMatrix.SINGLE_PRECISION ? Double.BYTES : Float.BYTES);
        }
        // Failures are values until here, so that the one reported is always the first in order.
        Outcome[] rest = new Outcome[files.size() - 1];
        forEach(rest.length, k -> rest[k] = read(files.get(k + 1)));
        for (Outcome outcome : rest) {
            accept(outcome, byContent, notes);
        }
        if (matrices.isEmpty()) {
            throw new InvalidInputException("The input holds no matrices.");
        }
    }

    private void forEach(int count, IntConsumer step) {
        ParallelLoop loop = settings.get(ReadSetting.LOOP);
        AtomicInteger done = new AtomicInteger();
        loop.forEach(count, k -> {
            step.accept(k);
            loop.report("Reading", done.incrementAndGet(), count);
        });
    }

    /** Fewer nodes or observations may be left after reading, and the work is then smaller by an unknown share. */
    private void requireRoom(int count, int size, int entryBytes) {
        SizeLimits.requireMatrices(count, size, entryBytes);
        if (!settings.get(ReadSetting.COMMON_NODES)
                && settings.get(ReadSetting.KEPT_NODES).isEmpty()
                && settings.get(ReadSetting.WHERE).isEmpty()) {
            SizeLimits.requireWork(count, size, entryBytes, settings.get(ReadSetting.WORKING_BYTES));
        }
    }

    private void accept(Outcome outcome, Map<String, String> byContent, Notes notes) {
        if (outcome.failure != null) {
            throw outcome.failure;
        }
        InputFile file = outcome.file;
        if (outcome.matrices.isEmpty()) {
            notes.add("Skipped " + file.path() + ": it describes the other files.");
            return;
        }
        notes.addAll(file.name(), outcome.notes);
        sha256.put(file.path().toString(), outcome.sha256);
        String twin = byContent.putIfAbsent(outcome.sha256, file.name());
        if (twin != null) {
            notes.add(file.name(), "The same content as " + twin + "; both are counted.");
        }
        for (RawMatrix matrix : outcome.matrices) {
            if (outcome.matrices.size() == 1) {
                matrix.origin = file.path().toString();
            }
            matrix.position = matrices.size();
            matrices.add(matrix);
            sources.add(new Roster.Source(file.path(), file.inFolder()));
        }
    }

    private Outcome read(InputFile file) {
        Reading reading = new Reading(settings, graphs, new Notes());
        try {
            return Workbook.atInput(file.path(), () -> {
                String hash = Disk.sha256(file.path());
                List<RawMatrix> read = StackedFiles.slice(parse(file, reading), settings, reading.notes());
                read.forEach(RawMatrix::compact);
                return new Outcome(file, read, reading.notes(), hash, null);
            });
        } catch (InvalidInputException failure) {
            // If most files have such names, as subject_a.csv has, they are the data.
            if (file.isNamedAsDescription()
                    && 2
                                    * files.stream()
                                            .filter(InputFile::isNamedAsDescription)
                                            .count()
                            < files.size()) {
                return new Outcome(file, List.of(), reading.notes(), "", null);
            }
            return new Outcome(file, List.of(), reading.notes(), "", failure);
        }
    }

    private List<RawMatrix> parse(InputFile file, Reading reading) throws IOException {
        Path path = file.path();
        if (settings.get(ReadSetting.AS_SERIES)) {
            return SeriesFile.matrices(series(file, reading), file.name(), this::orientation, reading);
        }
        FileType type = FileType.of(path);
        return switch (type) {
            case NPY -> {
                Optional<NpyStack> stack = NpyStack.in(path);
                yield stack.isPresent() && !settings.is(ReadSetting.STACK_AXIS, ReadOptions.StackAxis.LAST)
                        ? oneByOne(stack.get(), file.name())
                        : unpack(file, type, reading);
            }
            case NPZ, MAT4, MAT5, MAT73 -> unpack(file, type, reading);
            case CIFTI -> {
                CiftiFile cifti = CiftiFile.read(path);
                if (cifti.isSeries()) {
                    throw new InvalidInputException("This is a ptseries file, not a matrix.")
                            .withRemedies(ReadSetting.AS_SERIES.to("to read time series"));
                }
                LabelText.requireDistinct(cifti.parcels(), "parcel");
                yield labelled(Stacks.split(cifti.array(), file.name(), reading), cifti.parcels(), reading.notes());
            }
            case GRAPHML -> {
                if (!graphs) {
                    throw new InvalidInputException("This is XML, not a covariance matrix.")
                            .withRemedies(ReadSetting.AS_GRAPHS.to("to read GraphML"));
                }
                yield GraphMl.read(path, file.name(), reading);
            }
            case TEXT -> {
                TextFile text = new TextFile(path, settings, reading.notes(), false);
                yield file.inFolder() && describesOthers(text) ? List.of() : TextMatrices.read(text, file, reading);
            }
        };
    }

    /** Returns none if the file describes the others. */
    private List<TimeSeries> series(InputFile file, Reading reading) throws IOException {
        FileType type = FileType.of(file.path());
        if (type != FileType.TEXT) {
            return SeriesFile.read(file.path(), type, reading);
        }
        TextFile text = new TextFile(file.path(), settings, reading.notes(), true);
        return file.inFolder() && describesOthers(text)
                ? List.of()
                : List.of(SeriesFile.read(text, file.path(), reading));
    }

    /** The first files decide for all, so that the answer does not depend on which thread asks. */
    private synchronized Orientation orientation() {
        if (orientation == null) {
            List<TimeSeries> first = new ArrayList<>();
            for (int k = 0; k < files.size() && first.size() < Orientation.COMPARED; k++) {
                try {
                    first.addAll(series(files.get(k), new Reading(settings, false, new Notes())));
                } catch (InvalidInputException | IOException reportedInItsTurn) {
                    // The others must decide.
                }
            }
            if (first.isEmpty()) {
                throw new InvalidInputException("The file changed while it was read; run the command again.");
            }
            orientation = Orientation.of(first);
        }
        return orientation;
    }

    private static List<RawMatrix> labelled(List<RawMatrix> matrices, List<String> names, Notes notes) {
        if (names.size() == matrices.get(0).size() && Set.copyOf(names).size() == names.size()) {
            matrices.forEach(matrix -> matrix.labels = names);
            notes.add("Named the nodes as the file does, from " + Words.quoted(names.get(0)) + ".");
        }
        return matrices;
    }

    /** A cohort is packed as it is read, and so is never held whole in full. */
    private List<RawMatrix> oneByOne(NpyStack stack, String name) {
        requireRoom(stack.count(), stack.size(), stack.entryBytes());
        RawMatrix[] all = new RawMatrix[stack.count()];
        forEach(
                all.length,
                k -> all[k] = Stacks.matrix(stack.matrix(k), Stacks.numbered(name, k, all.length))
                        .compact());
        return Arrays.asList(all);
    }

    private List<RawMatrix> unpack(InputFile file, FileType type, Reading reading) throws IOException {
        List<RawMatrix> unpacked = new ArrayList<>();
        ArrayFiles.forEach(
                file.path(),
                type,
                shape -> Stacks.fits(shape, settings),
                settings,
                reading.notes(),
                (array, place, alone, names) -> {
                    List<RawMatrix> parts =
                            Stacks.split(array, alone ? file.name() : file.name() + " " + place.path(), reading);
                    if (parts.size() == 1 && place.path().equals(place.family())) {
                        parts.get(0).origin = place.path();
                    }
                    unpacked.addAll(labelled(parts, names, reading.notes()));
                });
        return unpacked;
    }

    /** A participants table has a header, and a column of distinct ids that name the other files. */
    private boolean describesOthers(TextFile text) {
        Line header = text.head.get(0);
        if (text.head.size() < 3 || header.hasNumber() || EdgeColumns.areAnnounced(text) || RoiStats.isIn(text)) {
            return false;
        }
        Set<String> columnNames = new HashSet<>(header.cells(0, header.size()));
        List<Line> rows = text.head.subList(1, text.head.size());
        return IntStream.range(0, text.width).anyMatch(column -> {
            List<String> ids = rows.stream().map(row -> row.cell(column)).toList();
            if (!ids.stream().allMatch(id -> id.length() > 1 && Numbers.isText(id) && !columnNames.contains(id))
                    || new HashSet<>(ids).size() < ids.size()) {
                return false;
            }
            long named = files.stream()
                    .map(file -> new NameIndex(List.of(file.name())).rowsOf(ids).get(0))
                    .filter(found -> !found.isEmpty())
                    .distinct()
                    .count();
            return named >= 2 && 2 * named >= Math.min(ids.size(), files.size());
        });
    }
}
