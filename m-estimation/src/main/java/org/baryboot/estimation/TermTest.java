package org.baryboot.estimation;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.estimation.fit.Lazy;
import org.baryboot.estimation.linear.TermDesign;
import org.baryboot.estimation.math.Rows;
import org.baryboot.estimation.regression.Hypothesis;
import org.baryboot.estimation.regression.LinearModel;
import org.baryboot.estimation.term.DistanceFindings;
import org.baryboot.estimation.term.NamedEffect;
import org.baryboot.estimation.term.TermFindings;

/**
 * Whether one term of a {@link Regression}, a sum of terms or a contrast matters, given all the others. A p-value is (1 + the draws at least as large as
 * the observed value) / (1 + all draws).
 *
 * <p>All but {@link #observed} and {@link #observedScores} speak of the estimate, and throw the regression's {@link
 * Regression#obstacle obstacle} if there is none.
 */
public final class TermTest {
    /**
     * One observation's place along an effect.
     *
     * @param name the observation's name
     * @param level its levels of the term's factors; empty if the term has a number
     * @param covariate its value of the effect's column
     * @param adjusted that value less what the other covariates predict of it, plus its mean
     * @param score its residual, projected on the effect as the other clusters alone show it. So without an effect, the
     *     scores have no trend.
     */
    public record Score(String name, String level, double covariate, double adjusted, double score) {}

    private final Hypothesis term;
    private final LinearModel model;
    private final Lazy<DistanceFindings> distance;
    private final Lazy<TermFindings> located;
    private final Optional<ObservedTest> observed;
    private final Lazy<List<String>> names;
    private final BooleanSupplier isFirstOrder;

    TermTest(
            Hypothesis term,
            LinearModel model,
            Lazy<DistanceFindings> distance,
            Lazy<TermFindings> located,
            Lazy<List<String>> names,
            BooleanSupplier isFirstOrder,
            Optional<ObservedTest> observed) {
        this.term = term;
        this.model = model;
        this.distance = distance;
        this.located = located;
        this.names = names;
        this.isFirstOrder = isFirstOrder;
        this.observed = observed;
    }

    /** Returns the term as it was named. */
    public String name() {
        return term.name();
    }

    /** Returns whether the observed links and their spread change, if the estimator offers them. Report that first. */
    public Optional<ObservedTest> observed() {
        return observed;
    }

    /**
     * Returns whether the {@link #effects} are slopes at the pooled estimate, and so only approximate. They are not for a
     * mean, nor where θ(z) = θ₀ + Bz was fitted as an M-estimator of its own.
     *
     * <p>All numbers then come from that fit, and distances are measured by each observation's own Hessian. So the {@link
     * #statistic} is, to second order, twice the loss that the term saves beyond chance. For least squares, the {@link #share}
     * is the partial R² of the term's products with all predictors, to which chance gives about 1/n for each. A {@link Score}
     * is how fast the observation's loss without the term falls along the effect.
     */
    public boolean isFirstOrder() {
        return isFirstOrder.getAsBoolean();
    }

    /** Returns the p-value for the estimate: one test that joins the distance, the largest t and, for few dimensions, Wald's statistic. */
    public double overallPValue() {
        return located.get().overallPValue();
    }

    /** Returns the p-value of the distance test alone, which allows any spreads. */
    public double pValue() {
        return distance.get().pValue();
    }

    /** Returns the sum of squared distances that the term explains, less what it would explain by chance. */
    public double statistic() {
        return distance.get().statistic();
    }

    /** Returns the values of {@link #statistic} in draws on which the term has no effect, in order. */
    public double[] statistics() {
        return distance.get().draws().clone();
    }

    /** Returns the term's share of the variance that the other terms leave. Chance alone gives about 1/n for each effect. */
    public double share() {
        return distance.get().share();
    }

    /** Returns whether the overall test includes Wald's statistic. */
    public boolean usesWald() {
        return located.get().hasWald();
    }

    /** Returns whether findings also had to stand against shuffled observations, as they do where skewness could mislead signs. */
    public boolean usesShuffles() {
        return located.get().isShuffled();
    }

    /** Returns one effect for each of the term's coefficients. */
    public List<Effect> effects() {
        List<NamedEffect> named = term.effects();
        return IntStream.range(0, named.size())
                .mapToObj(k ->
                        new Effect(named.get(k).name(), named.get(k).description(), names.get(), located.get(), k, 1))
                .toList();
    }

    /** Returns the scores along one of the {@link #effects}, by its index, for the observations that have weight. */
    public List<Score> scores(int effect) {
        return scores(located.get(), effect);
    }

    /** Returns the {@link #scores} along one of the effects of {@link #observed}; none without that. */
    public List<Score> observedScores(int effect) {
        return observed.map(test -> scores(test.findings(), effect)).orElse(List.of());
    }

    /** Returns the number of observations with weight at each level of the term, in sorted order; nothing unless it is made of factors. */
    public Map<String, Integer> groupSizes() {
        List<String> levels = term.cells(model.table());
        Map<String, Integer> sizes = new TreeMap<>();
        IntStream.range(0, term.design().rows())
                .forEach(row -> sizes.merge(levels.get(term.design().observation(row)), 1, Integer::sum));
        sizes.remove("");
        return Collections.unmodifiableMap(sizes);
    }

    TermFindings headline() {
        return observed.map(ObservedTest::findings).orElseGet(located::get);
    }

    private List<Score> scores(TermFindings findings, int effect) {
        TermDesign design = term.design();
        double[] values = term.columns().term().get(effect);
        double[][] residuals = design.weighted(Rows.transposed(new double[][] {values}), 0, 1);
        design.without().subtractFit(residuals);
        double mean = Vectors.dot(values, model.sample().weights());
        List<String> levels = term.cells(model.table());
        double[] scores = findings.effect(effect).scores();
        return IntStream.range(0, design.rows())
                .boxed()
                .sorted(Comparator.comparingInt(design::observation))
                .map(row -> new Score(
                        model.sample().name(design.observation(row)),
                        levels.get(design.observation(row)),
                        values[design.observation(row)],
                        mean + residuals[row][0] / design.root(row),
                        scores[row]))
                .toList();
    }
}
