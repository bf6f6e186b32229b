package org.baryboot.estimation.regression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.api.internal.text.Words;
import org.baryboot.estimation.linear.ResidualMaker;
import org.baryboot.estimation.linear.TermDesign;

/**
 * The weights that least squares gives the observations for the mean at some covariates. They sum to 1, and some are
 * usually negative. A covariate without a value keeps its distribution in the sample.
 */
public final class PredictionWeights {
    private final double[] weights;
    private final List<String> warnings;

    public PredictionWeights(LinearModel model, Map<String, String> at) {
        warnings = check(model, at);
        TermDesign design = model.meansAt(List.of(at));
        weights = design.factors(0, model.sample().size());
        ResidualMaker fit = design.with();
        double furthest = IntStream.range(0, design.rows())
                .mapToDouble(row -> fit.leverage(row) / Math.pow(design.root(row), 2))
                .max()
                .orElseThrow();
        if (warnings.isEmpty() && Vectors.dot(design.reading(0), design.reading(0)) > (1 + 1e-9) * furthest) {
            warnings.add(
                    "No observation is near this combination of covariates, so the mean there is an extrapolation.");
        }
    }

    /** Refuses values that the model cannot take, and returns warnings of those outside the data. */
    public static List<String> check(LinearModel model, Map<String, String> at) {
        List<String> warnings = new ArrayList<>();
        at.forEach((variable, value) -> check(model, variable, value, warnings));
        return warnings;
    }

    private static void check(LinearModel model, String variable, String value, List<String> warnings) {
        List<String> known = model.terms().stream()
                .flatMap(term -> term.columns().stream())
                .distinct()
                .toList();
        if (!known.contains(variable)) {
            throw new InvalidInputException("The model has no covariate " + Words.quoted(variable) + "; it has "
                    + Words.list(known, "and") + ".");
        }
        if (model.isAbsorbed(variable)) {
            throw new InvalidInputException(
                    "There is no mean at a value of " + variable
                            + ", since it is constant within a factor that the model has. Leave that factor out, or set other covariates.");
        }
        if (!model.table().isNumeric(variable)) {
            CovariateTable.requireLevel(variable, value, model.covariates().levels(variable));
            return;
        }
        double number = number(variable, value);
        if (number <= 0
                && model.terms().stream()
                        .anyMatch(term ->
                                term.variables().contains(new ModelVariable(variable, ModelVariable.Form.LOG)))) {
            throw new InvalidInputException("The model has log(" + variable + "), so " + variable
                    + " must be positive, and not " + value + ".");
        }
        DoubleSummaryStatistics range =
                Arrays.stream(model.covariates().weighted(variable)).summaryStatistics();
        if (number < range.getMin() || number > range.getMax()) {
            warnings.add(variable + " = " + Words.exact(number) + " lies outside the range of the data ("
                    + Words.number(range.getMin()) + " to " + Words.number(range.getMax())
                    + "), so the mean there is an extrapolation.");
        }
    }

    private static double number(String variable, String value) {
        if (!value.strip().matches("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d{1,2})?")) {
            throw new InvalidInputException(
                    "The covariate " + variable + " is a number, but " + Words.quoted(value) + " is none.");
        }
        return Double.parseDouble(value);
    }

    public double[] weights() {
        return weights;
    }

    public List<String> warnings() {
        return warnings;
    }
}
