package org.baryboot.estimation.solver;

import org.baryboot.api.InvalidInputException;
import org.baryboot.api.NumericalException;
import org.baryboot.api.NumericalException.Reason;

/** Why a minimisation has no answer. The texts hold no figures, so that failed replicates can be counted by cause. */
public final class Failures {
    private Failures() {}

    static NumericalException singular() {
        return new NumericalException(
                Reason.SINGULAR_HESSIAN,
                "The Hessian is singular: the loss is flat in some direction, so the estimate is not unique. Look for collinear columns, or for a coefficient that too few observations determine.");
    }

    static NumericalException diverged() {
        return new NumericalException(
                Reason.DIVERGED,
                "The estimate diverges: the loss keeps falling as it grows, as it does in a regression whose predictors separate the responses. If the loss has a minimum, start nearer to it with Model.withStart.");
    }

    static NumericalException corner() {
        return new NumericalException(
                Reason.SINGULAR_HESSIAN,
                "The loss has a corner at the estimate. It has no Hessian there, and Newton's method may have stopped short of the minimum; mark the model with Model.nonSmooth.");
    }

    static InvalidInputException asymmetric() {
        return new InvalidInputException(
                "The derivative of the estimator's gradient is not symmetric, so it is the gradient of no loss. Correct it, or give estimating equations to Model.ofEquations.");
    }

    static NumericalException unsolved() {
        return new NumericalException(
                Reason.NOT_CONVERGED,
                "The solver found no root of the equations. They may have none, not be smooth, or need a nearer start from Model.withStart.");
    }

    static NumericalException singularJacobian() {
        return new NumericalException(
                Reason.SINGULAR_HESSIAN,
                "The Jacobian of the equations is singular, so they do not determine the estimate. Look for collinear columns, for equations that jump, or for a coefficient that too few observations determine.");
    }

    static NumericalException separated() {
        return new NumericalException(
                Reason.DIVERGED,
                "The estimate diverges: the loss keeps falling as it grows. In a regression, some predictors separate the responses perfectly; drop them or merge rare levels.");
    }

    public static NumericalException notConverged() {
        return new NumericalException(
                Reason.NOT_CONVERGED,
                "The solver did not converge. The loss may have no minimum, disagree with its derivatives, have corners (Model.nonSmooth), or need a better starting point (Model.withStart).");
    }

    static NumericalException saddle() {
        return new NumericalException(
                Reason.NOT_CONVERGED,
                "The solver stopped at a saddle or a maximum of the loss; give the model another starting point with Model.withStart.");
    }

    static NumericalException badStart() {
        return new NumericalException(
                Reason.NOT_FINITE,
                "The model is not finite where the solver starts; give it a starting point inside its domain with Model.withStart, or rescale the data if its values are extreme.");
    }
}
