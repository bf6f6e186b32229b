package org.baryboot.estimation.regression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.Sample;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.api.internal.text.Words;
import org.baryboot.estimation.classical.Table;
import org.baryboot.estimation.design.ResamplingUnits;
import org.baryboot.estimation.linear.TermDesign;
import org.baryboot.estimation.math.GramSchmidt;
import org.baryboot.estimation.term.NamedEffect;

/** An intercept and some terms for one sample, known to be independent of each other. */
public final class LinearModel {
    private final Sample<?> sample;
    private final Table table;
    private final ResamplingUnits units;
    private final List<Term> terms = new ArrayList<>();
    private final List<Term> tested;
    private final List<String> warnings = new ArrayList<>();
    private final Map<Term, TermDesign> designs = new HashMap<>();

    /** Checks the design, and adds the lower terms of each interaction that were not named. */
    public LinearModel(Sample<?> sample, Table table, List<String> testedNames, List<String> adjustedNames) {
        requireFitting(sample, table, testedNames);
        this.sample = sample;
        this.table = table;
        units = ResamplingUnits.of(sample);
        testedNames.forEach(this::add);
        tested = List.copyOf(terms);
        adjustedNames.forEach(this::add);
        addLowerTerms();
        requireIndependent();
        for (Term term : tested) {
            TermDesign design = newDesign(term);
            designs.put(term, design);
            warnings.addAll(Carriers.check(design, term, sample, units));
            terms.stream()
                    .filter(other -> other.extendsTerm(term))
                    .findFirst()
                    .ifPresent(product -> warnings.add("Because the model has " + product.name() + ", the effect of "
                            + term.name() + " is that where " + baseline(product, term)
                            + ". Centre numbers first, or leave the interaction out, to test it on the whole."));
        }
    }

    private static void requireFitting(Sample<?> sample, Table table, List<String> tested) {
        if (tested.isEmpty()) {
            throw new InvalidInputException("No term is named to be tested; name at least one.");
        }
        if (table.rowCount() != sample.size()) {
            throw new InvalidInputException("The covariates have " + Words.count(table.rowCount(), "row") + " for "
                    + Words.count(sample.size(), "observation") + "; give exactly one for each, in the same order.");
        }
        if (!sample.strata().isEmpty()) {
            throw new InvalidInputException("A regression takes no strata; adjust for them as a covariate.");
        }
    }

    private void add(String name) {
        Term term = Term.of(name, table, sample.weights());
        if (has(term.variables())) {
            throw new InvalidInputException(
                    "The term " + name + " is named twice. Each tested term is adjusted for all the others already.");
        }
        terms.add(term);
    }

    private boolean has(List<String> variables) {
        return terms.stream().anyMatch(term -> Set.copyOf(term.variables()).equals(Set.copyOf(variables)));
    }

    /** Without them a product would change with the origin of a number, or the baseline of a factor. */
    private void addLowerTerms() {
        for (int k = 0; k < terms.size(); k++) {
            Term product = terms.get(k);
            for (String dropped : product.variables()) {
                List<String> rest = product.variables().stream()
                        .filter(variable -> !variable.equals(dropped))
                        .toList();
                if (!rest.isEmpty() && !has(rest)) {
                    add(String.join(":", rest));
                }
            }
        }
    }

    private String baseline(Term product, Term term) {
        return Words.list(
                product.variables().stream()
                        .filter(variable -> !term.variables().contains(variable))
                        .map(variable -> variable + " is "
                                + (table.isNumeric(variable)
                                        ? "0"
                                        : levels(variable).get(0)))
                        .toList(),
                "and");
    }

    private void requireIndependent() {
        List<String> names = new ArrayList<>(List.of("a constant"));
        List<Term> owners = new ArrayList<>();
        terms.forEach(term -> term.coefficients().forEach(coefficient -> {
            names.add(term.name());
            owners.add(term);
        }));
        long rows = Arrays.stream(sample.weights()).filter(weight -> weight > 0).count();
        if (names.size() + 2 > rows) {
            throw new InvalidInputException(
                    "The model has " + names.size() + " columns for " + Words.count(rows, "observation")
                            + ", which leaves too few to show the noise. Name fewer covariates, or merge levels.");
        }
        GramSchmidt factors = new GramSchmidt(columns(terms, Map.of()).toArray(double[][]::new), sample.weights());
        factors.dependent().ifPresent(column -> {
            Term term = owners.get(column - 1);
            String coefficient =
                    term.coefficients().get(column - 1 - owners.indexOf(term)).name();
            List<String> others = Arrays.stream(factors.ingredients())
                    .filter(k -> k > 0)
                    .mapToObj(names::get)
                    .distinct()
                    .filter(name -> !name.equals(term.name()))
                    .toList();
            throw new InvalidInputException(
                    others.isEmpty()
                            ? "No observations tell the coefficient " + coefficient + " of " + term.name()
                                    + " from the others: a combination of levels is missing. Merge levels, or leave the term out."
                            : "The covariate " + term.name() + " is confounded with " + Words.list(others, "and") + ": "
                                    + coefficient + " follows exactly from " + (others.size() == 1 ? "it" : "them")
                                    + ", so their effects cannot be told apart. Leave one out, or merge levels.");
        });
    }

    private TermDesign newDesign(Term term) {
        int count = term.coefficients().size();
        double[][] each =
                IntStream.range(0, count).mapToObj(k -> Vectors.axis(count, k)).toArray(double[][]::new);
        return new TermDesign(
                units,
                columns(terms.stream().filter(other -> !other.equals(term)).toList(), Map.of()),
                columns(List.of(term), Map.of()).subList(1, count + 1),
                each);
    }

    /** Returns the intercept, and then the columns of these terms, as new arrays. */
    List<double[]> columns(List<Term> chosen, Map<String, String> fixed) {
        double[] ones = new double[sample.size()];
        Arrays.fill(ones, 1);
        return Stream.concat(
                        Stream.of(ones),
                        chosen.stream()
                                .flatMap(term -> term.coefficients().stream())
                                .map(coefficient -> coefficient.column(table, fixed)))
                .toList();
    }

    List<String> levels(String variable) {
        return Term.levels(variable, table, sample.weights());
    }

    public Table table() {
        return table;
    }

    public Sample<?> sample() {
        return sample;
    }

    double[] weights() {
        return sample.weights();
    }

    /** Returns the tested terms, and then those that are only adjusted for. */
    public List<Term> terms() {
        return terms;
    }

    public List<Term> tested() {
        return tested;
    }

    public List<NamedEffect> effects(Term term) {
        return term.coefficients().stream().map(this::named).toList();
    }

    private NamedEffect named(Term.Coefficient coefficient) {
        String variable = coefficient.variables().get(0);
        String level = coefficient.levels().get(variable);
        return level == null || coefficient.variables().size() > 1
                ? NamedEffect.overAll(coefficient.name(), coefficient.description())
                : NamedEffect.between(
                        coefficient.name(), level, levels(variable).get(0), table.text(variable));
    }

    public TermDesign design(Term term) {
        return Objects.requireNonNull(designs.get(term));
    }

    public List<String> warnings() {
        return warnings.stream().distinct().toList();
    }
}
