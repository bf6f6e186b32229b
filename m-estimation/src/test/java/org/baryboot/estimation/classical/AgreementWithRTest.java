package org.baryboot.estimation.classical;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.baryboot.estimation.classical.Fits.assertRelative;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import org.baryboot.api.Estimator;
import org.baryboot.api.Model;
import org.baryboot.api.ParameterSpace;
import org.baryboot.api.RegressionRow;
import org.baryboot.api.Row;
import org.baryboot.api.Sample;
import org.baryboot.estimation.Fit;
import org.junit.jupiter.api.Test;

/** Estimates and HC0 errors against reference.csv, which reference.R made. */
class AgreementWithRTest {
    private static final double TOLERANCE = 1e-8;
    private static final List<String> PREDICTORS = List.of("dose", "year", "tiny", "soil");
    private static final Table DATA = data();

    private static List<String[]> read(String name) {
        try (InputStream in = AgreementWithRTest.class.getResourceAsStream(name)) {
            return new String(in.readAllBytes(), UTF_8)
                    .lines()
                    .map(line -> line.split(",", -1))
                    .toList();
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    private static List<String> text(List<String[]> lines, int column) {
        return lines.stream().map(line -> line[column]).toList();
    }

    private static double[] numbers(List<String[]> lines, int column) {
        return text(lines, column).stream().mapToDouble(Double::parseDouble).toArray();
    }

    private static Table data() {
        List<String[]> lines = read("data.csv");
        List<String[]> body = lines.subList(1, lines.size());
        Table table = Table.empty();
        for (int j = 0; j < lines.get(0).length; j++) {
            String name = lines.get(0)[j];
            table = Character.isLetter(body.get(0)[j].charAt(0))
                    ? table.withText(name, text(body, j))
                    : table.withNumbers(name, numbers(body, j));
        }
        return table;
    }

    private static <X> void agrees(String name, Estimator<double[], X> estimator, Sample<X> sample) {
        List<String[]> reference = read("reference.csv").stream()
                .filter(line -> line[0].equals(name))
                .toList();
        Fit<double[]> fit = Fit.of(estimator, sample);
        assertThat(fit.space().entryNames()).isEqualTo(text(reference, 1));
        assertRelative(fit.estimate(), numbers(reference, 2), TOLERANCE);
        assertThat(fit.hasInfluence()).isEqualTo(Double.isFinite(numbers(reference, 3)[0]));
        if (fit.hasInfluence()) {
            assertRelative(fit.standardErrors(), numbers(reference, 3), TOLERANCE);
        }
    }

    private static <X> void agreesWithAndWithoutWeights(
            String name, Estimator<double[], X> estimator, Sample<X> sample) {
        agrees(name, estimator, sample);
        agrees(name + " weighted", estimator, sample.withWeights(DATA.numbers("weight")));
    }

    private static Sample<RegressionRow> regression(String response) {
        return DATA.regression(response, PREDICTORS);
    }

    @Test
    void leastSquaresIsLm() {
        agreesWithAndWithoutWeights("least-squares", Estimators.leastSquares(), regression("yield"));
        agrees("no intercept", Estimators.leastSquares(), DATA.regressionWithoutIntercept("yield", PREDICTORS));
    }

    @Test
    void logisticAndPoissonAreGlm() {
        agreesWithAndWithoutWeights("logistic", Estimators.logistic(), regression("cured"));
        agreesWithAndWithoutWeights("poisson-regression", Estimators.poissonRegression(), regression("count"));
    }

    @Test
    void huberRegressionIsRlm() {
        agrees("huber-regression", Estimators.huberRegression(), regression("yield"));
    }

    @Test
    void locationsAgree() {
        Sample<Row> rows = DATA.rows(List.of("dose", "yield", "count"));
        agrees("mean", Estimators.mean(), rows);
        agrees("huber", Estimators.huber(), rows);
        agrees("geometric-median", Estimators.geometricMedian(), rows);
        agreesWithAndWithoutWeights("quantile", Estimators.quantile(0.25), rows);
    }

    @Test
    void quantileRegressionIsRq() {
        agreesWithAndWithoutWeights("quantile-regression", Estimators.quantileRegression(0.3137), regression("yield"));
    }

    @Test
    void theGenericSolverOfCornersIsRqToo() {
        Estimator<double[], RegressionRow> generic = sample -> {
            Model<double[], RegressionRow> own =
                    Estimators.quantileRegression(0.3137).model(sample);
            return Model.of(own.space(), own.loss())
                    .withGradient(own.gradient().orElseThrow())
                    .nonSmooth();
        };

        agreesWithAndWithoutWeights("quantile-regression", generic, regression("yield"));
    }

    @Test
    void instrumentalVariablesAreTwoStagesOfLm() {
        agreesWithAndWithoutWeights(
                "instrumental-variables",
                Estimators.instrumentalVariables(),
                DATA.instrumented("yield", List.of("count", "year"), List.of("dose", "tiny", "year", "soil"), true));
    }

    @Test
    void equationsWithoutAJacobianAreGlm() {
        Estimator<double[], RegressionRow> scores = sample -> Model.ofEquations(
                ParameterSpace.euclidean(sample.get(0).predictors().columns()),
                (beta, row) -> row.predictors()
                        .times(row.response() - Math.exp(row.predictors().dot(beta))));

        agreesWithAndWithoutWeights("poisson-regression", scores, regression("count"));
    }
}
