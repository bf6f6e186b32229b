package org.baryboot.estimation.classical;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.RegressionRow;
import org.baryboot.api.Row;
import org.baryboot.api.Sample;
import org.baryboot.api.internal.text.Words;
import org.baryboot.api.observations.InstrumentedRow;

/**
 * Named columns of numbers or text, and the samples that they make.
 *
 * <pre>{@code
 * Sample<RegressionRow> sample = Table.empty()
 *         .withNumbers("yield", 4.1, 5.0, 6.2, 6.8)
 *         .withText("soil", List.of("clay", "clay", "sand", "sand"))
 *         .regression("yield", List.of("soil"));
 * }</pre>
 */
public final class Table {
    private final List<String> columns;
    private final Map<String, double[]> numbers;
    private final Map<String, List<String>> text;
    private final int rowCount;

    private Table(List<String> columns, Map<String, double[]> numbers, Map<String, List<String>> text, int rowCount) {
        this.columns = columns;
        this.numbers = numbers;
        this.text = text;
        this.rowCount = rowCount;
    }

    /** Returns the table without columns. */
    public static Table empty() {
        return new Table(List.of(), Map.of(), Map.of(), 0);
    }

    /**
     * Returns this table with one more column, of numbers.
     *
     * @throws InvalidInputException if the name is taken, the length differs from the others', or a value is not finite
     */
    public Table withNumbers(String column, double... values) {
        double[] copy = values.clone();
        for (int i = 0; i < copy.length; i++) {
            if (!Double.isFinite(copy[i])) {
                throw new InvalidInputException("Row " + (i + 1) + " of column " + column + " is " + copy[i]
                        + "; give a finite number or leave the row out.");
            }
        }
        return new Table(columnsWith(column, copy.length), extended(numbers, column, copy), text, copy.length);
    }

    /**
     * Returns this table with one more column, of text.
     *
     * @throws InvalidInputException if the name is taken or the length differs from the others'
     */
    public Table withText(String column, List<String> values) {
        return new Table(
                columnsWith(column, values.size()),
                numbers,
                extended(text, column, List.copyOf(values)),
                values.size());
    }

    /**
     * Returns the columns of all these tables, in order. For thousands of columns it is far faster than adding them one
     * by one.
     *
     * @throws InvalidInputException if a name repeats or the lengths differ
     */
    public static Table sideBySide(List<Table> tables) {
        Table first = empty();
        Set<String> columns = new LinkedHashSet<>();
        Map<String, double[]> numbers = new HashMap<>();
        Map<String, List<String>> text = new HashMap<>();
        for (Table table : tables) {
            first = columns.isEmpty() ? table : first;
            for (String column : table.columns) {
                first.requireFits(column, table.rowCount, !columns.add(column));
            }
            numbers.putAll(table.numbers);
            text.putAll(table.text);
        }
        return new Table(List.copyOf(columns), numbers, text, first.rowCount);
    }

    /** Returns the table of these rows, counted from 0, in this order. */
    public Table select(int... rows) {
        return sideBySide(columns.stream()
                .map(column -> {
                    if (isNumeric(column)) {
                        return empty().withNumbers(
                                        column,
                                        Arrays.stream(rows)
                                                .mapToDouble(row -> sharedNumbers(column)[row])
                                                .toArray());
                    }
                    return empty().withText(
                                    column,
                                    Arrays.stream(rows)
                                            .mapToObj(text(column)::get)
                                            .toList());
                })
                .toList());
    }

    /** Returns the names of the columns, in order. */
    public List<String> columns() {
        return columns;
    }

    /** Returns the number of rows. */
    public int rowCount() {
        return rowCount;
    }

    /** Returns whether a column holds numbers and not text. */
    public boolean isNumeric(String column) {
        if (!numbers.containsKey(column) && !text.containsKey(column)) {
            throw new InvalidInputException(
                    "There is no column " + column + "; the columns are " + String.join(", ", columns) + ".");
        }
        return numbers.containsKey(column);
    }

