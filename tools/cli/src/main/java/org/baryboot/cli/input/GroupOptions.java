package org.baryboot.cli.input;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.internal.text.Words;
import org.baryboot.cli.result.Result;
import org.baryboot.cli.run.ResultCommand;
import org.baryboot.cli.run.Session;
import org.baryboot.estimation.Covariates;
import org.baryboot.estimation.classical.Table;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The groups of a comparison. */
public final class GroupOptions {
    @Option(
            names = "--groups",
            paramLabel = "FILE|COLUMN",
            description =
                    "One label on each line in the order of the input, a table with ids that occur in the file names, or a part of those such as ses or folder.")
    private @Nullable String groups;

    @Option(
            names = "--group-column",
            paramLabel = "NAME",
            description = "The column of that table which holds the groups.")
    private @Nullable String column;

    @Option(
            names = "--reference",
            paramLabel = "[NAME=]GROUP",
            description = "The baseline: it comes last, so that each difference is another group minus this one.")
    private @Nullable String reference;

    /** The observations that have a group, and those groups as the one tested column. */
    public record Grouped(LoadedData loaded, Covariates covariates, OtherModels otherModels) {}

    public void require() {
        if (!side().isGiven()) {
            throw new InvalidInputException("compare needs --groups FILE, with the group of each observation.");
        }
    }

    private SideInput side() {
        return new SideInput("--groups", groups, "--group-column", column);
    }

    /** Reads the sample and its groups, and records both in the result. */
    public Grouped read(ResultCommand command, InputOptions input, DesignOptions design, Result result) {
        Session session = command.session();
        SideInput side = side();
        LoadedData.Matched<List<String>> found =
                input.load(session, design, List.of(side), result).labels(side, session, result);
        LoadedData loaded = found.loaded();
        List<String> labels = found.values();
        Optional<String> named = side.isColumn(session)
                ? Optional.of(side.columnName())
                : Optional.ofNullable(column).or(() -> columnOf(labels, loaded.latestCells()));
        String name = named.orElse("the groups");
        Table known = SpareColumns.beside(Table.empty().withText(name, labels), loaded, input.missingCodes());
        Covariates covariates = Covariates.of(known).testing(name).withSeriesLengths(loaded.timePoints());
        Set<String> inFile =
                side.isColumn(session) ? Set.of() : loaded.latestCells().keySet();
        return new Grouped(
                loaded,
                reference == null ? covariates : covariates.withReference(name, baseline(reference, named, labels)),
                new OtherModels(command.spec(), known, inFile, named.stream().toList(), List.of()));
    }

    private static Optional<String> columnOf(List<String> labels, Map<String, List<String>> cells) {
        return cells.keySet().stream()
                .filter(name -> labels.equals(cells.get(name)))
                .findFirst();
    }

    private static String baseline(String reference, Optional<String> name, List<String> labels) {
        String[] parts = reference.split("=", 2);
        if (labels.contains(reference) || parts.length < 2) {
            return reference;
        }
        if (name.isPresent() && !name.get().equalsIgnoreCase(parts[0].strip()) && !parts[0].equals("group")) {
            throw new InvalidInputException("--reference names the column " + Words.quoted(parts[0])
                    + ", but the groups are in " + Words.quoted(name.get()) + "; give the group alone.");
        }
        return parts[1].strip();
    }
}
