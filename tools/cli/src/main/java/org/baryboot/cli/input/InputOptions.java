package org.baryboot.cli.input;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.baryboot.api.EstimatorProvider;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.OptionValues;
import org.baryboot.api.Provider;
import org.baryboot.api.Remedy;
import org.baryboot.api.Sample;
import org.baryboot.api.description.MatrixLayout;
import org.baryboot.api.description.MatrixValued;
import org.baryboot.api.internal.text.Words;
import org.baryboot.cli.options.Heading;
import org.baryboot.cli.options.InputKind;
import org.baryboot.cli.options.ProviderOptions;
import org.baryboot.cli.options.Usage;
import org.baryboot.cli.result.Result;
import org.baryboot.cli.run.ResultCommand;
import org.baryboot.cli.run.Session;
import org.baryboot.estimation.Catalog;
import org.baryboot.estimation.classical.Table;
import org.baryboot.formats.Input;
import org.baryboot.formats.Inputs;
import org.baryboot.formats.ReadOptions;
import org.baryboot.formats.remedy.ReadSetting;
import org.baryboot.formats.table.MissingCodes;
import org.baryboot.graphs.ConnectedGraphsProvider;
import org.baryboot.graphs.Graph;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The input files and the estimator, which together say what one observation is. */
@Heading("Input")
public final class InputOptions {
    @Spec(Spec.Target.MIXEE)
    private CommandSpec command;

    @Parameters(
            arity = "1..*",
            paramLabel = "INPUT",
            description =
                    "Files, or folders whose files are taken in natural order: .npy, .npz, .mat, CIFTI, .xlsx, delimited text, edge lists or GraphML.")
    private List<Path> paths = new ArrayList<>();

    @Option(
            names = "--as",
            paramLabel = "KIND",
            description =
                    "What the files hold: covariance (default), series, graph, or table (default for an estimator of tables).")
    private @Nullable Content content;

    @Option(
            names = "--estimator",
            paramLabel = "NAME",
            description = "bures-wasserstein by default; baryboot plugins lists the others.")
    private String estimator = Data.DEFAULT_ESTIMATOR;

    @Mixin
    private ReadingOptions reading;

    @Mixin
    private SeriesOptions series;

    @Mixin
    private JoinOptions joins;

    private List<String> keptNodes = List.of();

    /** What the files hold. Series become covariances as they are read. */
    enum Content {
        COVARIANCE(InputKind.COVARIANCE),
        GRAPH(InputKind.GRAPH),
        TABLE(InputKind.TABLE),
        SERIES(InputKind.COVARIANCE);

        final InputKind kind;

        Content(InputKind kind) {
            this.kind = kind;
        }
    }

    /** Reads a matrix or graph that an earlier run saved, and keeps its nodes when the sample is read. */
    public MatrixValued readEstimate(Path file, Session session, Result result) {
        ReadOptions options = ReadOptions.defaults()
                .withPrecision(HermitianMatrix.DOUBLE_PRECISION)
                .withNegativeEdges(ReadOptions.NegativeEdges.KEEP)
                .withDisconnected(ReadOptions.Disconnected.KEEP);
        Sample<? extends MatrixValued> saved = kind(session) == InputKind.GRAPH
                ? result.read(Inputs.graphs(List.of(file), options))
                : result.read(Inputs.matrices(List.of(file), options));
        if (saved.size() > 1) {
            throw new InvalidInputException(
                    file + ": It holds " + saved.size() + " matrices; give the one mean, such as an estimate.csv.");
        }
        MatrixLayout nodes = saved.get(0).layout();
        // Where only the last of unnamed nodes were left out, the others' numbers were not kept as names.
        keptNodes = nodes.labels().isEmpty() && !nodes.isGraph() && Usage.given(command, "--common-nodes")
                ? IntStream.rangeClosed(1, nodes.size())
                        .mapToObj(Integer::toString)
                        .toList()
                : nodes.labels();
        return saved.get(0);
    }

    /** Reads the sample with its weights, clusters and strata, and records it in the result. */
    public Data<?> read(Session session, DesignOptions design, Result result) {
        return load(session, design, List.of(), result).data();
    }

