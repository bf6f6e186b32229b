package org.baryboot.estimation.classical.location;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import org.baryboot.api.Estimator;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.Model;
import org.baryboot.api.ParameterSpace;
import org.baryboot.api.Remedy;
import org.baryboot.api.Row;
import org.baryboot.api.Sample;
import org.baryboot.estimation.classical.parts.Columns;
import org.baryboot.estimation.classical.parts.HuberLoss;
import org.baryboot.estimation.classical.parts.Ranking;
import org.baryboot.estimation.classical.parts.RowLoss.Terms;

/** Huber's location of each column, by the generic solver. */
public record HuberLocation(double k, OptionalDouble scale) implements Estimator<double[], Row> {
    /** Makes the median absolute deviation estimate a normal standard deviation; R's {@code mad} rounds it so. */
    private static final double MAD_TO_DEVIATION = 1.4826;

    @Override
    public Model<double[], Row> model(Sample<Row> sample) {
        ParameterSpace<double[]> space = Columns.space(sample);
        double[] weights = sample.weights();
        double[] medians = new double[space.dimension()];
        List<HuberLoss> losses = new ArrayList<>();
        for (int j = 0; j < medians.length; j++) {
            double[] values = Columns.values(sample, j);
            double median = Ranking.median(values, weights);
            double spread = scale.orElseGet(() -> MAD_TO_DEVIATION * Ranking.medianDistance(values, median, weights));
            if (spread == 0) {
                throw new InvalidInputException("More than half of column "
                                + space.entryNames().get(j) + " equals " + median + ", so its robust scale is 0.")
                        .withRemedies(new Remedy.Action("leave the column out"), HuberLoss.GIVE_SCALE);
            }
            medians[j] = median;
            losses.add(new HuberLoss(k, spread));
        }
        return Model.<double[], Row>of(
                        space,
                        (theta, row) -> Arrays.stream(each(losses, theta, row, Terms::value))
                                .sum())
                .withGradient((theta, row) -> each(losses, theta, row, Terms::slope))
                .withHessian((theta, row) -> {
                    double[] bends = each(losses, theta, row, Terms::bend);
                    return vector -> {
                        double[] image = new double[bends.length];
                        Arrays.setAll(image, j -> bends[j] * vector[j]);
                        return image;
                    };
                })
                .asLocation()
                .withStart(medians);
    }

    private static double[] each(List<HuberLoss> losses, double[] theta, Row row, ToDoubleFunction<Terms> term) {
        double[] terms = new double[theta.length];
        Arrays.setAll(terms, j -> term.applyAsDouble(losses.get(j).at(theta[j], row.get(j))));
        return terms;
    }
}
