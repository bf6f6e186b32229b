package org.baryboot.estimation.regression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.Sample;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.api.internal.text.Words;
import org.baryboot.estimation.classical.Table;
import org.baryboot.estimation.design.Partition;
import org.baryboot.estimation.design.ResamplingUnits;
import org.baryboot.estimation.linear.TermColumns;
import org.baryboot.estimation.linear.TermDesign;
import org.baryboot.estimation.math.GramSchmidt;
import org.baryboot.estimation.math.LevelMeans;
import org.baryboot.estimation.term.NamedEffect;

/** An intercept and some terms for one sample, known to be independent of each other. */
public final class LinearModel {
    /** Up to so many levels a factor has a column for each, as the exact fit of a vector needs. */
    private static final int MOST_DENSE_LEVELS = 200;

    /** The matrices of a cohort are never fitted so, and each column costs a pass over all their entries. */
    private static final int MOST_DENSE_LEVELS_OF_COHORT = 4;

    private final Sample<?> sample;
    private final CovariateTable table;
    private final ResamplingUnits units;
    private final List<Term> terms = new ArrayList<>();
    private final List<Hypothesis> tested = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private final Set<String> absorbed = new HashSet<>();

    /** The factor that is fitted by its {@link #levelMeans}, and so has no columns. */
    private final Optional<Term> large;

    private final LevelMeans levelMeans;

    /** Checks the design, and adds the lower terms of each interaction, and the factor of each contrast, that were not named. */
    public LinearModel(
            CovariateTable table,
            List<String> testedNames,
            List<String> contrastTexts,
            List<String> adjustedNames,
            boolean isForCohort) {
        sample = table.sample();
        this.table = table;
        requireFitting(testedNames, contrastTexts);
        units = ResamplingUnits.of(sample);
        List<List<Term>> sums = testedNames.stream()
                .map(sum -> termsOf(sum).stream().map(this::ensured).distinct().toList())
                .toList();
        sums.stream()
                .filter(sum -> sums.stream()
                                .filter(other -> Set.copyOf(other).equals(Set.copyOf(sum)))
                                .count()
                        > 1)
                .findFirst()
                .ifPresent(sum -> refuseTwice(testedNames.get(sums.lastIndexOf(sum))));
        adjustedNames.stream().flatMap(sum -> termsOf(sum).stream()).forEach(this::add);
        List<LevelContrast> contrasts = contrastTexts.stream()
                .distinct()
                .map(text -> LevelContrast.parse(text, table))
                .toList();
        contrasts.forEach(contrast -> ensured(contrast.factor()));
        addLowerTerms();
        requireUsedReferences();
        large = terms.stream()
                .filter(term -> term.isPlain()
                        && term.coefficients().size()
                                >= (isForCohort ? MOST_DENSE_LEVELS_OF_COHORT : MOST_DENSE_LEVELS))
                .filter(term -> sums.stream().noneMatch(sum -> sum.contains(term))
                        && contrasts.stream()
                                .noneMatch(contrast -> term.columns().contains(contrast.factor())))
                .max(Comparator.comparingInt(term -> term.coefficients().size()));
        levelMeans = large.map(this::levelsOf)
                .map(levels -> new LevelMeans(levels.ids(), levels.count(), sample.weights()))
                .orElse(LevelMeans.NONE);
        requireIndependent();
        IntStream.range(0, sums.size()).forEach(k -> test(testedNames.get(k), sums.get(k)));
        contrasts.forEach(this::test);
        terms.stream()
                .flatMap(term -> term.variables().stream())
                .filter(variable -> variable.form() == ModelVariable.Form.SPLINE
                        && table.spline(variable.column()).lacksKnots())
                .forEach(variable -> warnings.add("Some quartiles of " + variable.column() + " are tied, so "
                        + variable.name() + " has fewer than four coefficients."));
    }

    private Partition levelsOf(Term factor) {
        return Partition.of(table().text(factor.columns().get(0)));
    }

    private void requireFitting(List<String> testedNames, List<String> contrasts) {
        if (testedNames.isEmpty() && contrasts.isEmpty()) {
            throw new InvalidInputException("No term is named to be tested; name at least one.");
        }
        if (!sample.strata().isEmpty()) {
            throw new InvalidInputException("A regression takes no strata; adjust for them as a covariate.");
        }
    }

    private void requireUsedReferences() {
        for (String column : table.references().keySet()) {
            if (terms.stream().noneMatch(term -> term.columns().contains(column)) || table().isNumeric(column)) {
                throw new InvalidInputException("A baseline is given for " + Words.quoted(column)
                        + ", which is no factor of the model. Name a column of text that is tested or adjusted for.");
            }
        }
    }

    private List<String> termsOf(String sum) {
        return Term.termsOf(sum, table().columns());
    }

