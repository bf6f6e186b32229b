package org.baryboot.cli.input;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
                    "The terms to test, each given all the others: columns, parts of the names such as ses or folder, or interactions written a:b.")
    private List<String> tested = new ArrayList<>();

    @Option(
            names = "--adjust",
            paramLabel = "C,D",
            split = ",",
            hideParamSyntax = true,
            description = "The terms that are only adjusted for.")
    private List<String> adjusted = new ArrayList<>();

    @Option(
            names = "--at",
            paramLabel = "A=5,C=x",
            description = "Also compute the mean at these covariates; may be repeated.")
    private List<String> places = new ArrayList<>();

    /** The observations that have all covariates, and those covariates. */
    public record Study(LoadedData loaded, Table table, Covariates covariates) {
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
        if (tested.isEmpty()) {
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
        List<String> terms = Stream.concat(tested.stream(), adjusted.stream()).toList();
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
        Covariates covariates = Covariates.of(matched)
                .testing(tested.toArray(String[]::new))
                .adjustingFor(adjusted.toArray(String[]::new));
        data.describe(result);
        return new Study(found.loaded(), matched, covariates);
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
