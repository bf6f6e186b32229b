package org.baryboot.estimation.classical.location;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.baryboot.api.LinearOperator;
import org.baryboot.api.Model;
import org.baryboot.api.ParameterSpace;
import org.baryboot.api.Row;
import org.baryboot.api.Sample;
import org.baryboot.api.Solution;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.estimation.classical.parts.Columns;
import org.baryboot.estimation.classical.parts.Ranking;
import org.baryboot.estimation.classical.parts.VectorSolution;

/** The model of the point whose weighted distances to the rows have the least sum. */
public final class GeometricMedian {
    private static final double ON_THE_LINE = 1e-12;

    private GeometricMedian() {}

    public static Model<double[], Row> model(Sample<Row> sample) {
        ParameterSpace<double[]> space = Columns.space(sample);
        Model<double[], Row> model = Model.<double[], Row>of(
                        space, (theta, row) -> space.distance(theta, row.toArray()))
                .asLocation();
        return positionsOnALine(sample, space)
                .map(positions -> alongLine(model, sample, new Ranking(positions)))
                .orElseGet(() -> {
                    MedianSearch search = new MedianSearch(sample);
                    return model.withGradient((theta, row) -> direction(space, row.toArray(), theta))
                            .withHessian((theta, row) -> hessian(space, theta, row.toArray()))
                            .withSolver((weights, loop) -> solve(space, search, weights, RowMean.of(sample, weights)));
                });
    }

    private static Solution<double[]> solve(
            ParameterSpace<double[]> space, MedianSearch search, double[] weights, double[] start) {
        MedianSearch.Result found = search.from(start, weights);
        List<String> warnings = found.isObservation
                ? List.of("The geometric median coincides with an observation, where the loss has a corner. Standard"
                        + " errors leave that corner out; prefer the method refit with percentile intervals.")
                : List.of();
        return new VectorSolution(space, found.point, found.iterations, warnings) {
            @Override
            protected double[] refit(double[] replicate, double tolerance) {
                return search.from(found.point, replicate).point;
            }
        };
    }

    private static Model<double[], Row> alongLine(Model<double[], Row> model, Sample<Row> sample, Ranking ranking) {
        return model.nonSmooth().withSolver((weights, loop) -> {
            Ranking.Ends ends = ranking.ends(weights, 0.5);
            double[] median = sample.get(ends.lower()).toArray();
            Arrays.setAll(
                    median,
                    j -> Ranking.midpoint(median[j], sample.get(ends.upper()).get(j)));
            return median::clone;
        });
    }

    /** Returns where each row lies along the line through all that have weight, if there is such a line. */
    private static Optional<double[]> positionsOnALine(Sample<Row> sample, ParameterSpace<double[]> space) {
        double[] weights = sample.weights();
        double[] origin = sample.get(Columns.heaviest(weights)).toArray();
        List<Row> weighted = IntStream.range(0, weights.length)
                .filter(i -> weights[i] > 0)
                .mapToObj(sample::get)
                .toList();
        double[] farthest = weighted.stream()
                .map(Row::toArray)
                .max(Comparator.comparingDouble(row -> space.distance(origin, row)))
                .orElseThrow();
        double[] line = direction(space, origin, farthest);
        boolean onLine = weighted.stream().map(Row::toArray).allMatch(row -> {
            double position = Vectors.dot(line, Vectors.minus(row, origin));
            double size = space.distance(origin, row) + space.distance(origin, new double[origin.length]) / 1024;
            return space.distance(row, Vectors.plus(origin, position, line)) <= ON_THE_LINE * size;
        });
        return onLine
                ? Optional.of(sample.observations().stream()
                        .mapToDouble(row -> row.dot(line))
                        .toArray())
                : Optional.empty();
    }

    /** Returns the unit vector from one point to another; zero if they coincide. */
    private static double[] direction(ParameterSpace<double[]> space, double[] from, double[] to) {
        double length = space.distance(from, to);
        return Vectors.times(length == 0 ? 0 : 1 / length, Vectors.minus(to, from));
    }

    private static LinearOperator hessian(ParameterSpace<double[]> space, double[] theta, double[] row) {
        double length = space.distance(theta, row);
        double[] unit = direction(space, row, theta);
        return vector ->
                Vectors.times(length == 0 ? 0 : 1 / length, Vectors.plus(vector, -Vectors.dot(unit, vector), unit));
    }
}
