package org.baryboot.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.baryboot.geometry.Matrices.diagonal;
import static org.baryboot.geometry.Matrices.form;
import static org.baryboot.geometry.Matrices.hermitian;
import static org.baryboot.geometry.Matrices.real;
import static org.baryboot.geometry.Matrices.refit;
import static org.baryboot.geometry.Matrices.sample;
import static org.baryboot.geometry.Matrices.solve;
import static org.baryboot.geometry.Matrices.times;
import static org.baryboot.geometry.Matrices.wishart;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.baryboot.api.Estimator;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.Refit;
import org.baryboot.api.Sample;
import org.baryboot.api.Solution;
import org.baryboot.api.internal.text.Words;
import org.baryboot.geometry.linalg.Factor;
import org.baryboot.geometry.linalg.Matrix;
import org.baryboot.geometry.linalg.RealForm;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every error here is measured on a unit diagonal, so that the smallest channel counts like the largest. */
class MixedUnitsTest {
    private static final double[] MEG = {1e-5, 1e-5, 1e-5, 1e-11, 1e-13, 1e-13};
    private static final List<Estimator<HermitianMatrix, HermitianMatrix>> MEANS =
            List.of(BuresWasserstein.barycenter(), MatrixMeans.logEuclidean());

    static Stream<Named<List<HermitianMatrix>>> references() throws IOException {
        return Files.readAllLines(Path.of("src/test/resources/mixed-units-reference.txt")).stream()
                .skip(1)
                .map(line -> line.split(";", -1))
                .map(fields -> Named.of(
                        fields[0],
                        Stream.of(fields).skip(1).map(MixedUnitsTest::parse).toList()));
    }

    @ParameterizedTest
    @MethodSource("references")
    void theMeansAreThoseOfExactArithmetic(List<HermitianMatrix> reference) {
        Sample<HermitianMatrix> sample = Sample.of(reference.subList(0, 3));

        for (int k = 0; k < reference.size() - 3; k++) {
            assertThat(error(solve(MEANS.get(k), sample).estimate(), reference.get(3 + k)))
                    .isLessThan(k == 0 ? 1e-9 : 1e-6);
            assertThat(error(
                            solve(MEANS.get(k), sample.map(MixedUnitsTest::single))
                                    .estimate(),
                            reference.get(3 + k)))
                    .isLessThan(2e-6);
        }
    }

    @ParameterizedTest
    @MethodSource("references")
    void aReplicateIsRightInTheSmallChannelsToo(List<HermitianMatrix> reference) {
        Sample<HermitianMatrix> sample = Sample.of(reference.subList(0, 3));
        Refit<HermitianMatrix> refit = refit(solve(BuresWasserstein.barycenter(), sample.withWeights(5, 2, 3)), 1e-4);

        refit.solve(sample.weights());

        assertThat(error(refit.estimate(), reference.get(3))).isLessThan(1e-3);
    }

    /** The mean of S and 9 S is 4 S, or 3 S by logarithms, and their distance is 2 √tr S. */
    @Property(tries = 200, seed = "1")
    void noChoiceOfUnitsChangesTheRankOrAClosedForm(
            @ForAll long seed, @ForAll boolean complex, @ForAll boolean single) {
        Random random = new Random(seed);
        int size = 2 + random.nextInt(14);
        int rank = 1 + random.nextInt(size);
        double[] units = random.doubles(size, -4.5, 4.5)
                .map(power -> Math.pow(10, power + seed % 20))
                .toArray();
        HermitianMatrix exact = inUnits(ofRank(size, rank, complex, random), units);
        Sample<HermitianMatrix> sample = Sample.<HermitianMatrix>of(List.of(exact, times(9, exact)))
                .map(matrix -> single ? single(matrix) : matrix);

        for (int k = 0; k < MEANS.size(); k++) {
            Solution<HermitianMatrix> mean = solve(MEANS.get(k), sample);
            assertThat(error(mean.estimate(), times(4 - k, exact))).isLessThan(single || k == 1 ? 1e-5 : 1e-7);
            assertThat(mean.warnings())
                    .filteredOn(text -> text.contains("rank"))
                    .hasSize(rank < size ? 1 : 0)
                    .allMatch(text -> text.contains("rank " + rank + " "));
        }
        RealForm form = form(size, complex);
        assertThat(Factor.of(BuresWasserstein.barycenter(sample), form).rank()).isEqualTo(rank * form.multiplicity());
        assertThat(BuresWasserstein.distance(sample.get(0), sample.get(1)))
                .isCloseTo(2 * Math.sqrt(exact.trace()), withinPercentage(1e-3));
    }

