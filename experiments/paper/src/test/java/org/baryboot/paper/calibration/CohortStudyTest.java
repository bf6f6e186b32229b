package org.baryboot.paper.calibration;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.baryboot.api.Estimator;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.Sample;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.api.internal.text.Words;
import org.baryboot.estimation.Bootstrap;
import org.baryboot.estimation.Covariates;
import org.baryboot.estimation.Effect;
import org.baryboot.estimation.ObservedTest;
import org.baryboot.estimation.TermTest;
import org.baryboot.estimation.classical.Table;
import org.baryboot.geometry.BarycenterEstimator;
import org.baryboot.geometry.BuresWasserstein;
import org.baryboot.geometry.MatrixMeans;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The level of the draws that refit nothing, at the least size that has them and just below it. */
class CohortStudyTest {
    private static final int FEWEST = 500;

    /** These have 325 entries, and narrower vectors are refitted at any size. */
    private static final int REGIONS = 25;

    private static final int QUICK_TRIALS = 8;

    private final ObservedStudyTest links = new ObservedStudyTest();

    private static void assumeFull() {
        assumeTrue(Study.IS_FULL, "The quick study of the links has too few regions for these draws.");
    }

    @ParameterizedTest
    @CsvSource({
        "EQUAL_SPREADS, 500",
        "SMALL_GROUP_WIDER, 499",
        "SMALL_GROUP_WIDER, 500",
        "SMALL_GROUP_NARROWER, 500",
        "SPREAD_GROWS_WITH_SKEWED_COVARIATE, 499",
        "SPREAD_GROWS_WITH_SKEWED_COVARIATE, 6000",
        "THREE_WEIGHTED_GROUPS, 499",
        "THREE_WEIGHTED_GROUPS, 500"
    })
    void matrices(NullSample.Design design, int n) {
        assumeFull();
        links.matrices(design, n);
    }

    @ParameterizedTest
    @EnumSource(names = {"BAND_PASSED", "MIXED_UNITS"})
    void series(ObservedStudyTest.Series design) {
        assumeFull();
        links.series(design, FEWEST);
    }

    @ParameterizedTest
    @CsvSource({"EQUAL_SPREADS, 499", "EQUAL_SPREADS, 500", "SMALL_GROUP_NARROWER, 500"})
    void graphs(ObservedStudyTest.Connectomes design, int n) {
        assumeFull();
        links.graphs(design, n);
    }

    @Test
    void aChangeInSomeLinksIsNotReportedInOthers() {
        assumeFull();
        links.aChangeInSomeLinksIsNotReportedInOthers(FEWEST);
    }

    /** The leverages are near their limit, the sites differ in size, mean and spread, and a few subjects are far noisier than the rest. */
    @Test
    void manyUnequalSitesAndNoisySubjects() {
        Population population = Population.of("abide", REGIONS);
        int members = population.matrices.size();
        List<String> sites = Simulated.labels(FEWEST, i -> (int) (28 * Math.pow((double) i / FEWEST, 1.5)));
        Study.Rates rates =
                Study.run("abide, 28 unequal sites, n = " + FEWEST, QUICK_TRIALS, 1000, (random, bootstrap, events) -> {
                    int[] offsets = random.ints(28, 0, members).toArray();
                    double[] x = sites.stream()
                            .mapToDouble(site -> random.nextDouble() < 0.2 + 0.01 * Integer.parseInt(site) ? 1 : 0)
                            .toArray();
                    Sample<HermitianMatrix> sample = Simulated.sample(FEWEST, i -> {
                        int site = Integer.parseInt(sites.get(i));
                        double spread = (1 + site % 3 * 0.3) * (1 + 0.3 * x[i]) * Math.exp(0.4 * random.nextGaussian());
                        return population.mixedEntries(Vectors.plus(
                                Vectors.axis(members, offsets[site]),
                                spread,
                                Vectors.axis(members, random.nextInt(members))));
                    });
                    Covariates covariates = Covariates.of(
                                    Table.empty().withNumbers("x", x).withText("site", sites))
                            .testing("x")
                            .adjustingFor("site");
                    recordLinks(regress(bootstrap, MatrixMeans.euclidean(), sample, covariates), events);
                });
        rates.shares().keySet().forEach(event -> rates.assertAtMost(event, Study.LEVEL));
    }

