package org.baryboot.estimation.classical.linear;

import org.baryboot.api.InvalidInputException;
import org.baryboot.api.RegressionRow;
import org.baryboot.api.Sample;
import org.baryboot.estimation.classical.parts.RowLoss;

/** The negative log-likelihoods of generalised linear models with their canonical links. */
public enum Family implements RowLoss {
    NORMAL,
    BINOMIAL,
    POISSON;

    @Override
    public Terms at(double eta, double response) {
        // One allocation site, which the compiler removes.
        double value;
        double slope;
        double bend;
        if (this == NORMAL) {
            slope = eta - response;
            value = slope * slope / 2;
            bend = 1;
        } else if (this == POISSON) {
            bend = Math.exp(eta);
            slope = bend - response;
            value = bend - response * eta;
        } else {
            // In terms of the less likely outcome, whose small chance 1 − p would round away.
            double odds = Math.exp(-Math.abs(eta));
            double chance = odds / (1 + odds);
            double share = eta > 0 ? 1 - response : response;
            value = Math.log1p(odds) + share * Math.abs(eta);
            slope = eta > 0 ? share - chance : chance - share;
            bend = chance / (1 + odds);
        }
        return new Terms(value, slope, bend);
    }

    @Override
    public double guess(double response) {
        return switch (this) {
            case NORMAL -> response;
            case BINOMIAL -> 0;
            case POISSON -> Math.log(response + 0.1);
        };
    }

    /** Returns the sample, after checking that this family can have its responses. */
    public Sample<RegressionRow> checked(Sample<RegressionRow> sample) {
        for (int i = 0; i < sample.size(); i++) {
            double response = sample.get(i).response();
            if (this == BINOMIAL && (response < 0 || response > 1)) {
                throw refusal(sample, i, "logistic regression needs 0, 1 or a proportion between them");
            }
            if (this == POISSON && response < 0) {
                throw refusal(sample, i, "Poisson regression needs counts or rates, which are never negative");
            }
        }
        return sample;
    }

    private static InvalidInputException refusal(Sample<RegressionRow> sample, int index, String need) {
        return new InvalidInputException("The response of " + sample.name(index) + " is "
                + sample.get(index).response() + ", but " + need + ".");
    }
}
