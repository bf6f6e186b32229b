package org.baryboot.cli.input;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.baryboot.api.Estimator;
import org.baryboot.api.EstimatorProvider;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.OptionValues;
import org.baryboot.api.Row;
import org.baryboot.api.Sample;
import org.baryboot.api.description.Fact;
import org.baryboot.api.description.MatrixLayout;
import org.baryboot.api.internal.text.Words;
import org.baryboot.cli.console.Json;
import org.baryboot.cli.options.InputKind;
import org.baryboot.cli.options.ProviderOptions;
import org.baryboot.cli.result.Result;
import org.baryboot.estimation.Catalog;
import org.baryboot.graphs.Graph;

/**
 * A sample and the estimator that was chosen for it.
 *
 * @param wording turns a count, such as "32 graphs", into the {@link #description}
 * @param nodes the rows of the observations; empty for a table
 * @param productSize the size of the real matrices that stand for the observations; 0 for a table
 * @param <X> one observation
 */
public record Data<X>(
        InputKind kind,
        Sample<X> sample,
        Supplier<Estimator<?, X>> estimators,
        EstimatorProvider<?> provider,
        OptionValues options,
        UnaryOperator<String> wording,
        Optional<MatrixLayout> nodes,
        int productSize) {
    public static final String DEFAULT_ESTIMATOR = "bures-wasserstein";

    static Data<HermitianMatrix> ofMatrices(
            Sample<HermitianMatrix> sample, Catalog catalog, EstimatorProvider<?> provider, OptionValues options) {
        int size = sample.get(0).size();
        String shape = " (" + size + " x " + size + (isComplex(sample) ? ", complex)" : ")");
        return new Data<>(
                InputKind.COVARIANCE,
                sample,
                () -> catalog.estimator(provider.name(), HermitianMatrix.class, options),
                provider,
                options,
                count -> count + shape,
                Optional.of(sample.get(0).layout()),
                size * (isComplex(sample) ? 2 : 1));
    }

    static Data<Graph> ofGraphs(
            Sample<Graph> sample, Catalog catalog, EstimatorProvider<?> provider, OptionValues options) {
        String shape = " on " + Words.count(sample.get(0).size(), "node");
        return new Data<>(
                InputKind.GRAPH,
                sample,
                () -> catalog.estimator(provider.name(), Graph.class, options),
                provider,
                options,
                count -> count + shape,
                Optional.of(sample.get(0).layout()),
                sample.get(0).size() - 1);
    }

    public static Data<Graph> byDefault(Sample<Graph> sample, Catalog catalog) {
        EstimatorProvider<?> usual = catalog.estimators().stream()
                .filter(provider ->
                        provider.name().equals(DEFAULT_ESTIMATOR) && provider.observationType() == Graph.class)
                .findFirst()
                .orElseThrow();
        return ofGraphs(sample, catalog, usual, OptionValues.none());
    }

    private static boolean isComplex(Sample<HermitianMatrix> sample) {
        return sample.observations().stream().anyMatch(HermitianMatrix::isComplex);
    }

    Data<X> with(Sample<X> changed) {
        return new Data<>(kind, changed, estimators, provider, options, wording, nodes, productSize);
    }

    /** Returns the data with each observation joined to its covariates. */
    <Y> Data<Y> joined(Sample<Row> covariates, Class<Y> type, BiFunction<X, Row, Y> join, Catalog catalog) {
        Iterator<Row> rows = covariates.observations().iterator();
        Sample<Y> joined = sample.map(observation -> join.apply(observation, rows.next()));
        return new Data<>(
                kind,
                joined,
                () -> catalog.estimator(provider.name(), type, options),
                provider,
                options,
                wording,
                nodes,
                productSize);
    }

    public Estimator<?, X> estimator() {
        return estimators.get();
    }

    Data<X> select(int[] indices) {
        return Arrays.equals(indices, IntStream.range(0, sample.size()).toArray())
                ? this
                : with(sample.select(indices));
    }

    /** Returns the sample in a few words, such as "32 graphs on 332 nodes". */
    public String description() {
        return wording.apply(kind.count(sample.size()));
    }

    public Optional<Fact> guarantee() {
        return estimator().guarantee(sample);
    }

    public boolean offersObserved() {
        return estimator().observed(sample).isPresent();
    }

    /** Returns what the distance is called in a sentence. */
    public String distanceName() {
        return estimator().distanceName().orElse(provider.name());
    }

    /** Returns what the estimate is called in a sentence. */
    public String estimateName() {
        return estimator().estimateName().orElse(provider.name() + " estimate");
    }

    public List<String> names() {
        return names(sample);
    }

    public static List<String> names(Sample<?> sample) {
        return IntStream.range(0, sample.size()).mapToObj(sample::name).toList();
    }

    /** Records what was estimated from what. */
    public void describe(Result result) {
        Json json = result.json()
                .put("as", Words.name(kind))
                .put("estimator", provider.name())
                .put("estimatorOptions", ProviderOptions.record(provider, options))
                .put("n", sample.size());
        if (kind != InputKind.TABLE) {
            json.put("observations", names());
        }
        if (!sample.clusters().isEmpty()) {
            json.put("clusters", Set.copyOf(sample.clusters()).size());
        }
        if (!sample.crossedClusters().isEmpty()) {
            json.put("crossedClusters", Set.copyOf(sample.crossedClusters()).size());
        }
        if (!sample.strata().isEmpty()) {
            json.put("strata", Set.copyOf(sample.strata()).size());
        }
        if (productSize > 0) {
            result.provenance().setKernel(productSize);
        }
    }
}
