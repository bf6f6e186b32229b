package org.baryboot.graphs;

import static java.lang.Math.PI;
import static java.lang.Math.sin;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.baryboot.api.HermitianMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConnectivityTest {
    private static final List<String> CHANNELS = List.of("a", "b", "c");
    private static final Connectivity ALPHA = Connectivity.inBand(8, 12);

    private static double[] sampled(int length, double rate, DoubleUnaryOperator signal) {
        return IntStream.range(0, length)
                .mapToDouble(k -> signal.applyAsDouble(k / rate))
                .toArray();
    }

    private static Recording run(int length, double rate, double phase) {
        double[][] signals = new double[3][];
        Arrays.setAll(
                signals,
                c -> sampled(
                        length,
                        rate,
                        t -> 50
                                + c
                                + sin(2 * PI * (9 + c) * t + phase) * (1 + 0.5 * sin((c + 1) * t))
                                + sin(7 * t * t + c)));
        return Recording.of("run", CHANNELS, rate, signals);
    }

    /** The values are from firwin, hilbert, corrcoef and cov of SciPy 1.17.1 and NumPy 2.4.6. */
    @ParameterizedTest
    @CsvSource({
        "8, 12, 0.02755963129446072, 0.0972915253891456, 0.7499862705252132, -0.015921178031368406",
        "1, 79, -0.015890106273888552, 0.022547690728080078, 1.1333943862928988, -0.18300898392702972"
    })
    void joinedRunsMatchSciPy(double low, double high, double ab, double bc, double variance, double covariance) {
        List<Recording> runs = List.of(run(2501, 160, 0), run(1000, 160, 1));
        HermitianMatrix correlations = Connectivity.inBand(low, high).envelopeCorrelation(runs);
        HermitianMatrix covariances = Connectivity.inBand(low, high).covariance(runs);
        assertThat(new double[] {
                    correlations.real(0, 1), correlations.real(1, 2), covariances.real(0, 0), covariances.real(0, 2)
                })
                .containsExactly(new double[] {ab, bc, variance, covariance}, within(1e-11));
        assertThat(correlations.labels()).isEqualTo(CHANNELS);
    }

    @Property(seed = "1", tries = 30)
    void envelopeOfAModulatedToneIsItsAmplitude(@ForAll @IntRange(min = 40, max = 700) int length) {
        DoubleUnaryOperator amplitude = t -> 2 + sin(2 * PI * t);
        double[] tone = sampled(length, length, t -> amplitude.applyAsDouble(t) * sin(2 * PI * 13 * t));
        assertThat(new HilbertEnvelope(length).apply(tone))
                .containsExactly(sampled(length, length, amplitude), within(1e-10));
    }

    @Test
    void eachSecondWeighsTheSameAtAnyRate() {
        Recording slow =
                Recording.of("slow", List.of("a"), 100, new double[][] {sampled(3000, 100, t -> sin(20 * PI * t))});
        Recording fast =
                Recording.of("fast", List.of("a"), 400, new double[][] {sampled(12000, 400, t -> 3 * sin(20 * PI * t))
                });
        assertThat(ALPHA.covariance(List.of(slow, fast)).real(0, 0)).isCloseTo((0.5 + 4.5) / 2, within(0.03));
    }

    @Test
    void alignsChannelsByName() {
        Recording run = run(800, 160, 0);
        Recording shuffled = Recording.of(
                "shuffled", List.of("c", "a", "b"), 160, new double[][] {run.signal(2), run.signal(0), run.signal(1)});
        assertThat(ALPHA.envelopeCorrelation(List.of(run, shuffled)))
                .isEqualTo(ALPHA.envelopeCorrelation(List.of(run, run)));
    }

    @Test
    void thresholdKeepsOnlyLargerEntries() {
        HermitianMatrix matrix = HermitianMatrix.of(new double[][] {{1, 0.2, -0.9}, {0.2, 1, 0.3}, {-0.9, 0.3, 1}});
        assertThat(Connectivity.threshold(matrix, 0.2).adjacency())
                .isDeepEqualTo(new double[][] {{0, 0, 0}, {0, 0, 0.3}, {0, 0.3, 0}});
    }

    @Test
    void refusesWhatHasNoAnswer() {
        Recording run = run(800, 160, 0);
        Recording flat = Recording.of("flat", List.of("a", "z"), 160, new double[][] {run.signal(0), new double[800]});
        assertThatThrownBy(() -> ALPHA.envelopeCorrelation(List.of(flat)))
                .hasMessageContainingAll("flat:", "leave out z");
        assertThat(ALPHA.covariance(List.of(flat)).real(1, 1)).isZero();
        assertThatThrownBy(() -> ALPHA.covariance(List.of(run, flat))).hasMessageContaining("same channels");
        assertThatThrownBy(() -> ALPHA.covariance(List.of(run(100, 160, 0)))).hasMessageContaining("lasts 0.6250 s");
        assertThatThrownBy(() -> ALPHA.covariance(List.of(run(800, 24, 0)))).hasMessageContaining("lower band");
        assertThatThrownBy(() -> Connectivity.inBand(12, 8)).hasMessageContaining("low < high");
        Recording tone = Recording.of("tone", List.of("a"), 64, new double[][] {sampled(64, 64, t -> sin(8 * PI * t))});
        assertThatThrownBy(() -> Connectivity.unfiltered().envelopeCorrelation(List.of(tone)))
                .hasMessageContaining("envelope of channel a is constant");
    }
}
