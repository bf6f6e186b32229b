package org.baryboot.estimation.regression;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.internal.text.Words;

/** A column of the table as a term names it: {@code x}, {@code log(x)} or {@code spline(x)}. */
record ModelVariable(String column, Form form) {
    enum Form {
        PLAIN,
        LOG,
        SPLINE
    }

    private static final Pattern CALL = Pattern.compile("(log|spline)\\s*\\((.*)\\)");

    /** A column's own name may look like a call. */
    static ModelVariable parse(String text, List<String> columns) {
        Matcher call = CALL.matcher(text);
        return columns.contains(text) || !call.matches()
                ? new ModelVariable(text, Form.PLAIN)
                : new ModelVariable(
                        call.group(2).strip(), Form.valueOf(call.group(1).toUpperCase(Locale.ROOT)));
    }

    String name() {
        return form == Form.PLAIN ? column : Words.name(form) + "(" + column + ")";
    }

    /** A factor has a coefficient for each level with weight but its baseline. */
    List<Term.Coefficient> coefficients(CovariateTable columns) {
        List<String> levels = columns.levels(column);
        if (levels.size() == 1) {
            throw new InvalidInputException("The covariate " + column + " is " + Words.quoted(levels.get(0))
                    + " for every observation, so it has no effect to find or to adjust for. Leave it out.");
        }
        if (!columns.table().isNumeric(column)) {
            return ofFactor(levels, columns.table().rowCount());
        }
        return switch (form) {
            case PLAIN -> List.of(numeric(column, "per unit of " + column, DoubleUnaryOperator.identity()));
            case LOG -> ofLogarithm(columns);
            case SPLINE -> ofSpline(columns);
        };
    }

    private List<Term.Coefficient> ofFactor(List<String> levels, int rows) {
        if (form != Form.PLAIN) {
            throw new InvalidInputException(
                    "The term " + name() + " needs numbers, but " + column + " is text, such as "
                            + Words.quoted(levels.get(0)) + ". Write " + column + " alone to take it as a factor.");
        }
        if (levels.size() + 2 > rows) {
            throw new InvalidInputException(
                    "The covariate " + column + " is text with " + Words.count(levels.size(), "value") + " for "
                            + Words.count(rows, "observation") + ", too many for a factor. Leave it out.");
        }
        return levels.stream()
                .skip(1)
                .map(level -> new Term.Coefficient(
                        column + level, level + " minus " + levels.get(0), Map.of(column, level), Map.of()))
                .toList();
    }

    private List<Term.Coefficient> ofLogarithm(CovariateTable columns) {
        double[] values = columns.table().numbers(column);
        double[] weights = columns.sample().weights();
        IntStream.range(0, values.length)
                .filter(i -> weights[i] > 0 && values[i] <= 0)
                .findFirst()
                .ifPresent(i -> {
                    throw new InvalidInputException("The term " + name() + " needs positive numbers, but " + column
                            + " is " + Words.exact(values[i]) + " for "
                            + columns.sample().name(i) + ". Write spline(" + column + ") instead.");
                });
        // Only a row without weight can fail to be positive here, and its value is never used.
        return List.of(numeric(name(), "per unit of " + name(), value -> value > 0 ? Math.log(value) : 0));
    }

    private List<Term.Coefficient> ofSpline(CovariateTable columns) {
        NaturalSpline spline = columns.spline(column);
        if (!spline.bends()) {
            throw new InvalidInputException("The quartiles of " + column + " are tied with its extremes, which leaves "
                    + name() + " no knot to bend at. Write " + column + " alone, or take it as a factor.");
        }
        List<Term.Coefficient> coefficients = new ArrayList<>();
        spline.shapes()
                .forEach((place, shape) -> coefficients.add(numeric(
                        name() + (coefficients.size() + 1),
                        "at " + column + " " + Words.number(place) + " minus at " + Words.number(spline.baseline()),
                        shape)));
        return coefficients;
    }

    private Term.Coefficient numeric(String name, String description, DoubleUnaryOperator shape) {
        return new Term.Coefficient(name, description, Map.of(), Map.of(column, shape));
    }
}