    /** About 130 equal observations would carry this effect, which is near the least. */
    @Test
    void aSkewedCovariateWithWhichTheSpreadGrows() {
        assumeFull();
        int n = 1400;
        Population population = Population.of("fmri", REGIONS);
        int members = population.matrices.size();
        Study.Rates rates = Study.run("fmri, gamma covariate, n = " + n, 0, 600, (random, bootstrap, events) -> {
            double[] x = DoubleStream.generate(() -> DoubleStream.generate(random::nextExponential)
                            .limit(4)
                            .sum())
                    .limit(n)
                    .toArray();
            Sample<HermitianMatrix> sample = Simulated.sample(
                    n,
                    i -> population.mixedEntries(
                            Vectors.times(1 + x[i] / 8, Vectors.axis(members, random.nextInt(members)))));
            recordLinks(
                    regress(
                            bootstrap,
                            MatrixMeans.euclidean(),
                            sample,
                            Covariates.of(Table.empty().withNumbers("x", x)).testing("x")),
                    events);
        });
        rates.shares().keySet().forEach(event -> rates.assertAtMost(event, Study.LEVEL));
    }

    @Test
    void theBarycenter() {
        Population population = Population.of("abide", REGIONS);
        Study.Rates rates = Study.run(
                "abide, barycenter, small group wider, n = " + FEWEST,
                QUICK_TRIALS,
                400,
                (random, bootstrap, events) -> {
                    NullSample sample = new NullSample(
                            NullSample.Design.SMALL_GROUP_WIDER, FEWEST, population.matrices.size(), true, random);
                    TermTest test = regress(
                            bootstrap,
                            BuresWasserstein.barycenter(),
                            sample.matrices(population::mixed),
                            sample.covariates());
                    events.put("overall", test.overallPValue() <= Study.LEVEL);
                    events.put("distance", test.pValue() <= Study.LEVEL);
                    recordEntries(test.effects().get(0), events);
                });
        rates.shares().keySet().forEach(event -> rates.assertAtMost(event, Study.LEVEL));
    }

    @ParameterizedTest
    @CsvSource({"LOG_MOTION, 3", "ONE_LINK_CURVED_IN_AGE, 6", "ARTEFACT_AT_ONE_SITE, 5"})
    void aWrongHeadlineSeldomGoesUnwarned(CheckedSample.Confounded design, double size) {
        Population population = Population.of("abide", REGIONS);
        Study.run(
                        "cohort, confounded: " + Words.name(design),
                        QUICK_TRIALS,
                        200,
                        (random, bootstrap, events) -> ModelStudyTest.record(
                                CheckedSample.of(design, size, population, random), bootstrap, events))
                .assertAtMost("unwarned finding", 0.1);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aSoundStudyIsSeldomWarned(boolean hasEffect) {
        Population population = Population.of("abide", REGIONS);
        Study.run(
                        "cohort, sound" + (hasEffect ? ", with an effect" : ", without"),
                        QUICK_TRIALS,
                        200,
                        (random, bootstrap, events) -> ModelStudyTest.record(
                                CheckedSample.of(
                                        CheckedSample.Sound.SITES_AND_ADJUSTERS, hasEffect, 7, population, random),
                                bootstrap,
                                events))
                .assertAtMost("warning", Study.LEVEL);
    }

    private static TermTest regress(
            Bootstrap bootstrap,
            Estimator<HermitianMatrix, HermitianMatrix> estimator,
            Sample<HermitianMatrix> sample,
            Covariates covariates) {
        return bootstrap
                .withEstimateEffects(estimator instanceof BarycenterEstimator)
                .withReplicates(Math.min(199, bootstrap.replicates()))
                .regress(estimator, sample, covariates)
                .test("x");
    }

    private static void recordLinks(TermTest term, Map<String, Boolean> events) {
        ObservedTest test = term.observed().orElseThrow();
        events.put("headline", test.pValue() <= Study.LEVEL);
        events.put("whole", test.wholePValue() <= Study.LEVEL);
        recordEntries(test.effects().get(0), events);
        events.put("nodes", test.effects().get(0).nodes().stream().anyMatch(node -> node.pValue() <= Study.LEVEL));
    }

    private static void recordEntries(Effect effect, Map<String, Boolean> events) {
        events.put("entries", Study.anyRejects(effect.pValues()));
        events.put("discoveries", Study.anyRejects(effect.qValues()));
    }
}
