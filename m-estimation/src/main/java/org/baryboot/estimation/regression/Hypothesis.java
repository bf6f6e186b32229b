package org.baryboot.estimation.regression;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.baryboot.estimation.classical.Table;
import org.baryboot.estimation.linear.TermColumns;
import org.baryboot.estimation.linear.TermDesign;
import org.baryboot.estimation.term.NamedEffect;

/**
 * What one test of a regression is about: a term, several together, or a contrast of a factor's levels.
 *
 * @param terms those that it tests, in whole or in part
 */
public record Hypothesis(
        String name, List<Term> terms, TermColumns columns, TermDesign design, List<NamedEffect> effects) {
    /** Returns the columns of the table that it is about. */
    public List<String> variables() {
        return terms.stream()
                .flatMap(term -> term.columns().stream())
                .distinct()
                .toList();
    }

    /** Returns each row's levels of the factors; all empty unless every variable is one. */
    public List<String> cells(Table table) {
        List<List<String>> factors = variables().stream().anyMatch(table::isNumeric)
                ? List.of()
                : variables().stream().map(table::text).toList();
        return IntStream.range(0, table.rowCount())
                .mapToObj(i -> factors.stream().map(levels -> levels.get(i)).collect(Collectors.joining(", ")))
                .toList();
    }
}
