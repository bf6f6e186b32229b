package org.baryboot.estimation;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.Sample;
import org.baryboot.estimation.checks.CheckedStudy;
import org.baryboot.estimation.classical.Table;
import org.baryboot.estimation.comparison.GroupTerm;
import org.baryboot.estimation.design.TimeBlocks;
import org.baryboot.estimation.regression.CovariateTable;
import org.baryboot.estimation.regression.Hypothesis;
import org.baryboot.estimation.regression.LevelContrast;
import org.baryboot.estimation.regression.LinearModel;
import org.baryboot.estimation.regression.PredictionWeights;
import org.baryboot.estimation.regression.Term;

/**
 * What is known of each observation, and which of it is to be tested. It is immutable.
 *
 * <pre>{@code
 * Covariates.of(table).testing("diagnosis").adjustingFor("spline(age)", "sex", "log(motion)")
 * }</pre>
 *
 * <p>A term is a column, {@code log(x)}, {@code spline(x)}, or a product of these written {@code a:b}. A spline spans what R's
 * {@code ns(x, df = 4)} spans. A text column is a factor, whose baseline is by default the first of its {@link Table#levels}.
 * The model always has an intercept, and the lower terms of each product.
 */
public final class Covariates {
    private static final int NO_BLOCKS = 0;
    private static final int AUTOMATIC_BLOCKS = -1;

    // Written only on a new copy, before anyone else sees it; the final field of the holder publishes them safely.
    private static final class Choices {
        List<String> tested = List.of();
        List<String> contrasts = List.of();
        List<String> adjusted = List.of();
        Map<String, String> references = Map.of();
        int[] lengths = {};
        int blockLength = NO_BLOCKS;

        Choices copy() {
            Choices copy = new Choices();
            copy.tested = tested;
            copy.contrasts = contrasts;
            copy.adjusted = adjusted;
            copy.references = new LinkedHashMap<>(references);
            copy.lengths = lengths;
            copy.blockLength = blockLength;
            return copy;
        }
    }

    private final Table table;
    private final Choices choices;

    private Covariates(Table table, Choices choices) {
        this.table = table;
        this.choices = choices;
    }

    /** Returns the covariates in a table that has one row for each observation, in their order, with no term yet. */
    public static Covariates of(Table table) {
        return new Covariates(Objects.requireNonNull(table), new Choices());
    }

    private Covariates with(Consumer<Choices> change) {
        Choices copy = choices.copy();
        change.accept(copy);
        return new Covariates(table, copy);
    }

    /** Returns these covariates with the terms to test. Each is tested given all other terms; {@code a+b} is one test of both. */
    public Covariates testing(String... terms) {
        return with(copy -> copy.tested = List.of(terms));
    }

    /**
     * Returns these covariates also testing weighted sums of a factor's levels, written as in {@code group=a-b} or {@code
     * group=1/2*a+1/2*b-c}. The weights sum to 0. The model has the whole factor, also if no term names it.
     */
    public Covariates testingContrasts(String... contrasts) {
        return with(copy -> copy.contrasts = List.of(contrasts));
    }

    /** Returns these covariates with the terms that are only adjusted for. */
    public Covariates adjustingFor(String... terms) {
        return with(copy -> copy.adjusted = List.of(terms));
    }

    /** Returns these covariates with a factor's baseline, so that each of its effects is another level minus this one. */
    public Covariates withReference(String factor, String level) {
        return with(copy -> copy.references.put(Objects.requireNonNull(factor), Objects.requireNonNull(level)));
    }

    /** Returns these covariates with the number of time points behind each observation, for the {@linkplain ObservedTest#checks checks}. */
    public Covariates withSeriesLengths(int... lengths) {
        if (lengths.length > 0
                && (lengths.length != table.rowCount() || Arrays.stream(lengths).anyMatch(length -> length < 1))) {
            throw new InvalidInputException("The lengths of the series must be " + table.rowCount()
                    + " positive numbers, one for each row of the covariates.");
        }
        int[] own = lengths.clone();
        return with(copy -> copy.lengths = own);
    }

    /** Returns these covariates for observations in order of time: so many consecutive ones count as one cluster. */
    public Covariates inBlocksOf(int length) {
        if (length < 1) {
            throw new InvalidInputException("A block has at least 1 observation, not " + length + ".");
        }
        return with(copy -> copy.blockLength = length);
    }

    /** Returns these covariates {@linkplain #inBlocksOf in blocks} as long as the residuals' dependence calls for, but at least eight. */
    public Covariates inAutomaticBlocks() {
        return with(copy -> copy.blockLength = AUTOMATIC_BLOCKS);
    }

    /** Returns the columns that a term needs, given those of a table: a column's own name may have a colon, a plus or brackets. */
    public static List<String> columnsOf(String term, List<String> columns) {
        return Term.columnsOf(term, columns);
    }

    /** Returns the factor that a {@linkplain #testingContrasts contrast} is of. */
    public static String factorOf(String contrast) {
        return LevelContrast.factorOf(contrast);
    }

    /**
     * Checks, without fitting, that these covariates suit a sample and that a mean can be asked for at some values.
     *
     * @return warnings of values outside the range of the data
     * @throws InvalidInputException as {@link Bootstrap#regress} or {@link Regression#predict} would
     */
    public List<String> check(Sample<?> sample, Map<String, String> at) {
        return List.copyOf(PredictionWeights.check(model(sample), at));
    }

    LinearModel model(Sample<?> sample) {
        return model(sample, false);
    }

    LinearModel model(Sample<?> sample, boolean isForCohort) {
        return new LinearModel(on(sample), choices.tested, choices.contrasts, choices.adjusted, isForCohort);
    }

    private CovariateTable on(Sample<?> sample) {
        return new CovariateTable(table, sample, choices.references);
    }

    boolean hasBlocks() {
        return choices.blockLength != NO_BLOCKS;
    }

    /** Takes the length that the residuals call for. */
    int blockLength(int needed) {
        return choices.blockLength == AUTOMATIC_BLOCKS
                ? TimeBlocks.chosen(needed, table.rowCount())
                : choices.blockLength;
    }

    CheckedStudy study(LinearModel model, Hypothesis hypothesis) {
        return new CheckedStudy(
                model.covariates(),
                hypothesis.columns(),
                hypothesis.variables(),
                model.beside(hypothesis),
                choices.lengths,
                !hasBlocks());
    }

    Optional<CheckedStudy> study(GroupTerm groups) {
        return groups.sample().strata().isEmpty()
                ? Optional.of(new CheckedStudy(
                        on(groups.sample()), groups.columns(), choices.tested, List.of(), choices.lengths, true))
                : Optional.empty();
    }

    /** Returns the one tested column as groups, any baseline last. */
    GroupTerm groups(Sample<?> sample) {
        if (choices.tested.size() != 1
                || !choices.adjusted.isEmpty()
                || !choices.contrasts.isEmpty()
                || hasBlocks()
                || !choices.tested.containsAll(choices.references.keySet())) {
            throw new InvalidInputException(
                    "A comparison tests one column, which holds the groups, and takes no other terms, contrasts, baselines or blocks; use a regression for those.");
        }
        String column = choices.tested.get(0);
        Optional<String> reference = Optional.ofNullable(choices.references.get(column))
                .map(level -> on(sample).levels(column).get(0));
        return new GroupTerm(sample, table.text(column), reference);
    }
}
