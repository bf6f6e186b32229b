package org.baryboot.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.baryboot.geometry.Matrices.definite;
import static org.baryboot.geometry.Matrices.diagonal;
import static org.baryboot.geometry.Matrices.direction;
import static org.baryboot.geometry.Matrices.dot;
import static org.baryboot.geometry.Matrices.norm;
import static org.baryboot.geometry.Matrices.plus;
import static org.baryboot.geometry.Matrices.real;
import static org.baryboot.geometry.Matrices.relativeError;
import static org.baryboot.geometry.Matrices.sample;
import static org.baryboot.geometry.Matrices.times;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.constraints.IntRange;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.Sample;
import org.baryboot.geometry.linalg.Decompositions;
import org.baryboot.geometry.linalg.Matrix;
import org.baryboot.geometry.linalg.RealForm;
import org.baryboot.geometry.linalg.Spectrum;
import org.junit.jupiter.api.Test;

/** The paper's lemmas and theorems, on random real and complex matrices. */
@PropertyDefaults(tries = 25)
class PaperStatementsTest {
    /** Q, S, two directions, and the tangent space at Q. */
    private record Draw(HermitianMatrix q, HermitianMatrix s, HermitianMatrix x, HermitianMatrix y, TangentSpace at) {
        static Draw of(long seed) {
            Random random = new Random(seed);
            int size = 1 + random.nextInt(7);
            boolean complex = random.nextBoolean();
            HermitianMatrix q = definite(size, complex, random);
            return new Draw(
                    q,
                    definite(size, complex, random),
                    direction(size, complex, random),
                    direction(size, complex, random),
                    TangentSpace.at(q));
        }

        /** ⟨dT(X), X⟩ at another base and target. */
        double curvature(HermitianMatrix base, HermitianMatrix target) {
            return dot(TangentSpace.at(base).transportDifferential(target, x), x);
        }
    }

    @Property(seed = "1")
    void theMapTransportsAndDtIsItsDerivative(@ForAll long seed) {
        Draw d = Draw.of(seed);
        assertThat(real(d.q)
                        .inBasis(real(d.at.transportMap(d.s)))
                        .minus(real(d.s))
                        .norm())
                .isLessThan(1e-12);
        HermitianMatrix difference = plus(
                TangentSpace.at(plus(d.q, 1e-5, d.x)).transportMap(d.s),
                -1,
                TangentSpace.at(plus(d.q, -1e-5, d.x)).transportMap(d.s));
        assertThat(relativeError(times(1 / 2e-5, difference), d.at.transportDifferential(d.s, d.x)))
                .isLessThan(1e-7);
    }

    @Property(seed = "2")
    void dtIsSelfAdjointAndNegativeWithinItsBounds(@ForAll long seed) {
        Draw d = Draw.of(seed);
        assertThat(dot(d.at.transportDifferential(d.s, d.x), d.y))
                .isCloseTo(dot(d.x, d.at.transportDifferential(d.s, d.y)), within(1e-12));
        Spectrum middle = Decompositions.eigen(real(d.q).inBasis(power(d.s, 0.5)));
        double whitened = Math.pow(real(d.x).inBasis(power(d.q, -0.5)).norm(), 2) / (d.q.isComplex() ? 2 : 1);
        assertThat(-d.curvature(d.q, d.s))
                .isPositive()
                .isBetween(
                        Math.sqrt(middle.smallest()) / 2 * whitened - 1e-12,
                        Math.sqrt(middle.largest()) / 2 * whitened + 1e-12);
    }

    @Property(seed = "3")
    void dtIsHomogeneousAndMonotone(@ForAll long seed) {
        Draw d = Draw.of(seed);
        double curvature = d.curvature(d.q, d.s);
        assertThat(d.curvature(times(4, d.q), d.s)).isCloseTo(curvature / 8, within(1e-12));
        assertThat(d.curvature(d.q, times(4, d.s))).isCloseTo(curvature * 2, within(1e-12));
        HermitianMatrix square = RealForm.of(d.y, d.y).toHermitian(real(d.y).timesOwnTranspose());
        assertThat(d.curvature(plus(d.q, 1, square), d.s)).isGreaterThan(curvature);
    }

