package org.baryboot.estimation.classical.provider;

import java.util.List;
import java.util.function.Function;
import org.baryboot.api.Estimator;
import org.baryboot.api.EstimatorProvider;
import org.baryboot.api.Option;
import org.baryboot.api.OptionValues;
import org.baryboot.api.RegressionRow;
import org.baryboot.api.Row;
import org.baryboot.api.observations.InstrumentedRow;
import org.baryboot.estimation.classical.Estimators;

/** An estimator of {@link Estimators} under its name. The service loader needs a class for each. */
public abstract class BuiltInEstimator<X> implements EstimatorProvider<X> {
    private static final Option<Double> PROBABILITY = Option.number(
                    "probability", "Share of the data below the quantile.")
            .requiring("a number strictly between 0 and 1", share -> share > 0 && share < 1)
            .withDefault(0.5);
    private static final Option<Double> K = positive("huber-k", "Number of scales beyond which the loss is linear.")
            .withDefault(1.345);
    private static final Option<Double> SCALE =
            positive("huber-scale", "Scale of the residuals; by default from their median size.");

    private static final Option<String> OFFSET = Option.text(
            "offset", "Column that is added to the linear predictor, such as the logarithm of an exposure.");

    private final String name;
    private final String description;
    private final Class<X> observationType;
    private final List<Option<?>> options;
    private final Function<OptionValues, Estimator<double[], X>> factory;

    private BuiltInEstimator(
            String name,
            String description,
            Class<X> observationType,
            List<Option<?>> options,
            Function<OptionValues, Estimator<double[], X>> factory) {
        this.name = name;
        this.description = description;
        this.observationType = observationType;
        this.options = options;
        this.factory = factory;
    }

    private static Estimator<double[], RegressionRow> offset(
            Estimator<double[], RegressionRow> regression, OptionValues values) {
        return values.find(OFFSET)
                .map(column -> Estimators.withOffset(regression, column))
                .orElse(regression);
    }

    private static Option<Double> positive(String name, String description) {
        return Option.number(name, description).requiring("a positive number", value -> value > 0);
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public String description() {
        return description;
    }

    @Override
    public Class<X> observationType() {
        return observationType;
    }

    @Override
    public List<Option<?>> options() {
        return options;
    }

    @Override
    public Estimator<?, X> create(OptionValues values) {
        return factory.apply(values);
    }

    public static final class Mean extends BuiltInEstimator<Row> {
        public Mean() {
            super("mean", "The mean of each column.", Row.class, List.of(), values -> Estimators.mean());
        }
    }

    public static final class GeometricMedian extends BuiltInEstimator<Row> {
        public GeometricMedian() {
            super(
                    "geometric-median",
                    "The point with the least sum of distances to the rows.",
                    Row.class,
                    List.of(),
                    values -> Estimators.geometricMedian());
        }
    }

    public static final class Quantile extends BuiltInEstimator<Row> {
        public Quantile() {
            super(
                    "quantile",
                    "A quantile of each column; by default the median.",
                    Row.class,
                    List.of(PROBABILITY),
                    values -> Estimators.quantile(values.get(PROBABILITY)));
        }
    }

    public static final class Huber extends BuiltInEstimator<Row> {
        public Huber() {
            super(
                    "huber",
                    "Huber's robust location of each column.",
                    Row.class,
                    List.of(K, SCALE),
                    values -> values.find(SCALE)
                            .map(scale -> Estimators.huber(values.get(K), scale))
                            .orElseGet(() -> Estimators.huber(values.get(K))));
        }
    }

    public static final class LeastSquares extends BuiltInEstimator<RegressionRow> {
        public LeastSquares() {
            super(
                    "least-squares",
                    "Linear regression by least squares.",
                    RegressionRow.class,
                    List.of(OFFSET),
                    values -> offset(Estimators.leastSquares(), values));
        }
    }

    public static final class HuberRegression extends BuiltInEstimator<RegressionRow> {
        public HuberRegression() {
            super(
                    "huber-regression",
                    "Linear regression that resists outlying responses.",
                    RegressionRow.class,
                    List.of(K, SCALE, OFFSET),
                    values -> offset(
                            values.find(SCALE)
                                    .map(scale -> Estimators.huberRegression(values.get(K), scale))
                                    .orElseGet(() -> Estimators.huberRegression(values.get(K))),
                            values));
        }
    }

    public static final class Logistic extends BuiltInEstimator<RegressionRow> {
        public Logistic() {
            super(
                    "logistic",
                    "Logistic regression of a binary response or a proportion.",
                    RegressionRow.class,
                    List.of(OFFSET),
                    values -> offset(Estimators.logistic(), values));
        }
    }

    public static final class PoissonRegression extends BuiltInEstimator<RegressionRow> {
        public PoissonRegression() {
            super(
                    "poisson-regression",
                    "Log-linear regression of counts.",
                    RegressionRow.class,
                    List.of(OFFSET),
                    values -> offset(Estimators.poissonRegression(), values));
        }
    }

    public static final class QuantileRegression extends BuiltInEstimator<RegressionRow> {
        public QuantileRegression() {
            super(
                    "quantile-regression",
                    "Linear regression of a quantile; by default of the median.",
                    RegressionRow.class,
                    List.of(PROBABILITY),
                    values -> Estimators.quantileRegression(values.get(PROBABILITY)));
        }
    }

    public static final class InstrumentalVariables extends BuiltInEstimator<InstrumentedRow> {
        public InstrumentalVariables() {
            super(
                    "instrumental-variables",
                    "Linear regression by two-stage least squares.",
                    InstrumentedRow.class,
                    List.of(),
                    values -> Estimators.instrumentalVariables());
        }
    }
}
