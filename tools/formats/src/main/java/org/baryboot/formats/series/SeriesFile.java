package org.baryboot.formats.series;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.Remedy;
import org.baryboot.api.internal.text.Words;
import org.baryboot.formats.array.ArrayFiles;
import org.baryboot.formats.array.CiftiFile;
import org.baryboot.formats.array.NumericArray;
import org.baryboot.formats.common.FileType;
import org.baryboot.formats.common.LabelText;
import org.baryboot.formats.common.Settings;
import org.baryboot.formats.matrix.Mirroring;
import org.baryboot.formats.matrix.RawMatrix;
import org.baryboot.formats.matrix.Reading;
import org.baryboot.formats.matrix.Stacks;
import org.baryboot.formats.remedy.ReadSetting;
import org.baryboot.formats.text.Margins;
import org.baryboot.formats.text.NumberBlock;
import org.baryboot.formats.text.TextFile;

/** Finds the time series in a file of any format. */
public final class SeriesFile {
    private SeriesFile() {}

    /** Returns the matrix of each series in a file. A stated orientation comes first, then the file's own, then the usual one. */
    public static List<RawMatrix> matrices(Path path, String name, Supplier<Boolean> usuallyInRows, Reading reading)
            throws IOException {
        List<TimeSeries> all = read(path, reading);
        Boolean stated = reading.settings().timeInRows;
        return IntStream.range(0, all.size())
                .mapToObj(k -> all.get(k)
                        .toMatrix(
                                Stacks.numbered(name, k, all.size()),
                                stated != null
                                        ? stated
                                        : all.get(k).timeInRows().orElseGet(usuallyInRows),
                                reading))
                .toList();
    }

    /** Returns whether time runs down the rows of series of these shapes: the axis whose length varies, or else the longer. */
    public static boolean isTimeInRows(List<TimeSeries> series) {
        boolean rowsVary =
                series.stream().map(one -> one.rows().length).distinct().count() > 1;
        boolean columnsVary =
                series.stream().map(one -> one.rows()[0].length).distinct().count() > 1;
        if (rowsVary != columnsVary) {
            return rowsVary;
        }
        double[][] first = series.get(0).rows();
        if (series.stream().allMatch(one -> one.rows().length > one.rows()[0].length)) {
            return true;
        }
        throw new InvalidInputException("The series is " + Words.shape(first.length, first[0].length)
                        + ", and nothing shows which axis is time.")
                .withRemedies(
                        ReadSetting.TIME_AXIS.to("if it has " + first.length + " time points", "rows"),
                        ReadSetting.TIME_AXIS.to("if " + first[0].length, "columns"));
    }

    public static List<TimeSeries> read(Path path, Reading reading) throws IOException {
        FileType type = FileType.of(path);
        List<TimeSeries> found = new ArrayList<>();
        switch (type) {
            case TEXT -> found.add(fromText(new TextFile(path, reading.settings(), reading.notes(), true), reading));
            case CIFTI -> {
                CiftiFile file = CiftiFile.read(path);
                if (!file.isSeries()) {
                    throw alreadyMatrix("This is a pconn file, which holds a matrix.");
                }
                found.add(new TimeSeries("", file.array().rows(false), file.parcels(), Optional.of(true)));
            }
            case GRAPHML ->
                throw new InvalidInputException("This is XML, not a time series.")
                        .withRemedies(ReadSetting.AS_GRAPHS.to("to read GraphML"));
            default ->
                ArrayFiles.forEach(
                        path,
                        type,
                        shape -> shape.length >= 2 && shape.length <= 3 && shape[0] > 1 && shape[1] > 1,
                        reading.settings(),
                        reading.notes(),
                        (array, place, alone, names) -> {
                            String origin = alone || !place.path().equals(place.family()) ? "" : place.path();
                            planes(array, reading.settings())
                                    .forEach(rows -> found.add(TimeSeries.of(origin, rows, names)));
                        });
        }
        found.forEach(SeriesFile::refuseMatrix);
        return found;
    }

    private static List<double[][]> planes(NumericArray array, Settings settings) {
        if (array.shape.length != 3 || array.imaginary != null || array.real.length == 0) {
            return List.<double[][]>of(array.rows(false));
        }
        if (settings.firstAxisCounts == null) {
            throw new InvalidInputException("The array is " + Words.shape(array.shape)
                            + ", and nothing shows which axis counts the series.")
                    .withRemedies(ReadSetting.STACK_AXIS.to("", "first", "last"));
        }
        int axis = settings.firstAxisCounts ? 0 : 2;
        int rowAxis = axis == 0 ? 1 : 0;
        return IntStream.range(0, array.shape[axis])
                .mapToObj(k -> array.plane(array.real, k * array.stride(axis), rowAxis, rowAxis + 1))
                .toList();
    }

    private static TimeSeries fromText(TextFile text, Reading reading) throws IOException {
        Margins margins = Margins.ofRows(text, reading.settings(), reading.notes());
        if (reading.settings().header == null && !margins.header() && hasNumberedRegions(text)) {
            reading.notes().add("Took the whole numbers in the first line as the names of the nodes.");
            margins = new Margins(true, text.head.get(0).cell(0).isEmpty());
        }
        NumberBlock block = new NumberBlock(text, margins, reading.notes());
        double[][] rows = block.toArray(false).rows(false);

        List<String> columns = block.columnNames.stream()
                .map(name -> name.replaceFirst("^#", ""))
                .toList();
        if (!columns.isEmpty() && columns.size() != rows[0].length) {
            throw new InvalidInputException("The header has " + Words.count(columns.size(), "name") + " for "
                            + rows[0].length + " columns.")
                    .withRemedies(new Remedy.Action("correct it"), ReadSetting.HEADER.to("if it is a comment", "no"));
        }
        boolean namesColumns = !LabelText.arePositions(columns);
        return namesColumns && !Boolean.FALSE.equals(reading.settings().timeInRows)
                ? new TimeSeries("", rows, columns, Optional.of(true))
                : new TimeSeries(
                        "",
                        rows,
                        LabelText.arePositions(block.rowNames) ? List.of() : block.rowNames,
                        Optional.empty());
    }

    private static boolean hasNumberedRegions(TextFile text) {
        List<String> first = text.head
                .get(0)
                .cells(
                        text.head.get(0).cell(0).isEmpty() ? 1 : 0,
                        text.head.get(0).used());
        List<String> second = text.second().cells(0, text.second().used());
        return first.size() > 2
                && first.stream().allMatch(LabelText::isInteger)
                && Set.copyOf(first).size() == first.size()
                && 2 * second.stream().filter(LabelText::isInteger).count() < second.size();
    }

    private static void refuseMatrix(TimeSeries series) {
        double[][] rows = series.rows();
        if (rows.length == rows[0].length
                && rows.length > 2
                && Mirroring.holds(new RawMatrix("", rows, null, HermitianMatrix.SINGLE_PRECISION))) {
            throw alreadyMatrix("It is square and symmetric, so it is a matrix already.");
        }
    }

    private static InvalidInputException alreadyMatrix(String finding) {
        return new InvalidInputException(finding).withRemedies(ReadSetting.AS_MATRICES.to("to read it as it is"));
    }
}
