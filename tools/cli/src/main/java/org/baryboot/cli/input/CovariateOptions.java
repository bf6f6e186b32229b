package org.baryboot.cli.input;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.internal.text.Words;
import org.baryboot.cli.options.Heading;
import org.baryboot.cli.options.Usage;
import org.baryboot.cli.result.Result;
import org.baryboot.cli.run.ResultCommand;
import org.baryboot.cli.run.Session;
import org.baryboot.estimation.Covariates;
import org.baryboot.estimation.classical.Table;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The terms of a regression, and the table that holds their columns. */
@Heading("Covariates")
public final class CovariateOptions {
    private static final String NEEDS =
            "regress needs --covariates FILE, a table of the observations, and --test COLUMN.";

    @Option(
            names = "--test",
            paramLabel = "A,B",
            split = ",",
            hideParamSyntax = true,
            description =
                    "The terms to test, each given all the others: columns, parts of the names such as ses, 'log(x)', 'spline(x)', or interactions written a:b. With a+b, one test covers both.")
    private List<String> tested = new ArrayList<>();

    @Option(
            names = "--adjust",
            paramLabel = "C,D",
            split = ",",
            hideParamSyntax = true,
            description = "The terms that are only adjusted for.")
    private List<String> adjusted = new ArrayList<>();

    @Option(
            names = "--reference",
            paramLabel = "A=x",
            description = "The baseline of a factor: each effect is another level minus this one. May be repeated.")
    private List<String> references = new ArrayList<>();

    @Option(
            names = "--contrast",
            paramLabel = "A=x-y",
            description = "Test a weighted sum of a factor's levels, such as 'group=1/2*a+1/2*b-c'; may be repeated.")
    private List<String> contrasts = new ArrayList<>();

    @Option(
            names = "--blocks",
            paramLabel = "N|auto",
            description = "The observations are in order of time, and N consecutive ones count as one cluster.")
    private @Nullable String blocks;

    @Option(
            names = "--at",
            paramLabel = "A=5,C=x",
            description = "Also compute the mean at these covariates, with simultaneous limits; may be repeated.")
    private List<String> places = new ArrayList<>();

    /** The observations that have all covariates, and those covariates. */
    public record Study(LoadedData loaded, Table table, Covariates covariates, OtherModels otherModels) {
        public Data<?> data() {
            return loaded.data();
        }
        /** Returns checked values of covariates, with numbers as numbers. */
        public Map<String, Object> typed(Map<String, String> at) {
            Map<String, Object> typed = new LinkedHashMap<>(at);
            typed.replaceAll((name, value) -> table.isNumeric(name) ? Double.valueOf(value.toString()) : value);
            return typed;
        }
    }

    /** Reads the sample and its covariates, and records both in the result. */
    public Study read(ResultCommand command, InputOptions input, DesignOptions design, Result result) {
        Session session = command.session();
        Optional<Path> table = input.table(session);
        design.takeCovariates();
        if (tested.isEmpty() && contrasts.isEmpty()) {
            throw new InvalidInputException(NEEDS);
        }
        Path path = input.covariates().or(() -> table).orElse(null);
        boolean sameFile = table.isPresent() && table.get().equals(path);
        List<String> declaredText = input.takeTextColumns(sameFile);
        boolean mayBeCut = tested.size() > 1 || adjusted.size() > 1 || declaredText.size() > 1;
        List<String> header = path != null && mayBeCut ? input.columnsOf(path) : List.of();
        tested = rejoined(tested, header);
        adjusted = rejoined(adjusted, header);
        List<String> textColumns = rejoined(declaredText, header);
        List<String> terms = Stream.of(
                        tested.stream(), adjusted.stream(), contrasts.stream().map(Covariates::factorOf))
                .flatMap(own -> own)
                .toList();
        boolean amongData = sameFile && !Usage.given(command.spec(), "--columns");
        List<SideInput> roles = amongData
                ? terms.stream()
                        .flatMap(term -> Covariates.columnsOf(term, List.of()).stream())
                        .map(column -> new SideInput("--test", null, "", column))
                        .toList()
                : List.of();
        LoadedData loaded = input.load(session, design, roles, result);
        if (path == null) {
            requireInNames(terms, loaded.input().nameParts());
        }
        LoadedData source = sameFile ? loaded.with(loaded.options().withIdColumns(List.of("none"))) : loaded;
        LoadedData.Matched<Table> found = source.matched(path, terms, textColumns, result);
        Data<?> data = found.loaded().data();
        Table matched = found.values();
        Table known = SpareColumns.beside(matched, found.loaded(), input.missingCodes());
        data.describe(result);
        return new Study(
                found.loaded(),
                matched,
                model(Covariates.of(known).withSeriesLengths(found.loaded().timePoints())),
                new OtherModels(
                        command.spec(),
                        known,
                        path == null ? Set.of() : found.loaded().latestCells().keySet(),
                        tested,
                        adjusted));
    }

    private Covariates model(Covariates known) {
        Covariates model = known.testing(tested.toArray(String[]::new))
                .testingContrasts(contrasts.toArray(String[]::new))
                .adjustingFor(adjusted.toArray(String[]::new));
        Set<String> factors = new HashSet<>();
        for (String reference : references) {
            String[] parts = reference.split("=", 2);
            if (parts.length < 2 || !factors.add(parts[0].strip())) {
                throw new InvalidInputException(
                        "--reference takes a factor and its one baseline, as in group=control, not "
                                + Words.quoted(reference) + ".");
            }
            model = model.withReference(parts[0].strip(), parts[1].strip());
        }
        if (blocks == null) {
            return model;
        }
        if (blocks.matches("\\d{1,9}")) {
            return model.inBlocksOf(Integer.parseInt(blocks));
        }
        if (!blocks.equals("auto")) {
            throw new InvalidInputException(
                    "--blocks takes a number of observations or auto, not " + Words.quoted(blocks) + ".");
        }
        return model.inAutomaticBlocks();
    }

    private static void requireInNames(List<String> terms, List<String> parts) {
        if (!terms.stream().allMatch(term -> parts.containsAll(Covariates.columnsOf(term, parts)))) {
            throw new InvalidInputException(NEEDS
                    + (parts.isEmpty() ? "" : " Without a table, the names offer only " + Words.some(parts) + "."));
        }
    }

    /** Puts a column's name together again where a list was cut at the comma within it. */
    private static List<String> rejoined(List<String> pieces, List<String> header) {
        List<String> terms = new ArrayList<>();
        int from = 0;
        while (from < pieces.size()) {
            int to = pieces.size();
            while (to > from + 1
                    && !header.containsAll(Covariates.columnsOf(String.join(",", pieces.subList(from, to)), header))) {
                to--;
            }
            terms.add(String.join(",", pieces.subList(from, to)));
            from = to;
        }
        return terms;
    }

    /** Returns the covariates of each {@code --at}. */
    public List<Map<String, String>> places() {
        return places.stream().map(CovariateOptions::place).toList();
    }

    private static Map<String, String> place(String text) {
        Map<String, String> place = new LinkedHashMap<>();
        // A level may hold a comma, so only one that starts a new name divides.
        for (String setting : text.split(",(?=[^,=]+=)", -1)) {
            String[] parts = setting.split("=", 2);
            if (parts.length < 2 || place.put(parts[0].strip(), parts[1].strip()) != null) {
                throw new InvalidInputException("--at takes covariates with one value each, as in age=30,sex=F, not "
                        + Words.quoted(text) + ". Repeat --at for several means.");
            }
        }
        return place;
    }
}
