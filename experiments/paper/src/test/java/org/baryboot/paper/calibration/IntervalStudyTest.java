package org.baryboot.paper.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.baryboot.paper.calibration.Simulated.row;
import static org.baryboot.paper.calibration.Simulated.sample;

import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.TDistribution;
import org.baryboot.api.Estimator;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.RegressionRow;
import org.baryboot.api.Row;
import org.baryboot.api.Sample;
import org.baryboot.api.internal.text.Words;
import org.baryboot.estimation.ConfidenceSet;
import org.baryboot.estimation.Fit;
import org.baryboot.estimation.Interval;
import org.baryboot.estimation.IntervalType;
import org.baryboot.estimation.Method;
import org.baryboot.estimation.Sandwich;
import org.baryboot.estimation.classical.Estimators;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The coverage and the width of 95% intervals and bands on tables. Every entry that is checked is truly 0. */
class IntervalStudyTest {
    private static final double LEVEL = 0.95;
    private static final double PROMISED = 0.93;

    /** The last entry of the estimate is the one whose interval is checked. */
    record Setting(String name, Function<Random, Fit<double[]>> fit) {
        @Override
        public String toString() {
            return name;
        }
    }

    static List<Setting> regressions() {
        int n = Study.IS_TUNING ? 22 : 30;
        return List.of(
                line(n, 5, 0, 0),
                line(n, 1, 0, 1),
                line(n, 1, 1, 0),
                line(n, 1, 1, 0.5),
                line(n, 1, 1, 1),
                line(n, 3, 1, 0.5),
                logistic(n * 5 / 3));
    }

    static List<Setting> clusters() {
        return Study.IS_TUNING
                ? List.of(arms(3, 4, 1), arms(3, 7, 1), arms(5, 5, 1), arms(3, 7, 2))
                : List.of(arms(3, 3, 1), arms(3, 5, 1), arms(4, 4, 1), arms(3, 9, 1), arms(6, 6, 1), arms(3, 9, 2));
    }

    static List<Setting> means() {
        int n = Study.IS_TUNING ? 15 : 20;
        return List.of(
                mean("Gaussian", n, Random::nextGaussian),
                mean("exponential", n, random -> random.nextExponential() - 1),
                mean("lognormal", n, random -> Math.exp(random.nextGaussian()) - Math.exp(0.5)),
                strata(n * 3 / 2));
    }

    @ParameterizedTest
    @MethodSource("regressions")
    void wildCoversNoLessThanHc3(Setting setting) {
        Study.Rates rates = run(setting);

        assertThat(rates.of("auto")).isGreaterThanOrEqualTo(rates.of("HC3"));
        rates.assertAtLeast("bands", PROMISED);
    }

    @ParameterizedTest
    @MethodSource("clusters")
    void wildCoversWithFewUnequalClusters(Setting setting) {
        run(setting).assertAtLeast("auto", PROMISED);
    }

    @ParameterizedTest
    @MethodSource("means")
    void autoCoversAMeanNoLessThanTheDefault(Setting setting) {
        Study.Rates rates = run(setting);

        rates.assertAtLeast("auto", Math.max(0.91, rates.of("refit")));
    }

    private static Study.Rates run(Setting setting) {
        Queue<Double> widths = new ConcurrentLinkedQueue<>();
        Study.Rates rates = Study.run(setting.name, 100, 2000, (random, bootstrap, events) -> {
            Fit<double[]> fit = setting.fit.apply(random);
            int last = fit.entries().length - 1;
            ConfidenceSet<?> chosen = bootstrap.withMethod(Method.AUTO).run(fit);
            Interval limits =
                    chosen.intervals().at(IntervalType.STUDENTIZED, LEVEL).get(last);
            Interval plain = bootstrap
                    .run(fit)
                    .intervals()
                    .at(IntervalType.PERCENTILE, LEVEL)
                    .get(last);
            double student =
                    new TDistribution(null, fit.size() - last - 1).inverseCumulativeProbability((1 + LEVEL) / 2)
                            * fit.standardErrors(Sandwich.HC3)[last];
            events.put("refit", plain.contains(0));
            events.put("refit infinite", Double.isInfinite(plain.lower()));
            events.put("HC3", Math.abs(limits.estimate()) <= student);
            events.put("auto", limits.contains(0));
            events.put("bands", bootstrap.bands(fit).at(LEVEL).stream().allMatch(band -> band.contains(0)));
            widths.add((limits.upper() - limits.lower()) / 2 / student);
        });
        Study.print(Words.format(
                "  median width over that of HC3: %.2f",
                widths.stream().sorted().toList().get(widths.size() / 2)));
        return rates;
    }

