package org.baryboot.cli.input;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.baryboot.api.EstimatorProvider;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.OptionValues;
import org.baryboot.api.Sample;
import org.baryboot.api.internal.text.Words;
import org.baryboot.cli.options.Heading;
import org.baryboot.cli.result.Result;
import org.baryboot.cli.run.Session;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The roles of a table's columns, and how the observations were sampled. */
@Heading("Design of the study")
public final class DesignOptions {
    static final List<String> FOR_TABLES = List.of("--response", "--no-intercept", "--instruments");
    private static final String NONE = "none";

    @Option(names = "--response", paramLabel = "COLUMN", description = "The column that a regression explains.")
    private @Nullable String response;

    @Option(
            names = "--columns",
            paramLabel = "A,B",
            split = ",",
            hideParamSyntax = true,
            description =
                    "The columns of a table to use; by default all that have no other role. For an estimator that takes covariates, those of --covariates.")
    private List<String> columns = new ArrayList<>();

    @Option(
            names = "--instruments",
            paramLabel = "A,B",
            split = ",",
            hideParamSyntax = true,
            description = "The instruments of a regression, and with them its exogenous predictors.")
    private List<String> instruments = new ArrayList<>();

    private boolean covariatesAreTaken;

    /** The two kinds of crossed clusters, or none. */
    private List<SideInput> crossing = List.of();

    @Option(names = "--no-intercept", description = "Fit a regression through the origin.")
    private boolean noIntercept;

    @Option(names = "--weights", paramLabel = "FILE|COLUMN", description = "A weight for each observation.")
    private @Nullable String weights;

    @Option(
            names = "--frequencies",
            paramLabel = "FILE|COLUMN",
            description = "How many identical observations each one stands for.")
    private @Nullable String frequencies;

    @Option(
            names = "--clusters",
            paramLabel = "FILE|COLUMN",
            description =
                    "Labels of observations that belong together, such as the scans of one subject; by default the sub- labels that recur in their names. Two columns A,B are crossed clusters. With none, all are independent.")
    private @Nullable String clusters;

    @Option(names = "--cluster-column", paramLabel = "NAME", description = "The column of that file, if it is a table.")
    private @Nullable String clusterColumn;

    @Option(
            names = "--strata",
            paramLabel = "FILE|COLUMN",
            description = "Labels of groups whose sizes were fixed by design.")
    private @Nullable String strata;

    @Option(names = "--stratum-column", paramLabel = "NAME", description = "The column of that file, if it is a table.")
    private @Nullable String stratumColumn;

    /** Returns the design of a command that takes each observation by itself. */
    public static DesignOptions withoutClusters() {
        DesignOptions design = new DesignOptions();
        design.clusters = NONE;
        return design;
    }

    /** Records that the command tests the covariates. */
    void takeCovariates() {
        covariatesAreTaken = true;
    }

    boolean areCovariatesTaken() {
        return covariatesAreTaken;
    }

    /**
     * Returns where the covariates of the observations are, if the estimator takes any; and refuses them if nothing does.
     *
     * @param selects whether their table leaves observations out, which is a use too
     */
    Optional<CarriedCovariates> carried(EstimatorProvider<?> provider, @Nullable Path covariates, boolean selects) {
        if (CarriedCovariates.areTakenBy(provider)) {
            if (covariates == null || columns.isEmpty()) {
                throw new InvalidInputException(
                        provider.name()
                                + " takes covariates with each observation, which the commands that estimate get from --covariates FILE and --columns A,B.");
            }
            return Optional.of(new CarriedCovariates(covariates, columns));
        }
        if (covariates != null && !covariatesAreTaken && !selects) {
            throw new InvalidInputException(
                    "--covariates has no effect here, since " + provider.name()
                            + " takes none. To test or adjust for covariates, use baryboot regress; to leave observations out by them, give --where.");
        }
        return Optional.empty();
    }

    /**
     * Takes two names with a comma for crossed clusters, unless a column has that very name.
     *
     * @param own gives the columns of the input
     * @param columnsOf gives those of a side file
     */
    void findCrossing(Session session, Supplier<List<String>> own, Function<Path, List<String>> columnsOf) {
        boolean isOwn = clusters().isColumn(session);
        String named = isOwn ? clusters().columnName() : clusterColumn;
        if (named == null
                || !named.contains(",")
                || (isOwn ? own.get() : columnsOf.apply(clusters().file(session))).contains(named)) {
            return;
        }
        List<String> kinds = Stream.of(named.split(",", -1)).map(String::strip).toList();
        if (kinds.size() > 2 || kinds.contains("")) {
            throw new InvalidInputException("Clusters take one column, or two that are crossed, not "
                    + Words.quoted(named) + ". Leave out a kind whose clusters lie within those of another.");
        }
        crossing = kinds.stream()
                .map(kind -> isOwn
                        ? new SideInput("--clusters", kind, "--cluster-column", null)
                        : new SideInput("--clusters", clusters, "--cluster-column", kind))
                .toList();
    }

