package org.baryboot.formats.series;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.internal.text.Words;
import org.baryboot.formats.ReadOptions.Header;
import org.baryboot.formats.ReadOptions.StackAxis;
import org.baryboot.formats.ReadOptions.TimeAxis;
import org.baryboot.formats.array.ArrayFiles;
import org.baryboot.formats.array.CiftiFile;
import org.baryboot.formats.array.NumericArray;
import org.baryboot.formats.common.FileType;
import org.baryboot.formats.common.Settings;
import org.baryboot.formats.matrix.RawMatrix;
import org.baryboot.formats.matrix.Reading;
import org.baryboot.formats.matrix.Stacks;
import org.baryboot.formats.remedy.ReadSetting;
import org.baryboot.formats.text.NetccFile;
import org.baryboot.formats.text.TextFile;

/** Finds the time series in a file of any format. */
public final class SeriesFile {
    private SeriesFile() {}

    /** Returns the matrix of each series. A stated orientation comes first, then the file's own, then that of the study. */
    public static List<RawMatrix> matrices(
            List<TimeSeries> all, String name, Supplier<Orientation> ofStudy, Reading reading) {
        return IntStream.range(0, all.size())
                .mapToObj(k -> {
                    boolean inRows = reading.settings()
                            .find(ReadSetting.TIME_AXIS)
                            .map(TimeAxis.ROWS::equals)
                            .or(all.get(k)::timeInRows)
                            .orElseGet(() -> {
                                Orientation found = ofStudy.get();
                                found.note(reading.notes());
                                return found.timeInRows();
                            });
                    return all.get(k).toMatrix(Stacks.numbered(name, k, all.size()), inRows, reading);
                })
                .toList();
    }

    /** Returns the series of a text file that is open already. */
    public static TimeSeries read(TextFile text, Path path, Reading reading) throws IOException {
        if (NetccFile.isIn(text)) {
            throw TimeSeries.alreadyMatrix("This is a netcc file, which holds matrices.");
        }
        return TextSeries.read(text, path, reading);
    }

    /** Returns the series of a file that is not text. */
    public static List<TimeSeries> read(Path path, FileType type, Reading reading) throws IOException {
        if (type == FileType.GRAPHML) {
            throw new InvalidInputException("This is XML, not a time series.")
                    .withRemedies(ReadSetting.AS_GRAPHS.to("to read GraphML"));
        }
        if (type == FileType.CIFTI) {
            CiftiFile file = CiftiFile.read(path);
            if (!file.isSeries()) {
                throw TimeSeries.alreadyMatrix("This is a pconn file, which holds a matrix.");
            }
            SeriesBlock block = new SeriesBlock(file.array().rows(false), List.of(), file.parcels());
            return List.of(new TimeSeries("", block, Optional.of(true)));
        }
        List<TimeSeries> found = new ArrayList<>();
        ArrayFiles.forEach(
                path,
                type,
                shape -> shape.length >= 2 && shape.length <= 3 && shape[0] > 1 && shape[1] > 1,
                reading.settings(),
                reading.notes(),
                (array, place, alone, names) -> {
                    String origin = alone || !place.path().equals(place.family()) ? "" : place.path();
                    planes(array, reading.settings()).forEach(rows -> found.add(ofArray(origin, rows, names, reading)));
                });
        return found;
    }

    /** Names that fit only one axis show that the other is time. */
    private static TimeSeries ofArray(String origin, double[][] rows, List<String> names, Reading reading) {
        boolean fitRows = names.size() == rows.length;
        boolean fitColumns = names.size() == rows[0].length;
        SeriesBlock block = new SeriesBlock(rows, fitRows ? names : List.of(), fitColumns ? names : List.of());
        if (reading.settings().is(ReadSetting.HEADER, Header.YES) && !fitRows && !fitColumns && rows.length > 1) {
            block = NumericLabels.asNames(block, true);
        }
        return new TimeSeries(
                origin,
                TimeSeries.withoutMargins(block, reading),
                fitRows == fitColumns ? Optional.empty() : Optional.of(fitColumns));
    }

    private static List<double[][]> planes(NumericArray array, Settings settings) {
        if (array.shape.length != 3 || array.imaginary != null || array.real.length == 0) {
            return List.<double[][]>of(array.rows(false));
        }
        if (!settings.has(ReadSetting.STACK_AXIS)) {
            throw new InvalidInputException("The array is " + Words.shape(array.shape)
                            + ", and nothing shows which axis counts the series.")
                    .withRemedies(ReadSetting.STACK_AXIS.to("", "first", "last"));
        }
        int axis = settings.is(ReadSetting.STACK_AXIS, StackAxis.FIRST) ? 0 : 2;
        int rowAxis = axis == 0 ? 1 : 0;
        return IntStream.range(0, array.shape[axis])
                .mapToObj(k -> array.plane(array.real, k * array.stride(axis), rowAxis, rowAxis + 1))
                .toList();
    }
}
