package org.baryboot.cli.command;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.baryboot.api.Estimator;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.ParameterSpace;
import org.baryboot.api.Sample;
import org.baryboot.api.description.MatrixLayout;
import org.baryboot.api.description.MatrixValued;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.api.internal.text.Words;
import org.baryboot.cli.input.Data;
import org.baryboot.cli.input.DesignOptions;
import org.baryboot.cli.input.InputOptions;
import org.baryboot.cli.options.InputKind;
import org.baryboot.cli.output.Estimates;
import org.baryboot.cli.result.Result;
import org.baryboot.cli.run.ResultCommand;
import org.baryboot.cli.run.Session;
import org.baryboot.estimation.Fit;
import org.baryboot.formats.Outputs;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Each observation as a vector, for a classifier. */
@Command(
        name = "features",
        description = "Save each observation's tangent coordinates at the mean, for a classifier.",
        footer = {
            "  baryboot features covariances --out training",
            "  baryboot features covariances.npy --mean training/estimate.csv --out testing"
        })
public final class FeaturesCommand extends ResultCommand {
    private static final double AGREEMENT = 1e-4;

    @Mixin
    private InputOptions input;

    @Option(
            names = "--mean",
            paramLabel = "FILE",
            description = "The estimate.csv of a training set, in place of these observations' own mean.")
    private @Nullable Path saved;

    public FeaturesCommand(Session session) {
        super(session);
    }

    @Override
    protected List<String> files() {
        return Stream.concat(Estimates.FILES.stream(), Stream.of("features.npy", "features.csv"))
                .toList();
    }

    @Override
    protected void fill(Result result) {
        if (input.kind(session) == InputKind.TABLE || out().isEmpty()) {
            throw new InvalidInputException(
                    "features takes matrices, series or graphs, and needs --out DIR for its files.");
        }
        Optional<MatrixValued> mean = Optional.ofNullable(saved).map(file -> input.readEstimate(file, session, result));
        Data<?> data = input.read(session, DesignOptions.withoutClusters(), result);
        double[][] features = features(data, mean, result);
        List<String> columns = data.nodes()
                .filter(layout -> !layout.isGraph() && layout.entryCount() == features[0].length)
                .map(MatrixLayout::entryNames)
                .orElseGet(() -> IntStream.rangeClosed(1, features[0].length)
                        .mapToObj(k -> "f" + k)
                        .toList());
        result.json().put("featureCount", columns.size()).put("mean", saved == null ? "own" : saved.toString());
        result.file("features.npy", path -> Outputs.npy(path, features));
        result.file("features.csv", path -> Outputs.csv(path, data.names(), columns, features));
        result.text()
                .paragraph("Saved the features of " + data.description() + ", " + Words.whole(columns.size())
                        + " in each row. The length of a row is the " + data.distanceName() + " distance from "
                        + (saved == null
                                ? "their " + data.estimateName() + ". For test data give --mean "
                                        + out().get().resolve("estimate.csv") + ", so that they do not leak into it."
                                : saved + "."));
    }

    private <X> double[][] features(Data<X> data, Optional<MatrixValued> mean, Result result) {
        return features(data.estimator(), data.sample(), mean, result);
    }

    private <P, X> double[][] features(
            Estimator<P, X> estimator, Sample<X> sample, Optional<MatrixValued> mean, Result result) {
        ParallelLoop loop = runner().loop();
        session.terminal().status("Fitting...");
        // The whole sample comes first, so that a refusal names all the observations that it is about.
        ParameterSpace<P> space = estimator.model(sample).space();
        List<P> points = Estimates.ofEach(estimator, sample, loop);
        P centre = mean.map(value -> asParameter(value, points.get(0))).orElseGet(() -> {
            Fit<P> fit = Fit.of(estimator, sample, loop);
            Estimates.record(fit, result);
            return fit.estimate();
        });
        Function<P, double[]> flattening = space.flattening(centre);
        double[][] rows = new double[points.size()][];
        loop.forEach(rows.length, i -> {
            try {
                rows[i] = flattening.apply(points.get(i));
            } catch (InvalidInputException complaint) {
                throw complaint.at(sample.name(i));
            }
        });
        int farthest = IntStream.range(0, rows.length)
                .boxed()
                .max(Comparator.comparingDouble(i -> Vectors.length(rows[i])))
                .orElseThrow();
        double distance = space.distance(centre, points.get(farthest));
        if (rows.length > 1 && !(Math.abs(Vectors.length(rows[farthest]) - distance) <= AGREEMENT * distance)) {
            result.warn(
                    "The features' lengths are not the estimator's distances, so they are no tangent coordinates; its space must override ParameterSpace.flattening.");
        }
        return rows;
    }

    // The classes are compared.
    @SuppressWarnings("unchecked")
    private <P> P asParameter(MatrixValued mean, P like) {
        if (!like.getClass().isInstance(mean)
                || ((MatrixValued) like).layout().size() != mean.layout().size()) {
            throw new InvalidInputException(
                    saved
                            + ": This is no estimate of this estimator on as many nodes; give the estimate.csv of a run with the same options.");
        }
        return (P) mean;
    }
}