    private void add(String name) {
        int before = terms.size();
        ensured(name);
        if (terms.size() == before) {
            refuseTwice(name);
        }
    }

    private static void refuseTwice(String name) {
        throw new InvalidInputException(
                "The term " + name + " is named twice. Each tested term is adjusted for all the others already.");
    }

    private Term ensured(String name) {
        Term term = Term.of(name, table);
        Optional<Term> known = terms.stream().filter(term::isSameAs).findFirst();
        if (known.isEmpty()) {
            terms.add(term);
        }
        return known.orElse(term);
    }

    /** Without them a product would change with the origin of a number, or the baseline of a factor. */
    private void addLowerTerms() {
        for (int k = 0; k < terms.size(); k++) {
            List<ModelVariable> product = terms.get(k).variables();
            for (ModelVariable dropped : product.size() > 1 ? product : List.<ModelVariable>of()) {
                Term lower = Term.of(
                        product.stream()
                                .filter(variable -> !variable.equals(dropped))
                                .map(ModelVariable::name)
                                .collect(Collectors.joining(":")),
                        table);
                if (terms.stream().anyMatch(factor -> absorbs(factor, lower, product))) {
                    absorbed.addAll(lower.columns());
                } else {
                    ensured(lower.name());
                }
            }
        }
    }

    /** In group:visit beside the subjects, these already hold the group. */
    private boolean absorbs(Term factor, Term lower, List<ModelVariable> product) {
        String column = factor.columns().get(0);
        if (!factor.isPlain() || table().isNumeric(column) || product.containsAll(factor.variables())) {
            return false;
        }
        Partition levels = levelsOf(factor);
        return lower.columns().stream().allMatch(own -> levels.isNestedIn(Partition.of(table().text(own))));
    }

    /** Returns whether a column's own effect is part of another factor's, so that no mean can be had at a value of it. */
    boolean isAbsorbed(String column) {
        return absorbed.contains(column);
    }

    private void test(String name, List<Term> sum) {

        test(
                name,
                sum,
                TermColumns.of(levelMeans, columnsBut(sum), columns(sum, Map.of())),
                sum.stream()
                        .flatMap(term -> term.coefficients().stream())
                        .map(this::named)
                        .toList());
    }

    /** The factor's columns are recombined, so that one coefficient is the contrast and the others are adjusted for. */
    private void test(LevelContrast contrast) {
        Term factor = ensured(contrast.factor());
        List<String> labels = table().text(contrast.factor());
        String pivot = contrast.weights().keySet().iterator().next();
        double squares = contrast.weights().values().stream()
                .mapToDouble(weight -> weight * weight)
                .sum();
        List<double[]> others = new ArrayList<>(columnsBut(List.of(factor)));
        table.levels(contrast.factor()).stream()
                .filter(level -> !level.equals(pivot))
                .skip(1)
                .forEach(level -> others.add(labels.stream()
                        .mapToDouble(label -> label.equals(level)
                                ? 1
                                : label.equals(pivot) ? -contrast.weight(level) / contrast.weight(pivot) : 0)
                        .toArray()));
        double[] column = labels.stream()
                .mapToDouble(label -> contrast.weight(label) / squares)
                .toArray();
        test(
                contrast.name(),
                List.of(factor),
                TermColumns.of(levelMeans, others, List.<double[]>of(column)),
                List.of(contrast.effect(labels)));
    }

    private void test(String name, List<Term> sum, TermColumns columns, List<NamedEffect> effects) {
        Hypothesis hypothesis = new Hypothesis(name, sum, columns, columns.design(units), effects);
        tested.add(hypothesis);
        warnings.addAll(Carriers.check(hypothesis, sample, units));
        for (Term term : sum) {
            terms.stream()
                    .filter(other -> other.extendsTerm(term) && !sum.contains(other))
                    .findFirst()
                    .ifPresent(product -> warnings.add("Because the model has " + product.name() + ", the effect of "
                            + term.name() + " is that where " + baseline(product, term)
                            + ". Centre numbers first, or leave the interaction out, to test it on the whole."));
        }
    }

    private List<double[]> columnsBut(List<Term> sum) {
        return withIntercept(
                columns(terms.stream().filter(other -> !sum.contains(other)).toList(), Map.of()));
    }

    private String baseline(Term product, Term term) {
        return Words.list(
                product.variables().stream()
                        .filter(variable -> !term.variables().contains(variable))
                        .map(variable -> variable.column() + " is "
                                + switch (variable.form()) {
                                    case PLAIN ->
                                        table().isNumeric(variable.column())
                                                ? "0"
                                                : table.levels(variable.column())
                                                        .get(0);
                                    case LOG -> "1";
                                    case SPLINE ->
                                        Words.number(
                                                table.spline(variable.column()).baseline());
                                })
                        .toList(),
                "and");
    }