    @Property(seed = "4")
    void aIsTheRootOfHalfDtAndHasTheStatedNorms(@ForAll long seed) {
        Draw d = Draw.of(seed);
        assertThat(relativeError(
                        d.at.localMetric(d.at.localMetric(d.x)), times(-0.5, d.at.transportDifferential(d.q, d.x))))
                .isLessThan(1e-12);
        Spectrum q = Decompositions.eigen(real(d.q));
        double least = 0.5 / Math.sqrt(q.largest());
        double most = 0.5 / Math.sqrt(q.smallest());
        assertThat(d.at.norm(d.x)).isBetween(least - 1e-12, most + 1e-12);
        for (double extreme : new double[] {q.largest(), q.smallest()}) {
            HermitianMatrix projector = RealForm.of(d.q, d.q)
                    .toHermitian(q.map(value -> value == extreme ? 1 : 0).toMatrix());
            assertThat(d.at.norm(projector) / norm(projector)).isCloseTo(0.5 / Math.sqrt(extreme), within(1e-12));
        }
        assertThat(d.at.conditionNumber()).isCloseTo(q.largest() / q.smallest(), withinPercentage(1e-9));
    }

    @Property(seed = "5")
    void theDistanceIsCloseToTheLocalNorm(@ForAll long seed, @ForAll @IntRange(min = 2, max = 1000) int inverseStep) {
        Draw d = Draw.of(seed);
        double step = Decompositions.eigen(real(d.q)).smallest() / inverseStep;
        HermitianMatrix first = plus(d.q, step, d.x);
        HermitianMatrix second = plus(d.q, step / 2, d.y);
        double ratio = BuresWasserstein.distance(first, second) / d.at.norm(plus(first, -1, second));
        assertThat(Math.abs(ratio - 1))
                .isLessThan(4 * closeness(real(d.q), real(first)) + 2 * closeness(real(d.q), real(second)));
    }

    @Property(seed = "6")
    void expInvertsLogWhoseLengthIsTheDistance(@ForAll long seed) {
        Draw d = Draw.of(seed);
        HermitianMatrix velocity = d.at.log(d.s);
        assertThat(d.at.norm(velocity)).isCloseTo(BuresWasserstein.distance(d.q, d.s), within(1e-12));
        assertThat(relativeError(d.at.exp(velocity), d.s)).isLessThan(1e-12);
        assertThat(relativeError(d.at.exp(times(0.3, velocity)), BuresWasserstein.geodesic(d.q, d.s, 0.3)))
                .isLessThan(1e-12);
    }

    @Test
    void mapsThatDoNotExistAreRefused() {
        assertThatThrownBy(() -> TangentSpace.at(diagonal(1, 0)).transportMap(diagonal(1, 1)))
                .hasMessageContaining("No transport map");
        assertThatThrownBy(() -> TangentSpace.at(diagonal(1, 1)).exp(diagonal(0, -4)))
                .hasMessageContaining("after 0.500");
    }

