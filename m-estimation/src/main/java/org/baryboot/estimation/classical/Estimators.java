package org.baryboot.estimation.classical;

import java.util.OptionalDouble;
import org.baryboot.api.Estimator;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.RegressionRow;
import org.baryboot.api.Row;
import org.baryboot.api.observations.InstrumentedRow;
import org.baryboot.estimation.classical.econometrics.CheckLossRegression;
import org.baryboot.estimation.classical.econometrics.TwoStage;
import org.baryboot.estimation.classical.linear.Family;
import org.baryboot.estimation.classical.linear.HuberRegression;
import org.baryboot.estimation.classical.linear.LinearEstimator;
import org.baryboot.estimation.classical.location.ColumnQuantile;
import org.baryboot.estimation.classical.location.GeometricMedian;
import org.baryboot.estimation.classical.location.HuberLocation;
import org.baryboot.estimation.classical.location.RowMean;
import org.baryboot.estimation.classical.parts.HuberLoss;

/**
 * The classical estimators of location and regression. Each estimate has one entry for each column of its rows. A
 * regression takes its design as given; {@link Table#regression} makes one with an intercept and coded factors.
 */
public final class Estimators {
    private Estimators() {}

    /** Returns the mean, which minimises ½‖θ − x‖². */
    public static Estimator<double[], Row> mean() {
        return RowMean::model;
    }

    /**
     * Returns the geometric median, which minimises ‖θ − x‖. On rows that lie on one line, such as those of one column,
     * it is the median along that line, and has no Hessian.
     */
    public static Estimator<double[], Row> geometricMedian() {
        return GeometricMedian::model;
    }

    /**
     * Returns the exact weighted quantile of each column. Where a whole interval minimises the check loss it is the
     * midpoint, as in R's type 2. It has no Hessian, and so no influence values.
     *
     * @param probability strictly between 0 and 1
     */
    public static Estimator<double[], Row> quantile(double probability) {
        requireProbability(probability);
        return sample -> ColumnQuantile.model(sample, probability);
    }

    /**
     * Returns the regression of a quantile, which minimises the check loss. Where several points do, it is one inside their
     * set. It has no Hessian, and so no influence values.
     *
     * @param probability strictly between 0 and 1
     */
    public static Estimator<double[], RegressionRow> quantileRegression(double probability) {
        requireProbability(probability);
        return new CheckLossRegression(probability);
    }

    /** Returns two-stage least squares. The first stage is that of the sample, and stays fixed in the replicates. */
    public static Estimator<double[], InstrumentedRow> instrumentalVariables() {
        return new TwoStage();
    }

    private static void requireProbability(double probability) {
        if (!(probability > 0 && probability < 1)) {
            throw new InvalidInputException(
                    "The quantile's probability is " + probability + "; give one strictly between 0 and 1.");
        }
    }

    /** Returns {@link #huber(double) Huber's location} with k = 1.345, which is 95% efficient on normal data. */
    public static Estimator<double[], Row> huber() {
        return huber(HuberLoss.USUAL_K);
    }

    /**
     * Returns Huber's location of each column. The loss is quadratic within k scales and linear beyond. A column's
     * scale is 1.4826 times its median absolute deviation in the sample, and stays fixed in the replicates.
     */
    public static Estimator<double[], Row> huber(double k) {
        return new HuberLocation(positive("k", k), OptionalDouble.empty());
    }

    /** Returns {@link #huber(double) Huber's location} with a known scale, the same for every column. */
    public static Estimator<double[], Row> huber(double k, double scale) {
        return new HuberLocation(positive("k", k), OptionalDouble.of(positive("scale", scale)));
    }

    /** Returns least squares, which minimises ½(y − x·β)². */
    public static Estimator<double[], RegressionRow> leastSquares() {
        return LinearEstimator.of(Family.NORMAL);
    }

    /** Returns {@link #huberRegression(double) Huber's regression} with k = 1.345. */
    public static Estimator<double[], RegressionRow> huberRegression() {
        return huberRegression(HuberLoss.USUAL_K);
    }

    /**
     * Returns the regression whose loss is quadratic for residuals within k scales and linear beyond. The scale is the
     * fit's own median absolute residual over 0.6745, as in R's {@code rlm}, and stays fixed in the replicates.
     */
    public static Estimator<double[], RegressionRow> huberRegression(double k) {
        return new HuberRegression(positive("k", k), OptionalDouble.empty());
    }

    /** Returns {@link #huberRegression(double) Huber's regression} with a known scale of the residuals. */
    public static Estimator<double[], RegressionRow> huberRegression(double k, double scale) {
        return new HuberRegression(positive("k", k), OptionalDouble.of(positive("scale", scale)));
    }

    /** Returns logistic regression, which minimises log(1 + exp(x·β)) − y x·β, for responses from 0 to 1. */
    public static Estimator<double[], RegressionRow> logistic() {
        return LinearEstimator.of(Family.BINOMIAL);
    }

    /** Returns Poisson regression, which minimises exp(x·β) − y x·β, for responses that are not negative. */
    public static Estimator<double[], RegressionRow> poissonRegression() {
        return LinearEstimator.of(Family.POISSON);
    }

    /**
     * Returns one of the regressions above, in which a predictor has the coefficient 1 and no entry, as the logarithm of
     * an exposure has in a Poisson regression.
     */
    public static Estimator<double[], RegressionRow> withOffset(
            Estimator<double[], RegressionRow> regression, String predictor) {
        if (!(regression instanceof LinearEstimator linear)) {
            throw new InvalidInputException("Only a regression of Estimators can be given an offset, and only one.");
        }
        return sample -> linear.model(sample, predictor);
    }

    private static double positive(String name, double value) {
        if (!(value > 0 && Double.isFinite(value))) {
            throw new InvalidInputException("Huber's " + name + " is " + value + "; give a positive number.");
        }
        return value;
    }
}
