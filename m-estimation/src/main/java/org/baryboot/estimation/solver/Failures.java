package org.baryboot.estimation.solver;

import org.baryboot.api.NumericalException;
import org.baryboot.api.NumericalException.Reason;

/** Why a minimisation has no answer. The texts hold no figures, so that failed replicates can be counted by cause. */
public final class Failures {
    private Failures() {}

    static NumericalException singular() {
        return new NumericalException(
                Reason.SINGULAR_HESSIAN,
                "The Hessian is singular: the loss is flat in some direction, so the estimate is not unique. Look for"
                        + " collinear columns, or for a coefficient that too few observations determine.");
    }

    static NumericalException diverged() {
        return new NumericalException(
                Reason.DIVERGED,
                "The estimate diverges: the loss keeps falling as it grows. In a regression, some predictors separate"
                        + " the responses perfectly; drop them or merge rare levels.");
    }

    public static NumericalException notConverged() {
        return new NumericalException(
                Reason.NOT_CONVERGED,
                "The solver did not converge. The loss may have no minimum, not be smooth, disagree with its"
                        + " derivatives, or need a better starting point.");
    }

    static NumericalException saddle() {
        return new NumericalException(
                Reason.NOT_CONVERGED,
                "The solver stopped at a saddle or a maximum of the loss; give the model another starting point.");
    }

    static NumericalException badStart() {
        return new NumericalException(
                Reason.NOT_FINITE,
                "The loss is not finite where the solver starts; give the model a starting point inside its domain,"
                        + " or rescale the data if its values are extreme.");
    }
}