    /** Blocks that do not covary are averaged apart, and their squared distances add. */
    @Property(tries = 50, seed = "1")
    void aSmallBlockKeepsItsOwnMeanAndDistance(@ForAll long seed) {
        Random random = new Random(seed);
        double unit = Math.pow(10, -random.nextDouble(4, 18));
        HermitianMatrix large = ofRank(4, 3, false, random);
        Sample<HermitianMatrix> small = sample(3, () -> wishart(4, 20, random));
        Sample<HermitianMatrix> joined = small.map(block -> blocks(times(unit, block), large));

        for (Estimator<HermitianMatrix, HermitianMatrix> mean : MEANS) {
            HermitianMatrix expected = blocks(times(unit, solve(mean, small).estimate()), large);
            assertThat(error(solve(mean, joined).estimate(), expected)).isLessThan(1e-5);
        }
        assertThat(BuresWasserstein.distance(joined.get(0), joined.get(1)))
                .isCloseTo(
                        Math.sqrt(unit) * BuresWasserstein.distance(small.get(0), small.get(1)),
                        withinPercentage(1e-3));
    }

    @Test
    void kernelsInDifferentUnitsStillPinTheMeanDown() {
        Sample<HermitianMatrix> sample =
                Sample.of(List.of(diagonal(0, 4e-9, 4e-18), diagonal(9, 0, 1e-18), diagonal(9, 1e-9, 0)));

        assertThat(error(BuresWasserstein.barycenter(sample), diagonal(4, 1e-9, 1e-18)))
                .isLessThan(1e-9);
    }

    @Test
    void textWithSevenSignificantDigitsKeepsItsSmallChannels() {
        HermitianMatrix exact = inUnits(ofRank(6, 5, false, new Random(1)), MEG);
        HermitianMatrix text = rounded(exact, x -> Double.parseDouble(Words.format("%.6e", x)), 5e-7);

        assertThat(error(BuresWasserstein.barycenter(Sample.of(List.of(text, text))), exact))
                .isLessThan(1e-5);
    }

    @Property(tries = 30, seed = "1")
    void fixedDecimalsGiveSmallChannelsNoRankOfTheirOwn(@ForAll long seed) {
        HermitianMatrix exact = inUnits(ofRank(6, 5, false, new Random(seed)), 3, 3, 1, 1, 0.1, 0.1);
        HermitianMatrix text = rounded(
                exact,
                x -> Double.parseDouble(Words.format("%.4f", x)),
                5e-5 / real(exact).largestMagnitude());

        assertThat(Factor.of(text, form(6, false)).rank()).isLessThanOrEqualTo(5);
    }

    @Test
    void theRoundingLeftInAnEmptyChannelIsNoUnit() {
        for (double variance : new double[] {-1e-17, 0, 1e-35}) {
            HermitianMatrix matrix =
                    HermitianMatrix.of(new double[][] {{2, 1, 1e-16}, {1, 3, -2e-16}, {1e-16, -2e-16, variance}});

            assertThat(solve(BuresWasserstein.barycenter(), Sample.of(List.of(matrix)))
                            .warnings())
                    .singleElement()
                    .asString()
                    .contains("rank 2 of 3");
        }
    }

    @Test
    void aSmallBlockThatIsNoCovarianceIsRefused() {
        HermitianMatrix matrix =
                blocks(HermitianMatrix.of(new double[][] {{1e-16, 1.5e-16}, {1.5e-16, 1e-16}}), diagonal(1, 2));

        assertThatThrownBy(() -> BuresWasserstein.distance(matrix, matrix))
                .hasMessageContainingAll("on a unit diagonal", "-0.500");
    }

