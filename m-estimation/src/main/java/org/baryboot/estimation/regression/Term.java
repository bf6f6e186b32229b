package org.baryboot.estimation.regression;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.internal.text.Words;
import org.baryboot.estimation.classical.Table;
import org.jspecify.annotations.Nullable;

/** One column of a table, or the product of several, and the coefficients that it gives the model. */
public record Term(String name, List<String> variables, List<Coefficient> coefficients) {
    /**
     * One column of the design.
     *
     * @param levels the level that it indicates of each factor among its variables
     */
    public record Coefficient(String name, String description, List<String> variables, Map<String, String> levels) {
        /** Returns its column, where each variable in {@code fixed} has that value for every observation. */
        public double[] column(Table table, Map<String, String> fixed) {
            double[] column = new double[table.rowCount()];
            Arrays.fill(column, 1);
            for (String variable : variables) {
                IntToDoubleFunction factor = values(table, variable, fixed.get(variable));
                Arrays.setAll(column, i -> column[i] * factor.applyAsDouble(i));
            }
            return column;
        }

        private IntToDoubleFunction values(Table table, String variable, @Nullable String fixed) {
            String level = levels.get(variable);
            if (level == null) {
                double[] numbers = fixed == null ? table.numbers(variable) : new double[] {Double.parseDouble(fixed)};
                return i -> numbers[fixed == null ? i : 0];
            }
            List<String> text = table.text(variable);
            return i -> level.equals(fixed == null ? text.get(i) : fixed) ? 1 : 0;
        }
    }

    /** Reads "a" or "a:b". A factor has a coefficient for each level with weight but the first. */
    static Term of(String name, Table table, double[] weights) {
        List<String> variables = variablesOf(name, table.columns());
        if (Set.copyOf(variables).size() < variables.size()) {
            throw new InvalidInputException(
                    "The term " + name + " names one column twice; for a square, add a column to the table.");
        }
        List<Coefficient> products = List.of(new Coefficient("", "", List.of(), Map.of()));
        for (String variable : variables) {
            List<Coefficient> own = coefficients(variable, table, weights);
            List<Coefficient> earlier = products;
            products = own.stream()
                    .flatMap(second -> earlier.stream().map(first -> product(first, second)))
                    .toList();
        }
        return new Term(name, variables, products);
    }

    /** Returns the columns that a term names. A column's own name may have a colon. */
    public static List<String> variablesOf(String name, List<String> columns) {
        return columns.contains(name)
                ? List.of(name)
                : Arrays.stream(name.split(":", -1)).map(String::strip).toList();
    }

    /** Returns the levels of a factor among the observations that have weight. */
    static List<String> levels(String variable, Table table, double[] weights) {
        List<String> text = table.text(variable);
        Set<String> present = IntStream.range(0, weights.length)
                .filter(i -> weights[i] > 0)
                .mapToObj(text::get)
                .collect(Collectors.toSet());
        return table.levels(variable).stream().filter(present::contains).toList();
    }

    private static List<Coefficient> coefficients(String variable, Table table, double[] weights) {
        List<String> levels = levels(variable, table, weights);
        if (levels.size() == 1) {
            throw new InvalidInputException("The covariate " + variable + " is " + Words.quoted(levels.get(0))
                    + " for every observation, so it has no effect to find or to adjust for. Leave it out.");
        }
        if (table.isNumeric(variable)) {
            return List.of(new Coefficient(variable, "per unit of " + variable, List.of(variable), Map.of()));
        }
        if (levels.size() + 2 > weights.length) {
            throw new InvalidInputException(
                    "The covariate " + variable + " is text with " + Words.count(levels.size(), "value") + " for "
                            + Words.count(weights.length, "observation") + ", too many for a factor. Leave it out.");
        }
        return levels.stream()
                .skip(1)
                .map(level -> new Coefficient(
                        variable + level,
                        level + " minus " + levels.get(0),
                        List.of(variable),
                        Map.of(variable, level)))
                .toList();
    }

    private static Coefficient product(Coefficient first, Coefficient second) {
        if (first.variables.isEmpty()) {
            return second;
        }
        Map<String, String> levels = new HashMap<>(first.levels);
        levels.putAll(second.levels);
        return new Coefficient(
                first.name + ":" + second.name,
                first.description + ", " + second.description,
                Stream.concat(first.variables.stream(), second.variables.stream())
                        .toList(),
                Map.copyOf(levels));
    }

    /** Returns whether it is a product of all the other term's variables and more. */
    boolean extendsTerm(Term other) {
        return variables.size() > other.variables.size() && variables.containsAll(other.variables);
    }

    /** Returns each row's levels of the factors; all empty unless every variable is one. */
    public List<String> cells(Table table) {
        List<List<String>> factors = variables.stream().anyMatch(table::isNumeric)
                ? List.of()
                : variables.stream().map(table::text).toList();
        return IntStream.range(0, table.rowCount())
                .mapToObj(i -> factors.stream().map(levels -> levels.get(i)).collect(Collectors.joining(", ")))
                .toList();
    }
}