    /** The linearisation lemma, with a finite population as the truth and a reweighting of it as the sample. */
    @Property(seed = "7")
    void theBarycenterIsLinearInTheMeanMapUpToTheLemmasError(@ForAll long seed) {
        Random random = new Random(seed);
        RealForm form = Matrices.form(3, random.nextBoolean());
        Sample<HermitianMatrix> population = sample(6, () -> definite(3, form.complex(), random));
        Sample<HermitianMatrix> sample =
                population.withWeights(random.doubles(6, 0.98, 1.02).toArray());
        HermitianMatrix truth = BuresWasserstein.barycenter(population);
        HermitianMatrix estimate = BuresWasserstein.barycenter(sample);
        TangentSpace at = TangentSpace.at(truth);
        Matrix hessian = meanHessian(at, population, form);
        Spectrum spectrum = Decompositions.eigen(hessian);
        double r = closeness(real(truth), real(estimate)) + closeness(hessian, meanHessian(at, sample, form));
        double rho = 2 * Math.sqrt(spectrum.largest() / spectrum.smallest()) * r;
        double[] meanMap = form.coordinates(
                Matrix.weightedSum(form.realSize(), sample.weights(), i -> real(at.transportMap(sample.get(i))))
                        .minus(Matrix.identity(form.realSize())));
        HermitianMatrix linear =
                form.point(Arrays.stream(spectrum.pseudoInverse().toMatrix().rows())
                        .mapToDouble(row -> dot(row, meanMap))
                        .toArray());
        assertThat(r).isLessThan(0.5);
        assertThat(relativeError(plus(estimate, -1, truth), linear)).isLessThan(rho);
        assertThat(Math.abs(BuresWasserstein.distance(estimate, truth) / at.norm(linear) - 1))
                .isLessThan(3 * Math.sqrt(at.conditionNumber()) * rho);
    }

    @Property(seed = "8")
    void theIterationDescendsAsFastAsTheTheoremSays(@ForAll long seed, @ForAll boolean complex) {
        Random random = new Random(seed);
        Sample<HermitianMatrix> sample = sample(5, () -> definite(4, complex, random));
        ConvergenceGuarantee guarantee = ConvergenceGuarantee.of(sample, 1e-5);
        double least = BuresWasserstein.frechetVariance(sample);
        List<Double> objective = guarantee.objective();
        for (int k = 1; k < objective.size(); k++) {
            assertThat(objective.get(k) - least)
                    .isBetween(-1e-13, (1 - guarantee.rate()) * (objective.get(k - 1) - least));
        }
        assertThat((double) guarantee.iterationsUsed()).isBetween(1.0, guarantee.iterationBound());
    }

    @Test
    void theGuaranteesConstantsFollowTheirDefinitionsInAnyUnits() {
        Sample<HermitianMatrix> sample = Sample.of(List.of(diagonal(1, 9), diagonal(25, 1)));
        ConvergenceGuarantee guarantee = ConvergenceGuarantee.of(sample, 1e-6);
        assertThat(guarantee.sampleCondition()).isCloseTo(16, within(1e-12));
        assertThat(guarantee.rate()).isCloseTo(1.0 / 32768, within(1e-15));
        // Commuting matrices are solved in one step.
        assertThat(guarantee.iterationsUsed()).isEqualTo(1);
        assertThat(ConvergenceGuarantee.of(sample.map(matrix -> times(1e-12, matrix)), 1e-6)
                        .iterationBound())
                .isCloseTo(guarantee.iterationBound(), within(1.0));
    }

    private static Matrix meanHessian(TangentSpace at, Sample<HermitianMatrix> sample, RealForm form) {
        double[][] rows = Arrays.stream(Matrix.identity(form.dimension()).rows())
                .map(axis -> form.coordinates(Matrix.weightedSum(
                        form.realSize(),
                        sample.weights(),
                        i -> real(at.transportDifferential(sample.get(i), form.point(axis))))))
                .toArray(double[][]::new);
        return Matrix.of(form.dimension(), (i, j) -> -(rows[i][j] + rows[j][i]) / 2);
    }

    /** The paper's r(X, Y) = ‖X^-½ Y X^-½ − I‖. */
    private static double closeness(Matrix x, Matrix y) {
        Spectrum ratio = Decompositions.eigen(y.inBasis(
                Decompositions.eigen(x).map(value -> 1 / Math.sqrt(value)).toMatrix()));
        return Math.max(ratio.largest() - 1, 1 - ratio.smallest());
    }

    private static Matrix power(HermitianMatrix matrix, double exponent) {
        return Decompositions.eigen(real(matrix))
                .map(value -> Math.pow(value, exponent))
                .toMatrix();
    }
}
