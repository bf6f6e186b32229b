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

    @Option(
            names = "--test",
            paramLabel = "A,B",
            split = ",",
            hideParamSyntax = true,
            description = "The terms to test, each given all the others: columns, or interactions written a:b.")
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
        Path file = design.takeCovariates();
        if (tested.isEmpty() || (file == null && table.isEmpty())) {
            throw new InvalidInputException(
                    "regress needs --covariates FILE, a table of the observations, and --test COLUMN.");
        }
        Path path = file == null ? table.get() : file;
        List<String> terms = Stream.concat(tested.stream(), adjusted.stream()).toList();
        boolean sameFile = table.filter(path::equals).isPresent();
        List<String> textColumns = input.takeTextColumns(sameFile);
        boolean amongData = sameFile && !Usage.given(command.spec(), "--columns");
        List<SideInput> roles = amongData
                ? terms.stream()
                        .flatMap(term -> Covariates.columnsOf(term, List.of()).stream())
                        .map(column -> new SideInput("--test", null, "", column))
                        .toList()
                : List.of();
        LoadedData loaded = input.load(session, design, roles, result);
        LoadedData.Matched found = loaded.matched(path, terms, textColumns, result);
        Data<?> data = found.loaded().data();
        Table matched = found.table();
        Covariates covariates = Covariates.of(matched)
                .testing(tested.toArray(String[]::new))
                .adjustingFor(adjusted.toArray(String[]::new));
        data.describe(result);
        return new Study(found.loaded(), matched, covariates);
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
