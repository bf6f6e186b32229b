package org.baryboot.estimation.classical.linear;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.ParameterSpace;
import org.baryboot.api.RegressionRow;
import org.baryboot.api.Row;
import org.baryboot.api.Sample;
import org.baryboot.api.internal.text.Words;
import org.baryboot.estimation.classical.parts.Columns;

/** The predictors that have coefficients, and the one, if any, that is added to the linear predictor as it is. */
final class Predictors {
    final ParameterSpace<double[]> space;
    private final int offset;

    /** @param offsetColumn empty for none */
    Predictors(Sample<RegressionRow> sample, String offsetColumn) {
        ParameterSpace<double[]> all = Columns.space(sample, RegressionRow::predictors);
        List<String> names = new ArrayList<>(all.entryNames());
        offset = offsetColumn.isEmpty() ? -1 : names.indexOf(offsetColumn);
        if (!offsetColumn.isEmpty() && (!names.remove(offsetColumn) || names.isEmpty())) {
            throw new InvalidInputException("The offset " + offsetColumn
                    + " must be a column of numbers, and one of several predictors; they are "
                    + Words.some(all.entryNames()) + ".");
        }
        space = offset < 0 ? all : ParameterSpace.euclidean(names);
    }

    Row of(RegressionRow row) {
        Row all = row.predictors();
        return offset < 0
                ? all
                : Row.of(IntStream.range(0, all.size())
                        .filter(j -> j != offset)
                        .mapToDouble(all::get)
                        .toArray());
    }

    double offset(RegressionRow row) {
        return offset < 0 ? 0 : row.predictors().get(offset);
    }
}
