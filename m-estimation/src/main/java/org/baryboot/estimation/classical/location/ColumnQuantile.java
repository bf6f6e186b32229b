package org.baryboot.estimation.classical.location;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.baryboot.api.Model;
import org.baryboot.api.ParameterSpace;
import org.baryboot.api.Row;
import org.baryboot.api.Sample;
import org.baryboot.estimation.classical.econometrics.QuantileTails;
import org.baryboot.estimation.classical.parts.Columns;
import org.baryboot.estimation.classical.parts.Ranking;

/** The weighted quantile of each column. */
public final class ColumnQuantile {
    private ColumnQuantile() {}

    public static Model<double[], Row> model(Sample<Row> sample, double probability) {
        ParameterSpace<double[]> space = Columns.space(sample);
        List<Ranking> rankings = IntStream.range(0, space.dimension())
                .mapToObj(j -> new Ranking(Columns.values(sample, j)))
                .toList();
        return Model.<double[], Row>of(space, (theta, row) -> checkLoss(theta, row, probability))
                .withGradient((theta, row) -> IntStream.range(0, theta.length)
                        .mapToDouble(j -> row.get(j) < theta[j] ? 1 - probability : -probability)
                        .toArray())
                .nonSmooth()
                .asLocation()
                .withWarnings(
                        probability == 0.5
                                ? List.of()
                                : QuantileTails.warnings(probability, space.entryNames(), j -> sample.weights()))
                .withSolver((weights, loop) -> {
                    double[] quantiles = new double[rankings.size()];
                    Arrays.setAll(quantiles, j -> {
                        Ranking.Ends ends = rankings.get(j).ends(weights, probability);
                        return Ranking.midpoint(
                                sample.get(ends.lower()).get(j),
                                sample.get(ends.upper()).get(j));
                    });
                    return quantiles::clone;
                });
    }

    private static double checkLoss(double[] theta, Row row, double probability) {
        return IntStream.range(0, theta.length)
                .mapToDouble(j -> row.get(j) - theta[j])
                .map(gap -> gap * (gap < 0 ? probability - 1 : probability))
                .sum();
    }
}