    @Test
    void scalesBeyondDoublePrecisionAreRefusedByName() {
        Sample<HermitianMatrix> sample =
                Sample.of(List.of(diagonal(100, 0, 4e-26).withLabels(List.of("Cz", "M1", "MEG 0111"))));

        for (Estimator<HermitianMatrix, HermitianMatrix> mean : MEANS) {
            assertThatThrownBy(() -> solve(mean, sample))
                    .isInstanceOf(InvalidInputException.class)
                    .hasMessageContainingAll("double precision", "Cz (100) against MEG 0111 (4e-26)");
        }
    }

    @Test
    void aChannelThatIsFlatInOneMatrixOnlyHasAMeanButNoLogarithm() {
        Sample<HermitianMatrix> sample = Sample.of(List.of(diagonal(1, 16), diagonal(9, 1e-40)));

        assertThat(error(BuresWasserstein.barycenter(sample), diagonal(4, 4))).isLessThan(1e-12);
        assertThatThrownBy(() -> solve(MatrixMeans.logEuclidean(), sample))
                .hasMessageContainingAll("observation 2", "channel 2 (1e-40)");
    }

    /** A projector with a little spread in its eigenvalues, so that its rank is beyond doubt. */
    private static HermitianMatrix ofRank(int size, int rank, boolean complex, Random random) {
        RealForm form = form(size, complex);
        return form.toHermitian(Factor.of(Matrices.definite(size, complex, random), form)
                .rootSpectrum()
                .truncate(rank * form.multiplicity())
                .toMatrix());
    }

    /** Gives channel i the standard deviation units[i]. */
    private static HermitianMatrix inUnits(HermitianMatrix matrix, double... units) {
        RealForm form = RealForm.of(matrix, matrix);
        double[] scales = IntStream.range(0, form.realSize())
                .map(i -> i % units.length)
                .mapToDouble(i -> units[i] / Math.sqrt(matrix.real(i, i)))
                .toArray();
        return form.toHermitian(real(matrix).scaleRows(scales).scaleColumns(scales));
    }

    private static HermitianMatrix blocks(HermitianMatrix first, HermitianMatrix second) {
        int n = first.size();
        return hermitian(Matrix.of(
                n + second.size(),
                (i, j) -> i < n && j < n ? first.real(i, j) : i >= n && j >= n ? second.real(i - n, j - n) : 0));
    }

    /** Rounds to a float32's digits, but not to its range. */
    private static HermitianMatrix single(HermitianMatrix matrix) {
        return rounded(
                matrix,
                x -> Math.scalb((double) (float) Math.scalb(x, -Math.getExponent(x)), Math.getExponent(x)),
                HermitianMatrix.SINGLE_PRECISION);
    }

    private static HermitianMatrix rounded(HermitianMatrix matrix, DoubleUnaryOperator rounding, double precision) {
        Matrix real = real(matrix);
        return RealForm.of(matrix, matrix)
                .toHermitian(Matrix.of(real.size(), (i, j) -> rounding.applyAsDouble(real.get(i, j))))
                .withPrecision(precision);
    }

    private static double error(HermitianMatrix actual, HermitianMatrix expected) {
        Matrix target = real(expected);
        double[] scales = IntStream.range(0, target.size())
                .mapToDouble(i -> 1 / Math.sqrt(target.get(i, i)))
                .toArray();
        return real(actual).minus(target).scaleRows(scales).scaleColumns(scales).largestMagnitude();
    }

    private static HermitianMatrix parse(String field) {
        int size = MEG.length;
        double[] flat =
                Arrays.stream(field.split(" ")).mapToDouble(Double::parseDouble).toArray();
        double[][] real = Matrix.of(size, (i, j) -> flat[i * size + j]).rows();
        return flat.length == size * size
                ? HermitianMatrix.of(real)
                : HermitianMatrix.of(
                        real,
                        Matrix.of(size, (i, j) -> flat[(size + i) * size + j]).rows());
    }
}
