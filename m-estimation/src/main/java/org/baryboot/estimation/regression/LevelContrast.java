package org.baryboot.estimation.regression;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.internal.text.Words;
import org.baryboot.estimation.term.NamedEffect;

/**
 * A weighted sum of a factor's levels, written as in {@code group=a-b} or {@code group=0.5*a+0.5*b-c}.
 *
 * @param weights by level, in the order in which they were written
 */
public record LevelContrast(String name, String factor, Map<String, Double> weights) {
    private static final Pattern FACTOR =
            Pattern.compile("\\s*([+-]?)\\s*(?:(\\d*\\.?\\d+)(?:/([1-9]\\d*))?\\s*\\*)?\\s*");

    /** Weights such as 0.333 are meant to sum to 0, and are refused if they miss it by more than rounding. */
    private static final double ROUNDING = 1e-9;

    /** Returns the column that a contrast is of. */
    public static String factorOf(String text) {
        if (text.indexOf('=') < 1) {
            throw new InvalidInputException(
                    "A contrast names a factor and a sum of its levels, as in group=a-b or group=0.5*a+0.5*b-c, not "
                            + Words.quoted(text) + ".");
        }
        return text.substring(0, text.indexOf('=')).strip();
    }

    static LevelContrast parse(String text, CovariateTable table) {
        String factor = factorOf(text);
        if (table.table().isNumeric(factor)) {
            throw new InvalidInputException("The contrast " + text + " needs a factor, but " + factor
                    + " holds numbers. Read that column as text.");
        }
        List<String> levels = table.levels(factor);
        Map<String, Double> weights = new LinkedHashMap<>();
        String rest = text.substring(text.indexOf('=') + 1).strip();
        while (!rest.isEmpty()) {
            Matcher multiple = FACTOR.matcher(rest);
            String after = multiple.lookingAt() ? rest.substring(multiple.end()) : rest;
            String level = levelAtStart(after, factor, levels);
            weights.merge(level, weight(multiple), Double::sum);
            rest = after.substring(level.length()).strip();
        }
        weights.values().removeIf(weight -> weight == 0);
        double sum = weights.values().stream().mapToDouble(weight -> weight).sum();
        double size = weights.values().stream().mapToDouble(Math::abs).sum();
        if (!(Math.abs(sum) < ROUNDING * size)) {
            throw new InvalidInputException(
                    "The weights of the contrast " + text + (size == 0 ? " are all 0" : " sum to " + Words.number(sum))
                            + ". They must set some levels against others and sum to 0; write a third as 1/3*"
                            + levels.get(0) + ".");
        }
        return new LevelContrast(text, factor, weights);
    }

    private static double weight(Matcher multiple) {
        return (multiple.group(1).equals("-") ? -1 : 1)
                * Double.parseDouble(Objects.requireNonNullElse(multiple.group(2), "1"))
                / Double.parseDouble(Objects.requireNonNullElse(multiple.group(3), "1"));
    }

    /** A level may have a hyphen in it, so the longest that fits is meant. */
    private static String levelAtStart(String text, String factor, List<String> levels) {
        String level = levels.stream()
                .filter(own ->
                        text.startsWith(own) && text.substring(own.length()).matches("\\s*([+-].*)?"))
                .max(Comparator.comparingInt(String::length))
                .orElse(text.split("[+-]", -1)[0].strip());
        CovariateTable.requireLevel(factor, level, levels);
        return level;
    }

    double weight(String level) {
        return weights.getOrDefault(level, 0.0);
    }

    NamedEffect effect(List<String> labels) {
        List<String> levels = weights.keySet().stream()
                .sorted(Comparator.comparingDouble(level -> -weight(level)))
                .toList();
        return levels.size() == 2 && weight(levels.get(0)) == 1
                ? NamedEffect.between(name, levels.get(0), levels.get(1), labels)
                : NamedEffect.among(name, name.substring(name.indexOf('=') + 1).strip(), levels, labels);
    }
}