    private static <X> Fit<double[]> fit(Estimator<double[], X> estimator, Sample<X> sample) {
        return Fit.of(estimator, sample, ParallelLoop.sequential());
    }

    /** The noise grows with a power of the size of the last predictor. */
    private static Setting line(int n, int predictors, double logSpread, double power) {
        return new Setting(
                Words.format(
                        "n = %d, %d %s predictors, noise as the last to the power %s",
                        n, predictors, logSpread == 0 ? "Gaussian" : "lognormal", Words.exact(power)),
                random -> fit(Estimators.leastSquares(), sample(n, i -> {
                    double[] x = row(
                                    1 + predictors,
                                    () -> logSpread == 0
                                            ? random.nextGaussian()
                                            : Math.exp(logSpread * random.nextGaussian()))
                            .toArray();
                    x[0] = 1;
                    return new RegressionRow(
                            random.nextGaussian() * Math.pow(Math.abs(x[predictors]), power), Row.of(x));
                })));
    }

    private static Setting logistic(int n) {
        return new Setting(
                "logistic, n = " + n + ", an arm of a fifth",
                random -> Stream.generate(() -> sample(
                                n,
                                i -> new RegressionRow(
                                        random.nextInt(2), Row.of(1, random.nextGaussian(), i < n / 5 ? 1 : 0))))
                        .filter(sample -> sample.observations().stream()
                                        .limit(n / 5)
                                        .map(RegressionRow::response)
                                        .distinct()
                                        .count()
                                > 1)
                        .map(sample -> fit(Estimators.logistic(), sample))
                        .findFirst()
                        .orElseThrow());
    }

    /** Clusters have 3 to 40 rows, and a share of the noise in common. */
    private static Setting arms(int treated, int controls, double spread) {
        return new Setting(
                treated + " against " + controls + " unequal clusters, the first " + Words.exact(spread)
                        + " times as wide",
                random -> {
                    List<RegressionRow> rows = new ArrayList<>();
                    List<String> labels = new ArrayList<>();
                    for (int cluster = 0; cluster < treated + controls; cluster++) {
                        double common = 0.6 * random.nextGaussian();
                        for (long size = Math.round(3 * Math.pow(40 / 3.0, random.nextDouble())); size > 0; size--) {
                            rows.add(new RegressionRow(
                                    (cluster < treated ? spread : 1) * (common + random.nextGaussian()),
                                    Row.of(1, cluster < treated ? 1 : 0)));
                            labels.add("c" + cluster);
                        }
                    }
                    return fit(Estimators.leastSquares(), Sample.of(rows).withClusters(labels));
                });
    }

    private static Setting mean(String law, int n, ToDoubleFunction<Random> value) {
        return new Setting(
                law + " mean, n = " + n,
                random -> fit(Estimators.mean(), sample(n, i -> Row.of(value.applyAsDouble(random)))));
    }

    private static Setting strata(int count) {
        return new Setting(
                "mean of " + count + " strata of two",
                random -> fit(
                        Estimators.mean(),
                        sample(2 * count, i -> Row.of(random.nextGaussian()))
                                .withStrata(Simulated.labels(2 * count, i -> i / 2))));
    }
}
