package org.baryboot.estimation.regression;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Pattern;
import org.baryboot.api.InvalidInputException;
import org.baryboot.estimation.classical.Table;

/** One variable, or the product of several, and the coefficients that it gives the model. */
public record Term(String name, List<ModelVariable> variables, List<Coefficient> coefficients) {
    /**
     * One column of the design: a product of indicators and of functions of numbers.
     *
     * @param levels the level that it indicates of each factor among its variables
     * @param shapes the function that it takes of each numeric one
     */
    public record Coefficient(
            String name, String description, Map<String, String> levels, Map<String, DoubleUnaryOperator> shapes) {
        /** Returns its column, where each variable in {@code fixed} has that value for every observation. */
        public double[] column(Table table, Map<String, String> fixed) {
            double[] column = new double[table.rowCount()];
            Arrays.fill(column, 1);
            levels.forEach((factor, level) -> {
                List<String> text = table.text(factor);
                Arrays.setAll(column, i -> level.equals(fixed.getOrDefault(factor, text.get(i))) ? column[i] : 0);
            });
            shapes.forEach((variable, shape) -> {
                double[] numbers = table.numbers(variable);
                if (fixed.containsKey(variable)) {
                    Arrays.fill(numbers, Double.parseDouble(fixed.get(variable)));
                }
                Arrays.setAll(column, i -> column[i] * shape.applyAsDouble(numbers[i]));
            });
            return column;
        }

        private Coefficient times(Coefficient other) {
            return new Coefficient(
                    name + ":" + other.name,
                    description + ", " + other.description,
                    joined(levels, other.levels),
                    joined(shapes, other.shapes));
        }

        private static <T> Map<String, T> joined(Map<String, T> first, Map<String, T> second) {
            Map<String, T> both = new LinkedHashMap<>(first);
            both.putAll(second);
            return both;
        }
    }

    /** Reads "a" or "a:b". */
    static Term of(String name, CovariateTable table) {
        List<ModelVariable> variables = variablesOf(name, table.table().columns());
        if (variables.stream().map(ModelVariable::column).distinct().count() < variables.size()) {
            throw new InvalidInputException("The term " + name + " names one column twice; for a curve, write spline("
                    + variables.get(0).column() + ").");
        }
        return new Term(
                name,
                variables,
                variables.stream()
                        .map(variable -> variable.coefficients(table))
                        .reduce((earlier, own) -> own.stream()
                                .flatMap(second -> earlier.stream().map(first -> first.times(second)))
                                .toList())
                        .orElseThrow());
    }

    private static List<ModelVariable> variablesOf(String name, List<String> columns) {
        return parts(name, ":", columns).stream()
                .map(part -> ModelVariable.parse(part, columns))
                .toList();
    }

    /** Returns the terms of a sum. */
    static List<String> termsOf(String sum, List<String> columns) {
        return parts(sum, "+", columns);
    }

    /** A column's own name may have the sign in it. */
    private static List<String> parts(String text, String sign, List<String> columns) {
        return columns.contains(ModelVariable.parse(text, columns).column())
                ? List.of(text)
                : Arrays.stream(text.split(Pattern.quote(sign), -1))
                        .map(String::strip)
                        .toList();
    }

    /** Returns the columns that a term, or a sum of terms, names. */
    public static List<String> columnsOf(String sum, List<String> columns) {
        return termsOf(sum, columns).stream()
                .flatMap(term -> variablesOf(term, columns).stream())
                .map(ModelVariable::column)
                .toList();
    }

    public List<String> columns() {
        return variables.stream().map(ModelVariable::column).toList();
    }

    /** Returns whether it is one column as it stands. */
    public boolean isPlain() {
        return variables.size() == 1 && variables.get(0).form() == ModelVariable.Form.PLAIN;
    }

    boolean isSameAs(Term other) {
        return Set.copyOf(variables).equals(Set.copyOf(other.variables));
    }

    /** Returns whether it is a product of all the other term's variables and more. */
    boolean extendsTerm(Term other) {
        return variables.size() > other.variables.size() && variables.containsAll(other.variables);
    }
}
