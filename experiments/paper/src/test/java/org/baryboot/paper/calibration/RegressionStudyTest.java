package org.baryboot.paper.calibration;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.PublicData;
import org.baryboot.api.Sample;
import org.baryboot.api.internal.text.Words;
import org.baryboot.estimation.Bootstrap;
import org.baryboot.estimation.Covariates;
import org.baryboot.estimation.Effect;
import org.baryboot.estimation.ObservedTest;
import org.baryboot.estimation.TermTest;
import org.baryboot.estimation.classical.Table;
import org.baryboot.formats.Inputs;
import org.baryboot.formats.ReadOptions;
import org.baryboot.geometry.BuresWasserstein;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The level of a barycenter's regression on real correlation matrices, and its power and that of the links' test, beside Freedman-Lane on Fisher's z. */
class RegressionStudyTest {
    private static final List<String> OURS =
            List.of("overall", "distance", "entries", "discoveries", "networks", "components");
    private static final int NETWORKS = 7;
    private static final double THRESHOLD = 3;

    /** The reported study has all regions. Tuning has other sizes and few regions, and the quick test fewer still. */
    private static final int REGIONS = Study.IS_TUNING ? 24 : Study.IS_FULL ? Integer.MAX_VALUE : 8;

    /** The large ABIDE matrices are studied at the smaller size only, since the other would take hours. */
    static Stream<Arguments> nulls() {
        List<Integer> sizes = Study.IS_TUNING ? List.of(16, 36) : Study.IS_FULL ? List.of(20, 50) : List.of(20);
        return (Study.IS_FULL && !Study.IS_TUNING ? Stream.of("fmri", "abide") : Stream.of("abide"))
                .flatMap(data -> sizes.stream()
                        .filter(n -> n < 50 || data.equals("fmri"))
                        .flatMap(n -> Arrays.stream(NullSample.Design.values())
                                .map(design -> Arguments.of(data, n, design))));
    }

    @ParameterizedTest
    @MethodSource("nulls")
    void aTrueNullIsSeldomRejected(String data, int n, NullSample.Design design) {
        Population population = Population.of(data, REGIONS);
        Study.Rates rates = Study.run(
                data + ", n = " + n + ", " + Words.name(design),
                60,
                data.equals("fmri") || Study.IS_TUNING ? 600 : 300,
                (random, bootstrap, events) -> {
                    NullSample sample = new NullSample(design, n, population.matrices.size(), false, random);
                    record(bootstrap, sample.matrices(population::mixed), sample.covariates(), events);
                    record(
                            FreedmanLane.test(
                                    Arrays.stream(sample.mixtures)
                                            .map(population::mixedZ)
                                            .toArray(double[][]::new),
                                    sample.table,
                                    "x",
                                    sample.adjusted,
                                    bootstrap.replicates(),
                                    sample::permutation),
                            events);
                });

        OURS.forEach(test -> rates.assertAtMost(test, Study.LEVEL));
    }

    /** Random subsets of the real samples, with their real covariates. */
    @ParameterizedTest
    @CsvSource({"fmri, 12, age, sex", "abide, 40, age, sex mean_fd", "abide, 100, diagnosis, age sex mean_fd"})
    void aRealEffectIsFoundAsOftenAsOnFishersScale(String data, int n, String tested, String nuisances) {
        assumeTrue(Study.IS_FULL && !Study.IS_TUNING, "Power needs all regions, and many minutes.");
        Population population = Population.of(data, REGIONS);
        List<String> adjusted = List.of(nuisances.split(" "));
        Table all = Inputs.table(
                        PublicData.path(data).resolve("participants.csv"),
                        Stream.concat(Stream.of(tested), adjusted.stream()).toList(),
                        ReadOptions.defaults())
                .value();
        Study.Rates rates = Study.run(tested + " in " + data + ", n = " + n, 0, 200, (random, bootstrap, events) -> {
            int[] chosen = Stream.generate(() -> Arrays.copyOf(Simulated.shuffled(all.rowCount(), random), n))
                    .filter(subset -> all.select(subset).levels("sex").size() > 1)
                    .findFirst()
                    .orElseThrow();
            Table table = all.select(chosen);
            Sample<HermitianMatrix> sample = Sample.of(population.matrices).select(chosen);
            record(
                    bootstrap,
                    sample,
                    Covariates.of(table).testing(tested).adjustingFor(adjusted.toArray(String[]::new)),
                    events);
            record(
                    FreedmanLane.test(
                            sample.observations().stream()
                                    .map(Population::fisherZ)
                                    .toArray(double[][]::new),
                            table,
                            tested,
                            adjusted,
                            bootstrap.replicates(),
                            () -> Simulated.shuffled(n, random)),
                    events);
        });

        rates.assertAtLeast("overall", rates.of("Freedman-Lane pooled"));
        rates.assertAtLeast("links", rates.of("overall"));
    }

    private static void record(
            Bootstrap bootstrap, Sample<HermitianMatrix> sample, Covariates covariates, Map<String, Boolean> events) {
        int size = sample.get(0).size();
        TermTest test = bootstrap
                .withNetworks(Simulated.labels(size, node -> node * NETWORKS / size))
                .withComponentThreshold(THRESHOLD)
                .regress(BuresWasserstein.barycenter(), sample, covariates)
                .tests()
                .get(0);
        List<Effect> effects = test.effects();
        ObservedTest observed = test.observed().orElseThrow();
        events.put("links", observed.pValue() <= Study.LEVEL);
        events.put("whole", observed.wholePValue() <= Study.LEVEL);
        events.put("overall", test.overallPValue() <= Study.LEVEL);
        events.put("distance", test.pValue() <= Study.LEVEL);
        events.put("entries", effects.stream().anyMatch(effect -> Study.anyRejects(effect.pValues())));
        events.put("discoveries", Study.anyRejects(effects.get(0).qValues()));
        Study.recordNetworksAndComponents(effects, events);
    }

    private static void record(FreedmanLane usual, Map<String, Boolean> events) {
        events.put("Freedman-Lane pooled", usual.pooledPValue() <= Study.LEVEL);
        events.put("Freedman-Lane largest", usual.largestPValue() <= Study.LEVEL);
    }
}