    private void requireIndependent() {
        int count =
                1 + terms.stream().mapToInt(term -> term.coefficients().size()).sum();
        long rows = Arrays.stream(sample.weights()).filter(weight -> weight > 0).count();
        if (count + 2 > rows) {
            throw new InvalidInputException(
                    "The model has " + count + " columns for " + Words.count(rows, "observation")
                            + ", which leaves too few to show the noise. Name fewer covariates, or merge levels.");
        }
        requireIndependent(LevelMeans.NONE, Stream.empty());
        large.ifPresent(factor -> requireIndependent(levelMeans, Stream.of(factor.name())));
    }

    private void requireIndependent(LevelMeans factor, Stream<String> factorName) {
        List<Term> owners = new ArrayList<>();
        dense(terms).forEach(term -> term.coefficients().forEach(coefficient -> owners.add(term)));
        List<double[]> columns = new ArrayList<>(factor.isEmpty() ? List.<double[]>of(ones()) : List.of());
        int first = columns.size();
        columns.addAll(columns(terms, Map.of()));
        GramSchmidt factors = new GramSchmidt(columns.toArray(double[][]::new), sample.weights(), factor);
        factors.dependent().ifPresent(column -> {
            Term term = owners.get(column - first);
            String coefficient = term.coefficients()
                    .get(column - first - owners.indexOf(term))
                    .name();
            List<String> others = Stream.concat(
                            Arrays.stream(factors.ingredients())
                                    .filter(k -> k >= first)
                                    .mapToObj(k -> owners.get(k - first).name()),
                            factorName)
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

    private Stream<Term> dense(List<Term> chosen) {
        return chosen.stream().filter(term -> large.filter(term::isSameAs).isEmpty());
    }

    private double[] ones() {
        return Vectors.filled(sample.size(), 1);
    }

    private List<double[]> withIntercept(List<double[]> columns) {
        return large.isPresent()
                ? columns
                : Stream.concat(Stream.of(ones()), columns.stream()).toList();
    }

    /** Returns the columns of these terms, as new arrays. */
    private List<double[]> columns(List<Term> chosen, Map<String, String> fixed) {
        return dense(chosen)
                .flatMap(term -> term.coefficients().stream())
                .map(coefficient -> coefficient.column(table(), fixed))
                .toList();
    }

    /** Returns the design whose effects are the means at some covariates. */
    TermDesign meansAt(List<Map<String, String>> places) {
        return new TermColumns(
                        levelMeans,
                        withIntercept(List.of()),
                        columns(terms, Map.of()),
                        places.stream().map(this::row).toArray(double[][]::new))
                .design(units);
    }

    /** Returns the design's row at some covariates. One without a value keeps its distribution in the sample. */
    private double[] row(Map<String, String> at) {
        double[] weights = sample.weights();
        return Vectors.joined(
                withIntercept(columns(terms, at)).stream()
                        .mapToDouble(column -> Vectors.dot(weights, column))
                        .toArray(),
                large.map(factor -> shares(factor, at)).orElse(new double[0]));
    }

    private double[] shares(Term factor, Map<String, String> at) {
        Partition levels = levelsOf(factor);
        String fixed = at.get(factor.columns().get(0));
        if (fixed != null) {
            return Vectors.axis(levels.count(), levels.names().indexOf(fixed));
        }
        double[] weights = sample.weights();
        return Arrays.stream(levels.members())
                .mapToDouble(members ->
                        Arrays.stream(members).mapToDouble(i -> weights[i]).sum())
                .toArray();
    }

    public CovariateTable covariates() {
        return table;
    }

    public Table table() {
        return table.table();
    }

    public Sample<?> sample() {
        return sample;
    }

    /** Returns the terms that were named to be tested, and then the others. */
    public List<Term> terms() {
        return terms;
    }

    /** Returns the terms that a test leaves in the model. */
    public List<Term> beside(Hypothesis hypothesis) {
        return terms.stream().filter(term -> !hypothesis.terms().contains(term)).toList();
    }

    public List<Hypothesis> tested() {
        return tested;
    }

    private NamedEffect named(Term.Coefficient coefficient) {
        if (coefficient.levels().size() != 1 || !coefficient.shapes().isEmpty()) {
            return NamedEffect.overAll(coefficient.name(), coefficient.description());
        }
        Map.Entry<String, String> level =
                coefficient.levels().entrySet().iterator().next();
        return NamedEffect.between(
                coefficient.name(),
                level.getValue(),
                table.levels(level.getKey()).get(0),
                table().text(level.getKey()));
    }

    public List<String> warnings() {
        return warnings.stream().distinct().toList();
    }
}
