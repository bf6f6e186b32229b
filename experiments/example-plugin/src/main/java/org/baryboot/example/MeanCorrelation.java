package org.baryboot.example;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.baryboot.api.Estimator;
import org.baryboot.api.EstimatorProvider;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.Model;
import org.baryboot.api.OptionValues;
import org.baryboot.api.ParameterSpace;
import org.baryboot.api.Sample;
import org.baryboot.api.description.Fact;
import org.baryboot.api.description.MatrixLayout;
import org.baryboot.api.description.ObservedEntries;

/** An estimate that describes itself: plain numbers that are shown as a matrix, with names and facts of their own. */
public final class MeanCorrelation implements EstimatorProvider<HermitianMatrix>, Estimator<double[], HermitianMatrix> {
    @Override
    public String name() {
        return "mean-correlation";
    }

    @Override
    public String description() {
        return "The entrywise mean of real covariances, each first scaled to a correlation matrix.";
    }

    @Override
    public Class<HermitianMatrix> observationType() {
        return HermitianMatrix.class;
    }

    @Override
    public Estimator<double[], HermitianMatrix> create(OptionValues options) {
        return this;
    }

    @Override
    public Model<double[], HermitianMatrix> model(Sample<HermitianMatrix> sample) {
        // Refuses, by its name, a matrix that has no correlations.
        sample.map(MeanCorrelation::correlations);
        return Model.<double[], HermitianMatrix>of(
                        new Entries(sample.get(0).layout()), MeanCorrelation::squaredDistance)
                .withGradient((mean, matrix) -> {
                    double[] own = correlations(matrix);
                    return IntStream.range(0, own.length)
                            .mapToDouble(k -> 2 * (mean[k] - own[k]))
                            .toArray();
                })
                .withHessian((mean, matrix) -> direction ->
                        Arrays.stream(direction).map(value -> 2 * value).toArray())
                .asLocation();
    }

    @Override
    public Optional<ObservedEntries> observed(Sample<HermitianMatrix> sample) {
        Sample<double[]> all = sample.map(MeanCorrelation::correlations);
        return Optional.of(
                ObservedEntries.of(sample.get(0).layout(), i -> all.get(i).clone())
                        .averagedByEstimate());
    }

    @Override
    public Optional<String> estimateName() {
        return Optional.of("mean correlation");
    }

    @Override
    public Optional<String> distanceName() {
        return Optional.of("Euclidean");
    }

    @Override
    public List<Fact> facts(Sample<HermitianMatrix> sample, double[] mean) {
        double[] weights = sample.weights();
        double variance = IntStream.range(0, weights.length)
                .mapToDouble(i -> weights[i] * squaredDistance(mean, sample.get(i)))
                .sum();
        return List.of(
                Fact.of("trace", sample.get(0).size()),
                Fact.of("frechetVariance", variance)
                        .saying("Spread", "the mean squared distance to the sample is " + (float) variance));
    }

    @Override
    public Optional<Fact> guarantee(Sample<HermitianMatrix> sample) {
        return Optional.of(Fact.of("iterationBound", 1)
                .saying("Guarantee", "the loss is quadratic, so one step of Newton's method reaches its minimum"));
    }

    private static double squaredDistance(double[] mean, HermitianMatrix matrix) {
        double[] own = correlations(matrix);
        return IntStream.range(0, own.length)
                .mapToDouble(k -> Math.pow(mean[k] - own[k], 2))
                .sum();
    }

    private static double[] correlations(HermitianMatrix matrix) {
        if (matrix.isComplex() || IntStream.range(0, matrix.size()).anyMatch(i -> matrix.real(i, i) <= 0)) {
            throw new InvalidInputException("Correlations need a real matrix with a positive diagonal.");
        }
        return IntStream.range(0, matrix.size())
                .boxed()
                .flatMapToDouble(i -> IntStream.range(i, matrix.size())
                        .mapToDouble(j -> matrix.real(i, j) / Math.sqrt(matrix.real(i, i) * matrix.real(j, j))))
                .toArray();
    }

    private record Entries(MatrixLayout matrix) implements ParameterSpace<double[]> {
        @Override
        public int dimension() {
            return matrix.entryCount();
        }

        @Override
        public double[] coordinates(double[] point) {
            return point.clone();
        }

        @Override
        public double[] point(double[] coordinates) {
            return coordinates.clone();
        }

        @Override
        public List<String> entryNames() {
            return matrix.entryNames();
        }

        @Override
        public Optional<MatrixLayout> layout(double[] point) {
            return Optional.of(matrix);
        }
    }
}