    /**
     * Reads the sample, and keeps the means to read more about its observations.
     *
     * @param more further labels that will be asked for, so that a table's columns for them are not taken as data
     */
    public LoadedData load(Session session, DesignOptions design, List<SideInput> more, Result result) {
        Catalog catalog = session.catalog();
        EstimatorProvider<?> provider = provider(catalog);
        InputKind kind = InputKind.of(provider).orElseThrow();
        ProviderOptions.refuseUnused(command, catalog, provider);
        OptionValues values = ProviderOptions.of(command, provider);
        // A wrong value is refused now, not after a long read.
        catalog.estimator(provider.name(), provider.observationType(), values);
        Optional<CarriedCovariates> carried = design.carried(
                provider, joins.covariates().orElse(null), kind != InputKind.TABLE && joins.selects(command));
        design.findCrossing(
                session, () -> kind == InputKind.TABLE ? columnsOf(onlyPath()) : List.of(), this::columnsOf);
        List<Path> sideFiles = design.files(session, more);
        joins.requireTable(command, sideFiles, kind == InputKind.TABLE);
        List<String> textCovariates = carried.isPresent() ? reading.takeTextColumns(false) : List.of();
        ReadOptions asked = kind == InputKind.GRAPH && !(provider instanceof ConnectedGraphsProvider)
                ? reading.forAnyGraph(command)
                : reading.forKind(command, kind);
        ReadOptions options = series.apply(
                        command, content == Content.SERIES, joins.apply(LocationOptions.naming(command, asked)))
                .withKeptNodes(keptNodes)
                .withWorkingBytes(((ResultCommand) command.userObject()).fitsAll() ? provider.workingBytes() : 0)
                .withDependenceWarnings(!design.settlesClusters())
                .withLoop(((ResultCommand) command.userObject()).runner().loop());
        if (kind != InputKind.TABLE) {
            Usage.refuse(
                    command,
                    Stream.concat(
                                    DesignOptions.FOR_TABLES.stream(),
                                    carried.isPresent() ? Stream.empty() : Stream.of("--columns"))
                            .toList(),
                    "is for tables; choose an --estimator of tables, such as least-squares or mean");
        }
        session.terminal().status("Reading...");
        LoadedData loaded = switch (kind) {
            case COVARIANCE -> {
                Input<Sample<HermitianMatrix>> input = matrices(options);
                yield new LoadedData(Data.ofMatrices(result.read(input), catalog, provider, values), input, options);
            }
            case GRAPH -> {
                Input<Sample<Graph>> input = Inputs.graphs(paths, options);
                yield new LoadedData(Data.ofGraphs(result.read(input), catalog, provider, values), input, options);
            }
            case TABLE -> {
                TableInput table = design.table(session, provider, values, more);
                Input<Table> input = table.read(onlyPath(), options, reading.textColumns());
                yield new LoadedData(table.data(input, catalog, values, result), input, options);
            }
        };
        // A table has left out its own rows, before any factor was coded.
        LoadedData selected = kind == InputKind.TABLE
                ? loaded
                : joins.select(loaded, sideFiles, carried.isPresent() || design.areCovariatesTaken(), result);
        LoadedData plain = design.apply(selected, joins.covariates(), session, result);
        LoadedData designed = carried.map(covariates -> covariates.join(plain, textCovariates, catalog, result))
                .orElse(plain);
        designed.data().describe(result);
        if (content == Content.SERIES) {
            series.describe(designed.input(), result);
        }
        return designed;
    }

    Optional<Path> covariates() {
        return joins.covariates();
    }

    MissingCodes missingCodes() {
        return joins.missingCodes();
    }

    /** Returns the columns of a side table. */
    List<String> columnsOf(Path table) {
        return Inputs.columns(table, reading.options());
    }

    /** Returns the input if it is a table. */
    Optional<Path> table(Session session) {
        return kind(session) == InputKind.TABLE ? Optional.of(onlyPath()) : Optional.empty();
    }

    /** Returns the columns that were declared as text, and leaves them to a table of covariates unless the input is that table. */
    List<String> takeTextColumns(boolean shared) {
        return reading.takeTextColumns(shared);
    }

    public InputKind kind(Session session) {
        return InputKind.of(provider(session.catalog())).orElseThrow();
    }

    private Input<Sample<HermitianMatrix>> matrices(ReadOptions options) {
        try {
            return content == Content.SERIES ? Inputs.series(paths, options) : Inputs.matrices(paths, options);
        } catch (InvalidInputException complaint) {
            boolean mayBeTable = content == null
                    && paths.size() == 1
                    && Files.exists(paths.get(0))
                    && paths.get(0).toString().matches("(?i).*\\.(csv|tsv|txt)");
            throw mayBeTable && complaint.remedies().stream().noneMatch(ReadSetting.AS_GRAPHS::isChangedBy)
                    ? complaint.withRemedies(new Remedy.Action(
                            "give an --estimator such as mean or least-squares if this is a table and not a matrix"))
                    : complaint;
        }
    }

    private Path onlyPath() {
        if (paths.size() > 1) {
            throw new InvalidInputException(estimator + " takes one table, not " + paths.size() + " inputs.");
        }
        return paths.get(0);
    }

    private EstimatorProvider<?> provider(Catalog catalog) {
        InputKind as = content == null ? null : content.kind;
        List<EstimatorProvider<?>> named = catalog.estimators().stream()
                .filter(provider -> provider.name().equals(estimator)
                        && InputKind.of(provider).isPresent())
                .sorted(Comparator.comparing(provider -> InputKind.of(provider).orElseThrow()))
                .toList();
        for (EstimatorProvider<?> provider : named) {
            if (named.stream()
                            .filter(other -> InputKind.of(other).equals(InputKind.of(provider)))
                            .count()
                    > 1) {
                throw new InvalidInputException("The name '" + estimator
                        + "' is taken twice, with and without covariates. Rename the plugin's.");
            }
            if (as == null || InputKind.of(provider).orElseThrow() == as) {
                return provider;
            }
        }
        List<String> offers = new ArrayList<>();
        for (InputKind kind : as == null ? List.of(InputKind.values()) : List.of(as)) {
            List<String> names = catalog.estimators().stream()
                    .filter(provider -> InputKind.of(provider).equals(Optional.of(kind)))
                    .map(Provider::name)
                    .toList();
            offers.add("For " + kind.plural() + ", --estimator takes " + Words.list(names, "or") + ".");
        }
        throw new InvalidInputException("There is no estimator '" + estimator + "'"
                + (as == null ? "" : " for " + as.plural()) + ". " + String.join(" ", offers));
    }
}
