package org.baryboot.estimation.classical;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.RegressionRow;
import org.baryboot.api.Remedy;
import org.baryboot.api.Row;
import org.baryboot.api.Sample;
import org.baryboot.api.internal.memory.Heap;
import org.baryboot.api.internal.text.Words;

/** Turns chosen columns of a table into the rows of one sample. */
final class RowCoding {
    /** A fit takes time in proportion to the rows and to the square of this: over an hour, whatever the heap. */
    private static final int MOST_LEVELS = 10_000;

    private static final Remedy[] WITHOUT_FACTOR = {
        new Remedy.Action("leave it out of the predictors"),
        new Remedy.Action("take it as the clusters if it holds ids")
    };

    private final Table table;
    private final List<String> chosen;
    private final Map<String, IntToDoubleFunction> coded = new LinkedHashMap<>();

    RowCoding(Table table, List<String> chosen) {
        this.table = table;
        this.chosen = chosen;
    }

    Sample<Row> rows() {
        chosen.forEach(this::addNumbers);
        return sample((row, i) -> row);
    }

    Sample<RegressionRow> regression(String response, boolean intercept) {
        IntToDoubleFunction responses = response(response);
        if (chosen.contains(response)) {
            throw new InvalidInputException(
                    "Column " + response + " is the response, so it cannot be a predictor too.");
        }
        if (intercept) {
            add("(Intercept)", i -> 1);
        }
        addPredictors(intercept);
        return sample((row, i) -> new RegressionRow(responses.applyAsDouble(i), row));
    }

    Sample<Row> coded() {
        addPredictors(true);
        return sample((row, i) -> row);
    }

    private void addPredictors(boolean intercept) {
        boolean spansConstant = intercept;
        for (String column : chosen) {
            if (table.isNumeric(column)) {
                addNumbers(column);
            } else {
                addFactor(column, spansConstant);
                spansConstant = true;
            }
        }
    }

    private IntToDoubleFunction response(String column) {
        if (table.isNumeric(column)) {
            double[] values = table.sharedNumbers(column);
            return i -> values[i];
        }
        List<String> levels = table.levels(column);
        if (levels.size() != 2) {
            throw new InvalidInputException("The response " + column + " is text with " + describe(levels)
                    + "; it must be numbers, or text with exactly two values.");
        }
        return indicator(column, levels.get(1));
    }

    private void addNumbers(String column) {
        double[] values = table.sharedNumbers(column);
        add(column, i -> values[i]);
    }

    private void addFactor(String column, boolean dropBaseline) {
        List<String> levels = table.levels(column);
        if (levels.size() < 2 || levels.size() == table.rowCount()) {
            throw new InvalidInputException("Column " + column + " is text with " + describe(levels) + " in "
                    + table.rowCount() + " rows, so it cannot be a factor; leave it out of the predictors.");
        }
        if (levels.size() > MOST_LEVELS) {
            throw new InvalidInputException("Column " + column + " is text with " + describe(levels)
                            + ", above the limit of " + Words.count(MOST_LEVELS, "level") + " for a factor.")
                    .withRemedies(WITHOUT_FACTOR);
        }
        // A fit holds the rows twice: as they are, and in an orthonormal basis.
        Heap.require(
                2.0 * Double.BYTES * table.rowCount() * (coded.size() + levels.size()),
                "Column " + column + " is text with " + describe(levels) + "; as a factor in "
                        + Words.count(table.rowCount(), "row") + " it",
                WITHOUT_FACTOR);
        for (String level : levels.subList(dropBaseline ? 1 : 0, levels.size())) {
            add(column + level, indicator(column, level));
        }
    }

    private IntToDoubleFunction indicator(String column, String level) {
        List<String> values = table.text(column);
        return i -> values.get(i).equals(level) ? 1 : 0;
    }

    private void add(String name, IntToDoubleFunction values) {
        if (coded.putIfAbsent(name, values) != null) {
            throw new InvalidInputException("Two entries of the estimate would be called " + name
                    + "; choose each column once, or rename one.");
        }
    }

    private <X> Sample<X> sample(BiFunction<Row, Integer, X> observation) {
        if (coded.isEmpty()) {
            throw new InvalidInputException("No column is chosen, so there is nothing to estimate.");
        }
        List<String> names = List.copyOf(coded.keySet());
        List<IntToDoubleFunction> columns = List.copyOf(coded.values());
        List<X> observations = new ArrayList<>(table.rowCount());
        double[] values = new double[names.size()];
        for (int i = 0; i < table.rowCount(); i++) {
            for (int j = 0; j < values.length; j++) {
                values[j] = columns.get(j).applyAsDouble(i);
            }
            observations.add(observation.apply(Row.of(names, values), i));
        }
        return Sample.of(observations);
    }

    private static String describe(List<String> levels) {
        String first = String.join(", ", levels.subList(0, Math.min(3, levels.size())));
        return Words.whole(levels.size())
                + (levels.size() == 1 ? " value (" : " distinct values (")
                + first
                + (levels.size() > 3 ? ", ...)" : ")");
    }
}
