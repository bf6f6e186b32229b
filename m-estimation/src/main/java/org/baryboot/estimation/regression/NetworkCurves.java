package org.baryboot.estimation.regression;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.description.MatrixLayout;
import org.baryboot.estimation.cohort.ResponseVectors;
import org.baryboot.estimation.entries.NetworkBlocks;
import org.baryboot.estimation.math.Quantiles;
import org.baryboot.estimation.math.Rows;
import org.baryboot.estimation.replicate.Schedule;
import org.baryboot.estimation.term.ObservedResponses;

/** The mean link within each network, at even steps along one numeric column. */
public record NetworkCurves(String column, List<Double> places, List<String> networks, FittedMeans means) {
    private static final int PLACES = 21;

    /** The curves leave out this percentage of the observations at either end, where few would carry them. */
    private static final double END_PERCENT = 2.5;

    /** Returns the curves along each numeric column that is tested. Without networks, all nodes are one. */
    public static List<NetworkCurves> of(
            LinearModel model, ObservedResponses<?> observed, List<String> networks, Schedule schedule, long seed) {
        MatrixLayout layout = observed.offered().layout();
        List<String> columns = model.tested().stream()
                .flatMap(test -> test.variables().stream())
                .distinct()
                .filter(model.table()::isNumeric)
                .toList();
        if (columns.isEmpty() || layout.size() < 2) {
            return List.of();
        }
        NetworkBlocks blocks = new NetworkBlocks(
                layout, networks.isEmpty() ? Collections.nCopies(layout.size(), "all links") : networks, entry -> true);
        int[] within = IntStream.range(0, blocks.blocks().size())
                .filter(k -> blocks.blocks()
                        .get(k)
                        .first()
                        .equals(blocks.blocks().get(k).second()))
                .toArray();
        UnaryOperator<double[]> means = entries -> {
            double[] all = blocks.means(entries);
            return Arrays.stream(within).mapToDouble(k -> all[k]).toArray();
        };
        ParallelLoop loop = schedule.runner().loop();
        ResponseVectors vectors = observed.vectors(loop);
        double[][] values = Rows.of(vectors.count(), i -> means.apply(vectors.entries(i)), loop);
        List<String> names = Arrays.stream(within)
                .mapToObj(k -> blocks.blocks().get(k).first())
                .toList();
        return names.isEmpty()
                ? List.of()
                : columns.stream()
                        .filter(column -> !model.isAbsorbed(column))
                        .map(column -> {
                            List<Double> places = places(model.covariates().weighted(column));
                            List<Map<String, String>> at = places.stream()
                                    .map(place -> Map.of(column, Double.toString(place)))
                                    .toList();
                            return new NetworkCurves(
                                    column,
                                    places,
                                    names,
                                    new FittedMeans(
                                            model, at, values, means.apply(observed.centre(loop)), schedule, seed));
                        })
                        .toList();
    }

    private static List<Double> places(double[] values) {
        Quantiles quantiles = new Quantiles(values);
        double low = quantiles.at(END_PERCENT / 100);
        double high = quantiles.at(1 - END_PERCENT / 100);
        return IntStream.range(0, PLACES)
                .mapToObj(k -> low + (high - low) * k / (PLACES - 1))
                .distinct()
                .toList();
    }
}
