package org.baryboot.formats.series;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The numbers of a series, with whatever names its rows and columns have. A line is a row or a column, as the caller says.
 *
 * @param rowNames empty, or one for each row; likewise for the columns
 */
@SuppressWarnings("ArrayRecordComponent") // Internal, and never compared.
record SeriesBlock(double[][] rows, List<String> rowNames, List<String> columnNames) {
    int count(boolean ofRows) {
        return ofRows ? rows.length : rows[0].length;
    }

    List<String> names(boolean ofRows) {
        return ofRows ? rowNames : columnNames;
    }

    double at(boolean ofRows, int line, int place) {
        return ofRows ? rows[line][place] : rows[place][line];
    }

    double[] line(boolean ofRows, int line) {
        return ofRows
                ? rows[line]
                : Arrays.stream(rows).mapToDouble(row -> row[line]).toArray();
    }

    boolean ascends(boolean ofRows, int line) {
        return IntStream.range(1, count(!ofRows)).allMatch(k -> at(ofRows, line, k) > at(ofRows, line, k - 1));
    }

    SeriesBlock withNames(boolean ofRows, List<String> names) {
        return ofRows ? new SeriesBlock(rows, names, columnNames) : new SeriesBlock(rows, rowNames, names);
    }

    SeriesBlock keeping(boolean ofRows, IntPredicate wanted) {
        int[] kept = IntStream.range(0, count(ofRows)).filter(wanted).toArray();
        if (kept.length == count(ofRows)) {
            return this;
        }
        double[][] numbers = ofRows
                ? Arrays.stream(kept).mapToObj(k -> rows[k]).toArray(double[][]::new)
                : Arrays.stream(rows)
                        .map(row -> Arrays.stream(kept).mapToDouble(k -> row[k]).toArray())
                        .toArray(double[][]::new);
        List<String> names = names(ofRows);
        return new SeriesBlock(numbers, rowNames, columnNames)
                .withNames(
                        ofRows,
                        names.isEmpty()
                                ? names
                                : Arrays.stream(kept).mapToObj(names::get).toList());
    }
}
