package org.baryboot.cli.input;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.baryboot.cli.options.Heading;
import org.baryboot.cli.options.Usage;
import org.baryboot.cli.result.Result;
import org.baryboot.formats.Inputs;
import org.baryboot.formats.ReadOptions;
import org.baryboot.formats.common.Settings;
import org.baryboot.formats.remedy.ReadSetting;
import org.baryboot.formats.table.MissingCodes;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** How tables are joined to the observations, and which observations they leave. */
@Heading("Tables of the observations")
final class JoinOptions {
    @Option(
            names = "--covariates",
            paramLabel = "FILE",
            description =
                    "A table with a row for each observation, matched by ids that occur in the file names. It serves regress, for a table by default the input itself; estimators that take covariates; and --where.")
    private @Nullable Path covariates;

    @Option(
            names = "--id-columns",
            paramLabel = "A,B|none",
            split = ",",
            hideParamSyntax = true,
            description = "The columns that name an observation. With none, the rows are in the order of the input.")
    private List<String> idColumns = new ArrayList<>();

    @Option(
            names = "--where",
            paramLabel = "CONDITION",
            description =
                    "Keep only the observations with 'site=NYU', 'age<18' or the like, by a column of their table or a part of their names such as ses; may be repeated.")
    private List<String> conditions = new ArrayList<>();

    @Option(
            names = "--missing-values",
            paramLabel = "A,B|none",
            split = ",",
            hideParamSyntax = true,
            description = "Codes for a missing value in tables, such as -9999. With none, such numbers are data.")
    private List<String> missingValues = new ArrayList<>();

    Optional<Path> covariates() {
        return Optional.ofNullable(covariates);
    }

    ReadOptions apply(ReadOptions options) {
        return options.withIdColumns(idColumns).withWhere(conditions).withMissingValues(missingValues);
    }

    MissingCodes missingCodes() {
        return new MissingCodes(Settings.DEFAULTS.with(ReadSetting.MISSING_VALUES, missingValues));
    }

    /** Returns whether the table of covariates has a use even if nothing reads its columns. */
    boolean selects(CommandSpec command) {
        return !conditions.isEmpty() || Usage.given(command, "--drop-missing");
    }

    /** Refuses the options that need a table, where there is none. */
    void requireTable(CommandSpec command, List<Path> others, boolean inputIsTable) {
        if (covariates == null && others.isEmpty()) {
            Usage.refuse(
                    command, List.of("--id-columns"), "needs a table of the observations, such as --covariates FILE");
            if (!inputIsTable && !Usage.given(command, "--networks")) {
                Usage.refuse(command, List.of("--missing-values"), "is for tables, and none is given");
            }
        }
    }

    /**
     * Leaves out the observations that fail a condition. Each is put to the first table that has its column, or else to the names.
     *
     * @param others the files of groups, clusters and the like
     * @param covariatesAreRead whether that table will be joined anyway
     */
    LoadedData select(LoadedData all, List<Path> others, boolean covariatesAreRead, Result result) {
        List<Path> tables =
                Stream.concat(covariates().stream(), others.stream()).distinct().toList();
        Map<Optional<Path>, List<String>> byTable = new LinkedHashMap<>();
        // The names come first, so that a scan which they rule out needs no row.
        byTable.put(Optional.empty(), new ArrayList<>());
        for (String condition : conditions) {
            byTable.computeIfAbsent(tableOf(condition, tables, all), table -> new ArrayList<>())
                    .add(condition);
        }
        if (covariates != null && !covariatesAreRead) {
            byTable.putIfAbsent(covariates(), List.of());
        }
        LoadedData kept = all;
        for (Map.Entry<Optional<Path>, List<String>> step : byTable.entrySet()) {
            // Whether the scans that are left share rows is for the table's later use to say.
            ReadOptions options = all.options().withWhere(step.getValue()).withDependenceWarnings(false);
            Path table = step.getKey().orElse(null);
            if (table != null || !step.getValue().isEmpty()) {
                kept = kept.narrowed(Inputs.selected(table, kept.scope(), options), table, result);
            }
        }
        return kept;
    }

    /** A column that is nowhere goes to the first table, whose complaint lists its columns. */
    private static Optional<Path> tableOf(String condition, List<Path> tables, LoadedData data) {
        String column = condition.split("!=|[=<>]", 2)[0].strip();
        return tables.stream()
                .filter(table -> Inputs.columns(table, data.options()).contains(column))
                .findFirst()
                .or(() -> data.input().nameParts().contains(column)
                        ? Optional.empty()
                        : tables.stream().findFirst());
    }
}
