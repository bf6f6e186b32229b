package org.baryboot.api.internal.text;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.baryboot.api.internal.math.Verdict;

/** The answer of a regression in one sentence, which the screen and the report share. */
public final class TermWords {
    private TermWords() {}

    /** Takes what the estimate is called, and each term's p-value. */
    public static String answer(String estimate, Map<String, Double> pValues, double level, int replicates) {
        Map<Verdict, List<String>> terms = new EnumMap<>(Verdict.class);
        pValues.forEach(
                (term, p) -> terms.computeIfAbsent(Verdict.of(p, level, replicates, 0), verdict -> new ArrayList<>())
                        .add(term + " (p = " + Words.brief(p) + ")"));
        List<String> clauses = new ArrayList<>();
        terms.forEach((verdict, named) -> clauses.add(
                switch (verdict) {
                    case FOUND -> "changes with " + Words.list(named, "and");
                    case NOT_FOUND -> "shows no clear change with " + Words.list(named, "or");
                    case UNDECIDED -> "has too few replicates to be tested against " + Words.list(named, "or");
                }));
        return "The " + estimate + " " + String.join(", but ", clauses) + ".";
    }
}
