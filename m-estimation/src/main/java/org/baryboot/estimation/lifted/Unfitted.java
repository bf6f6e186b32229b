package org.baryboot.estimation.lifted;

import org.baryboot.api.NumericalException;
import org.baryboot.api.NumericalException.Reason;

/** Why there is no exact fit. Each text ends a sentence about the model θ(z) = θ₀ + Bz. */
final class Unfitted {
    private Unfitted() {}

    /** The solver's own texts advise the author of a model, and this one has none. */
    static NumericalException after(NumericalException failure) {
        return switch (failure.reason()) {
            case DIVERGED ->
                new NumericalException(
                        Reason.DIVERGED,
                        "its estimate diverges, as when the predictors separate the responses within a group.");
            case SINGULAR_HESSIAN -> undetermined();
            default -> new NumericalException(failure.reason(), "the solver found no smooth minimum of its loss.");
        };
    }

    static NumericalException undetermined() {
        return new NumericalException(
                Reason.SINGULAR_HESSIAN,
                "the data do not determine it, as when a group has too few rows, a predictor is constant within a group or is itself a covariate, or the predictors separate the responses of a group.");
    }

    static NumericalException corner() {
        return new NumericalException(Reason.NOT_CONVERGED, "its loss has a corner at the estimate.");
    }

    static NumericalException indefinite() {
        return new NumericalException(
                Reason.NOT_CONVERGED, "at its estimate, the losses of some observations are not convex.");
    }

    static NumericalException tooFewRows() {
        return new NumericalException(
                Reason.SINGULAR_HESSIAN, "it leaves too few observations to show the noise of an effect.");
    }
}