    /** Returns whether the user has said which observations belong together, or that none do. */
    boolean settlesClusters() {
        return clusters().isGiven();
    }

    /** Returns the files of these labels, and of the clusters, strata and weights. */
    List<Path> files(Session session, List<SideInput> more) {
        return Stream.concat(more.stream(), Stream.of(clusters(), strata(), weights(), frequencies()))
                .filter(side -> side.value() != null && !side.isColumn(session))
                .map(side -> side.file(session))
                .toList();
    }

    TableInput table(Session session, EstimatorProvider<?> provider, OptionValues options, List<SideInput> more) {
        List<String> labelColumns = Stream.of(clusterKinds(), List.of(strata()), more)
                .flatMap(List::stream)
                .filter(side -> side.isColumn(session))
                .map(SideInput::columnName)
                .toList();
        List<String> weightColumns = Stream.of(weights(), frequencies())
                .filter(side -> side.isColumn(session))
                .map(SideInput::columnName)
                .toList();
        return new TableInput(
                provider,
                response,
                columns,
                !noIntercept,
                labelColumns,
                weightColumns,
                Stream.ofNullable(options.text().get("offset")).toList(),
                instruments);
    }

    /** Returns the data with weights, clusters and strata. */
    LoadedData apply(LoadedData loaded, Optional<Path> covariates, Session session, Result result) {
        UnaryOperator<SideInput> located = side ->
                covariates.map(table -> loaded.orIn(table, side, session)).orElse(side);
        LoadedData designed = !settlesClusters() && new NamedSubjects(loaded.subjects()).areClusters()
                ? loaded.with(loaded.options().withDependenceWarnings(false))
                : loaded;
        if (weights().isGiven()) {
            LoadedData.Matched<double[]> found = designed.weights(located.apply(weights()), session, result);
            designed = found.loaded().with(weighted(found.loaded().data(), found.values()));
            if (frequencies == null) {
                Frequencies.doubt(found.values(), String.valueOf(weights), result);
            }
        }
        for (SideInput kind : clusterKinds()) {
            LoadedData.Matched<List<String>> found = designed.labels(located.apply(kind), session, result);
            designed = found.loaded().with(clustered(found.loaded().data(), found.values()));
        }
        if (!crossing.isEmpty() && designed.data().sample().crossedClusters().isEmpty()) {
            result.note("The clusters of one kind lie within those of the other, so only the larger ones count.");
        }
        if (strata().isGiven()) {
            LoadedData.Matched<List<String>> found = designed.labels(located.apply(strata()), session, result);
            designed = found.loaded().with(stratified(found.loaded().data(), found.values()));
        }
        if (!settlesClusters()) {
            designed = designed.with(bySubject(designed.data(), new NamedSubjects(designed.subjects()), result));
        }
        if (frequencies == null) {
            return designed;
        }
        LoadedData.Matched<double[]> counts = designed.weights(located.apply(frequencies()), session, result);
        return counts.loaded()
                .repeated(
                        Frequencies.rows(counts.values(), counts.loaded().data().sample()));
    }

    private static <X> Data<X> weighted(Data<X> data, double[] weights) {
        return data.with(data.sample().withWeights(weights));
    }

    private static <X> Data<X> clustered(Data<X> data, List<String> labels) {
        Sample<X> sample = data.sample();
        return data.with(
                sample.clusters().isEmpty()
                        ? sample.withClusters(labels)
                        : sample.withCrossedClusters(sample.clusters(), labels));
    }

    private static <X> Data<X> stratified(Data<X> data, List<String> labels) {
        return data.with(data.sample().withStrata(labels));
    }

    private static <X> Data<X> bySubject(Data<X> data, NamedSubjects named, Result result) {
        return data.with(named.apply(data.sample(), result));
    }

    private List<SideInput> clusterKinds() {
        boolean isDeclined = NONE.equals(clusters) && clusterColumn == null;
        return crossing.isEmpty() && clusters().isGiven() && !isDeclined ? List.of(clusters()) : crossing;
    }

    private SideInput weights() {
        return new SideInput("--weights", weights, "", null);
    }

    private SideInput frequencies() {
        return new SideInput("--frequencies", frequencies, "", null);
    }

    private SideInput clusters() {
        return new SideInput("--clusters", clusters, "--cluster-column", clusterColumn);
    }

    private SideInput strata() {
        return new SideInput("--strata", strata, "--stratum-column", stratumColumn);
    }
}
