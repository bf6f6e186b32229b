package org.baryboot.geometry.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.Sample;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.geometry.BuresWasserstein;
import org.baryboot.geometry.kernel.Kernels;
import org.baryboot.geometry.linalg.Factor;
import org.baryboot.geometry.linalg.Matrix;
import org.baryboot.geometry.linalg.RealForm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The fallback and the short cuts give the same answers as the sweeps, so only these tests notice which does the work. */
class SweepingRefitTest {
    private static final int SIZE = 20;

    private final Random random = new Random(1);
    private final AtomicInteger fallbacks = new AtomicInteger();

    @Test
    void aReplicateNearTheFitNeedsNoDecomposition() {
        RootRefit refit = fit(40, 0.05).sweeps(1e-4, this::fallback).get();
        for (int replicate = 0; replicate < 20; replicate++) {
            assertThat(refit.solve(weights(40))).isPositive();
        }
        assertThat(fallbacks).hasValue(0);
    }

    @Test
    void aReplicateFarFromTheFitGoesToTheFallback() {
        fit(3, 5).quickest(1e-4, this::fallback).get().solve(new double[] {0.98, 0.01, 0.01});
        assertThat(fallbacks).hasValue(1);
    }

    @ParameterizedTest(name = "n = {0}, by tables or by sampling")
    @ValueSource(ints = {30, 200})
    void aTightSampleNeedsNoSweepUnlessItsEstimateIsWanted(int n) {
        AnchoredSample<?> fit = fit(n, 0.01);
        ShortcutRefit refit = quickest(fit, 1e-4);
        double[] weights = weights(n);
        assertThat(refit.solve(weights))
                .isCloseTo(fit.sweeps(1e-9, this::fallback).get().solve(weights), withinPercentage(0.01));
        assertThat(refit.isSwept).isFalse();
        assertThat(refit.root().size()).isEqualTo(SIZE);
        assertThat(refit.isSwept).isTrue();
    }

    @Test
    void aWideSampleIsSweptUnlessTheToleranceIsLoose() {
        AnchoredSample<?> fit = fit(40, 0.08);
        double[] weights = weights(40);
        ShortcutRefit strict = quickest(fit, 1e-4);
        ShortcutRefit loose = quickest(fit, 1e-2);
        assertThat(loose.solve(weights)).isCloseTo(strict.solve(weights), withinPercentage(1));
        assertThat(strict.isSwept).isTrue();
        assertThat(loose.isSwept).isFalse();
    }

    private ShortcutRefit quickest(AnchoredSample<?> fit, double tolerance) {
        return (ShortcutRefit) fit.quickest(tolerance, this::fallback).get();
    }

    private RootRefit fallback(double tolerance) {
        return new RootRefit() {
            @Override
            public double solve(double[] weights) {
                fallbacks.incrementAndGet();
                return 0;
            }

            @Override
            public Matrix root() {
                return Matrix.identity(SIZE);
            }
        };
    }

    private double[] weights(int n) {
        double[] weights = random.doubles(n).toArray();
        return Vectors.times(1 / Arrays.stream(weights).sum(), weights);
    }

    private AnchoredSample<?> fit(int n, double spread) {
        Sample<HermitianMatrix> sample = Sample.of(Stream.generate(
                        () -> Matrix.of(SIZE, (i, j) -> (i == j ? 1 : 0) + spread * random.nextGaussian()))
                .limit(n)
                .map(root -> HermitianMatrix.of(root.timesOwnTranspose().rows()))
                .toList());
        HermitianMatrix barycenter = BuresWasserstein.barycenter(sample);
        List<Factor> factors = FactoredSample.of(sample, 0).factors().observations();
        ParallelLoop loop = ParallelLoop.sequential();
        Anchor anchor = new Anchor(
                factors,
                sample.weights(),
                Factor.of(barycenter, RealForm.of(barycenter)).root(),
                loop);
        return new AnchoredSample<>(anchor, factors, Kernels.doubles(SIZE), loop);
    }
}
