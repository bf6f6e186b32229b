package org.baryboot.estimation;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.Sample;
import org.baryboot.estimation.classical.Table;
import org.baryboot.estimation.regression.LinearModel;
import org.baryboot.estimation.regression.PredictionWeights;
import org.baryboot.estimation.regression.Term;

/**
 * What is known of each observation, and which of it is to be tested. It is immutable.
 *
 * <pre>{@code
 * Covariates.of(table).testing("diagnosis").adjustingFor("age", "sex", "age:sex")
 * }</pre>
 *
 * <p>A term is a column, or a product of columns written {@code a:b}. A text column is a factor, whose baseline is the
 * first of its {@link Table#levels}. The model always has an intercept, and the lower terms of each product.
 */
public final class Covariates {
    private final Table table;
    private final List<String> tested;
    private final List<String> adjusted;

    private Covariates(Table table, List<String> tested, List<String> adjusted) {
        this.table = table;
        this.tested = tested;
        this.adjusted = adjusted;
    }

    /** Returns the covariates in a table that has one row for each observation, in their order, with no term yet. */
    public static Covariates of(Table table) {
        return new Covariates(Objects.requireNonNull(table), List.of(), List.of());
    }

    /** Returns these covariates with the terms to test. Each is tested given all other terms. */
    public Covariates testing(String... terms) {
        return new Covariates(table, List.of(terms), adjusted);
    }

    /** Returns these covariates with the terms that are only adjusted for. */
    public Covariates adjustingFor(String... terms) {
        return new Covariates(table, tested, List.of(terms));
    }

    /** Returns the columns that a term needs, given those of a table: a column's own name may have a colon. */
    public static List<String> columnsOf(String term, List<String> columns) {
        return Term.variablesOf(term, columns);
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
        return new LinearModel(sample, table, tested, adjusted);
    }
}
