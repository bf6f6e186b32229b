package org.baryboot.estimation.classical.parts;

/** The loss of one response as a function of its linear predictor η. */
public interface RowLoss {
    /** The loss and its first two derivatives in η. They share their costliest terms, so they come together. */
    record Terms(double value, double slope, double bend) {}

    Terms at(double eta, double response);

    /** Returns a value of η that suits this response, from which the solver's start is fitted. */
    default double guess(double response) {
        return response;
    }
}
