package org.baryboot.cli.input;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.baryboot.api.EstimatorProvider;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.OptionValues;
import org.baryboot.api.Sample;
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

    @Option(
            names = "--covariates",
            paramLabel = "FILE",
            description =
                    "A table with a row for each observation: matched by ids that occur in the file names, or else in order. It serves regress, for a table by default the input itself, and estimators that take covariates.")
    private @Nullable Path covariates;

    private boolean covariatesAreTaken;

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
                    "Labels of observations that belong together, such as the scans of one subject; by default the sub- labels that recur in their names. With none, all are independent.")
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

    /** Returns the table of covariates to a command that tests them. */
    @Nullable
    Path takeCovariates() {
        covariatesAreTaken = true;
        return covariates;
    }

    /** Returns where the covariates of the observations are, if the estimator takes any; and refuses them if nothing does. */
    Optional<CarriedCovariates> carried(EstimatorProvider<?> provider) {
        if (CarriedCovariates.areTakenBy(provider)) {
            if (covariates == null || columns.isEmpty()) {
                throw new InvalidInputException(
                        provider.name()
                                + " takes covariates with each observation, which the commands that estimate get from --covariates FILE and --columns A,B.");
            }
            return Optional.of(new CarriedCovariates(covariates, columns));
        }
        if (covariates != null && !covariatesAreTaken) {
            throw new InvalidInputException("--covariates has no effect here, since " + provider.name()
                    + " takes none. To test or adjust for covariates, use baryboot regress.");
        }
        return Optional.empty();
    }

    /** Returns whether the user has said which observations belong together, or that none do. */
    boolean settlesClusters() {
        return clusters().isGiven();
    }

    TableInput table(Session session, EstimatorProvider<?> provider, OptionValues options, List<SideInput> more) {
        List<String> labelColumns = Stream.concat(Stream.of(clusters(), strata()), more.stream())
                .filter(side -> !(side.equals(clusters()) && declinesClusters()))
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
    LoadedData apply(LoadedData loaded, Session session, Result result) {
        NamedSubjects named =
                new NamedSubjects(settlesClusters() ? List.of() : loaded.input().subjects());
        LoadedData source = named.areClusters() ? loaded.withClustersSettled() : loaded;
        LoadedData designed = source.with(apply(loaded.data(), source, named, session, result));
        return frequencies == null
                ? designed
                : designed.repeated(Frequencies.rows(
                        source.weights(frequencies(), session, result),
                        loaded.data().sample()));
    }

    private <X> Data<X> apply(Data<X> data, LoadedData source, NamedSubjects named, Session session, Result result) {
        Sample<X> sample = data.sample();
        if (weights().isGiven()) {
            double[] values = source.weights(weights(), session, result);
            sample = sample.withWeights(values);
            if (frequencies == null) {
                Frequencies.doubt(values, String.valueOf(weights), result);
            }
        }
        if (clusters().isGiven() && !declinesClusters()) {
            sample = sample.withClusters(source.labels(clusters(), session, result));
        }
        if (strata().isGiven()) {
            sample = sample.withStrata(source.labels(strata(), session, result));
        }
        return data.with(named.apply(sample, result));
    }

    private boolean declinesClusters() {
        return NONE.equals(clusters) && clusterColumn == null;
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
