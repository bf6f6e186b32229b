package org.baryboot.estimation.regression;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.Sample;
import org.baryboot.api.internal.text.Words;
import org.baryboot.estimation.classical.Table;

/**
 * A table with a row for each observation of a sample.
 *
 * @param references the baseline of some factors, by their columns
 */
public record CovariateTable(Table table, Sample<?> sample, Map<String, String> references) {
    /** Refuses a table of another length. */
    public CovariateTable {
        if (table.rowCount() != sample.size()) {
            throw new InvalidInputException("The covariates have " + Words.count(table.rowCount(), "row") + " for "
                    + Words.count(sample.size(), "observation") + "; give exactly one for each, in the same order.");
        }
    }

    /** Returns a column's values among the observations that have weight, its baseline first. */
    public List<String> levels(String column) {
        List<String> text = table.text(column);
        double[] weights = sample.weights();
        Set<String> present = IntStream.range(0, weights.length)
                .filter(i -> weights[i] > 0)
                .mapToObj(text::get)
                .collect(Collectors.toSet());
        List<String> levels = new ArrayList<>(table.levels(column));
        levels.retainAll(present);
        String reference = references.get(column);
        if (reference != null) {
            requireLevel(column, reference, levels);
            levels.remove(reference);
            levels.add(0, reference);
        }
        return levels;
    }

    static void requireLevel(String column, String level, List<String> levels) {
        if (!levels.contains(level)) {
            throw new InvalidInputException("The factor " + column + " has no level " + Words.quoted(level)
                    + "; it has " + Words.some(levels, 20) + ".");
        }
    }

    /** Returns a numeric column's values among the observations that have weight. */
    double[] weighted(String column) {
        double[] values = table.numbers(column);
        double[] weights = sample.weights();
        return IntStream.range(0, values.length)
                .filter(i -> weights[i] > 0)
                .mapToDouble(i -> values[i])
                .toArray();
    }

    NaturalSpline spline(String column) {
        return new NaturalSpline(weighted(column));
    }

    /** Returns the columns of a numeric column's spline; none if ties leave it no knot. */
    public List<double[]> splineColumns(String column) {
        return spline(column).bends()
                ? new ModelVariable(column, ModelVariable.Form.SPLINE)
                        .coefficients(this).stream()
                                .map(own -> own.column(table, Map.of()))
                                .toList()
                : List.of();
    }
}