    /** Returns a numeric column as a new array. */
    public double[] numbers(String column) {
        return sharedNumbers(column).clone();
    }

    /** Returns any column as text, for example to label clusters. Whole numbers have no decimal point. */
    public List<String> text(String column) {
        if (!isNumeric(column)) {
            return Objects.requireNonNull(text.get(column));
        }
        return Arrays.stream(sharedNumbers(column)).mapToObj(Words::exact).toList();
    }

    /**
     * Returns the distinct values of {@link #text} in alphabetical order, as R has them in an English locale: case only
     * breaks ties, lower case first. The first is a factor's baseline.
     */
    public List<String> levels(String column) {
        return text(column).stream()
                .distinct()
                .sorted(String.CASE_INSENSITIVE_ORDER.thenComparing(Comparator.reverseOrder()))
                .toList();
    }

    /** Returns the rows of these numeric columns, for an estimator of location. */
    public Sample<Row> rows(List<String> columns) {
        return new RowCoding(this, columns).rows();
    }

    /**
     * Returns the rows of a regression whose first coefficient is {@code (Intercept)}. A text predictor is a factor: it
     * has an indicator for each of its {@link #levels} but the first, named by the column followed by the level. A text
     * response must have two levels, which become 0 and 1.
     */
    public Sample<RegressionRow> regression(String response, List<String> predictors) {
        return new RowCoding(this, predictors).regression(response, true);
    }

    /** Returns a {@link #regression} through the origin. As in R, the first factor then keeps all its levels. */
    public Sample<RegressionRow> regressionWithoutIntercept(String response, List<String> predictors) {
        return new RowCoding(this, predictors).regression(response, false);
    }

    /** Returns these columns as the predictors of a {@link #regression} are coded, but without its intercept. */
    public Sample<Row> codedRows(List<String> columns) {
        return new RowCoding(this, columns).coded();
    }

    /**
     * Returns the rows of a {@link #regression} with instruments, which are coded as its predictors are and get its intercept.
     * A predictor that is exogenous stands in both lists.
     */
    public Sample<InstrumentedRow> instrumented(
            String response, List<String> predictors, List<String> instruments, boolean intercept) {
        if (instruments.contains(response)) {
            throw new InvalidInputException(
                    "Column " + response + " is the response, so it cannot be an instrument too.");
        }
        Sample<RegressionRow> rows = new RowCoding(this, predictors).regression(response, intercept);
        Sample<RegressionRow> coded = new RowCoding(this, instruments).regression(response, intercept);
        return Sample.of(IntStream.range(0, rows.size())
                .mapToObj(i -> new InstrumentedRow(rows.get(i), coded.get(i).predictors()))
                .toList());
    }

    double[] sharedNumbers(String column) {
        if (!isNumeric(column)) {
            throw new InvalidInputException(
                    "Column " + column + " holds text, but numbers are needed; choose numeric columns only.");
        }
        return Objects.requireNonNull(numbers.get(column));
    }

    private List<String> columnsWith(String column, int length) {
        requireFits(column, length, columns.contains(column));
        return Stream.concat(columns.stream(), Stream.of(column)).toList();
    }

    private void requireFits(String column, int length, boolean taken) {
        if (taken) {
            throw new InvalidInputException("Two columns are called " + column + "; rename one.");
        }
        if (!columns.isEmpty() && length != rowCount) {
            throw new InvalidInputException("Column " + column + " has " + length + " rows, but column "
                    + columns.get(0) + " has " + rowCount + ".");
        }
    }

    private static <T> Map<String, T> extended(Map<String, T> map, String column, T values) {
        Map<String, T> copy = new HashMap<>(map);
        copy.put(column, values);
        return copy;
    }

    @Override
    public String toString() {
        return rowCount + " rows of " + columns;
    }
}
