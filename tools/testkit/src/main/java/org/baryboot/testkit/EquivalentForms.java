package org.baryboot.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.abort;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.baryboot.api.Model;
import org.baryboot.api.NumericalException;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.Sample;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.estimation.Fit;
import org.baryboot.estimation.Sandwich;
import org.junit.jupiter.api.DynamicTest;

/** The check that a model has the same standard errors from its loss alone, from its derivatives, and as equations. */
final class EquivalentForms<P, X> {
    /** A loss alone costs the square of this for each observation. */
    static final int MOST_COORDINATES = 60;

    private static final double TOLERANCE = 2e-3;

    /** An entry with less than this share of the largest error counts as constant. */
    private static final double CONSTANT = 1e-6;

    private final Model<P, X> model;
    private final Sample<X> sample;
    private final Fit<P> fit;

    EquivalentForms(Model<P, X> model, Sample<X> sample, Fit<P> fit) {
        this.model = model;
        this.sample = sample;
        this.fit = fit;
    }

    Stream<DynamicTest> all() {
        Map<String, Model<P, X>> forms = new LinkedHashMap<>();
        if (model.hasLoss()) {
            Model<P, X> plain = Model.of(model.space(), model.loss());
            forms.put("the loss alone", plain);
            model.gradient()
                    .ifPresent(gradient -> forms.put("the loss and its gradient", plain.withGradient(gradient)));
        }
        model.gradient()
                .ifPresent(gradient -> forms.put("the equations alone", Model.ofEquations(model.space(), gradient)));
        return forms.entrySet().stream()
                .map(form -> dynamicTest(
                        "standard errors equal those from " + form.getKey(), () -> agrees(declared(form.getValue()))));
    }

    /** A loss implies its design, which is thereby checked. Equations may be given any, and any model may be called a location. */
    private Model<P, X> declared(Model<P, X> form) {
        return model.isLocation()
                ? form.asLocation()
                : model.design()
                        .filter(rows -> !model.hasLoss())
                        .map(form::withDesign)
                        .orElse(form);
    }

    private void agrees(Model<P, X> form) {
        Fit<P> other;
        try {
            // Only the estimate is kept of the model's own solver.
            other = Fit.of(
                    same -> form.withSolver((weights, loop) -> fit::estimate), sample, ParallelLoop.sequential());
            other.standardErrors();
        } catch (NumericalException singular) {
            other = abort("This form has no standard errors. " + singular.getMessage());
        }
        for (Sandwich type : Sandwich.values()) {
            double[] expected = other.standardErrors(type);
            double[] actual = fit.standardErrors(type);
            double least = CONSTANT * Vectors.largestSize(expected);
            for (int j = 0; j < expected.length; j++) {
                assertEquals(
                        expected[j],
                        actual[j],
                        TOLERANCE * expected[j] + least,
                        type.name() + " of " + model.space().entryNames().get(j)
                                + "; if HC0 agrees and this does not, the rows of Model.withDesign lack the root of the loss's curvature");
            }
        }
    }
}
