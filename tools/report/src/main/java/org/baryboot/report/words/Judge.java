package org.baryboot.report.words;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.baryboot.api.internal.math.Verdict;
import org.baryboot.api.internal.text.Words;

/**
 * Turns the p-values of one thing into one sentence.
 *
 * @param comparesGroups whether the things differ between groups, and do not change with terms
 */
public record Judge(boolean comparesGroups, double level, int replicates) {
    public Verdict verdict(double pValue) {
        return Verdict.of(pValue, level, replicates, 0);
    }

    /** Returns, for example, "The mean changes with age (p = 0.002), but shows no clear change with sex (p = 0.4)." */
    public String answer(String subject, boolean isPlural, Map<String, Double> pValues) {
        return answer(subject, isPlural, pValues, 0);
    }

    /** Takes the number of failed replicates too. */
    String answer(String subject, boolean isPlural, Map<String, Double> pValues, int failed) {
        Map<Verdict, List<String>> terms = new EnumMap<>(Verdict.class);
        pValues.forEach((term, p) -> terms.computeIfAbsent(
                        Verdict.of(p, level, replicates, failed), verdict -> new ArrayList<>())
                .add(term + " (p = " + Words.chance(p) + ")"));
        String ending = isPlural ? " " : "s ";
        List<String> clauses = new ArrayList<>();
        terms.forEach((verdict, named) -> clauses.add(
                switch (verdict) {
                    case FOUND ->
                        (comparesGroups ? "differ" : "change") + ending + relation() + " " + Words.list(named, "and");
                    case NOT_FOUND ->
                        "show" + ending + "no clear " + (comparesGroups ? "difference " : "change ") + relation() + " "
                                + Words.list(named, "or");
                    case UNDECIDED ->
                        "cannot be tested " + (comparesGroups ? "between " : "against ") + Words.list(named, "or")
                                + " with so few replicates";
                }));
        return "The " + subject + " " + String.join(", but ", clauses) + ".";
    }

    /** Returns the sentence on the p-values that hold over all of several terms; empty for one. */
    public static String overAll(Map<String, Double> familyPValues) {
        return familyPValues.size() < 2
                ? ""
                : "Allowing for all " + familyPValues.size() + " tests, the p-values are "
                        + Words.list(
                                familyPValues.entrySet().stream()
                                        .map(test -> Words.chance(test.getValue()) + " for " + test.getKey())
                                        .toList(),
                                "and")
                        + ".";
    }

    String relation() {
        return comparesGroups ? "between" : "with";
    }
}
