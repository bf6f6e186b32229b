import org.baryboot.api.EstimatorProvider;
import org.baryboot.api.SchemeProvider;
import org.baryboot.estimation.classical.provider.BuiltInEstimator;
import org.jspecify.annotations.NullMarked;

/** The bootstrap engine, intervals and tests, the plugin catalog, and the classical estimators. */
@NullMarked
module org.baryboot.estimation {
    requires transitive org.baryboot.api;
    requires commons.math3;
    requires static com.google.guice;
    requires static jakarta.inject;

    exports org.baryboot.estimation;
    exports org.baryboot.estimation.classical;
    exports org.baryboot.estimation.review;

    uses EstimatorProvider;
    uses SchemeProvider;
    uses org.baryboot.api.internal.math.FloatProducts;

    provides EstimatorProvider with
            BuiltInEstimator.Mean,
            BuiltInEstimator.GeometricMedian,
            BuiltInEstimator.Quantile,
            BuiltInEstimator.Huber,
            BuiltInEstimator.LeastSquares,
            BuiltInEstimator.HuberRegression,
            BuiltInEstimator.Logistic,
            BuiltInEstimator.PoissonRegression,
            BuiltInEstimator.QuantileRegression,
            BuiltInEstimator.InstrumentalVariables;
}
