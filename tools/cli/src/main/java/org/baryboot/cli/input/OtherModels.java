package org.baryboot.cli.input;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.baryboot.api.internal.text.Words;
import org.baryboot.cli.options.TypedCommand;
import org.baryboot.cli.result.Result;
import org.baryboot.estimation.Covariates;
import org.baryboot.estimation.ObservedTest;
import org.baryboot.estimation.classical.Table;
import org.baryboot.estimation.review.Check;
import picocli.CommandLine.Model.CommandSpec;

/**
 * Writes the command for the model of a check that overturns a verdict.
 *
 * @param known the columns that the checks were given
 * @param inFile those that came from a file, and not from the names
 * @param tested for a comparison, the column of its groups; empty if they are in a plain list
 */
public record OtherModels(
        CommandSpec command, Table known, Set<String> inFile, List<String> tested, List<String> adjusted) {

    private static final String[] ONLY_TO_COMPARE = {
        "--groups",
        "--group-column",
        "--reference",
        "--bands",
        "--scheme",
        "--method",
        "--tolerance",
        "--replicate-scale"
    };

    /** Warns of each such check of a term, and offers its command if options can express its model. */
    public void offer(String term, ObservedTest test, double level, Result result) {
        // The other model's results must not replace these.
        TypedCommand typed =
                new TypedCommand(command, result.provenance().words()).without("--out", "--force", "--json");
        for (Check check : test.checks(level)) {
            if (!check.agrees()) {
                result.warn(
                        "The verdict on " + term + " depends on the model: " + check.name() + ", the links have p = "
                                + Words.chance(check.pValue()) + " in place of " + Words.chance(test.pValue())
                                + ". The other answers and the effects share the doubt.");
                changed(typed, check).ifPresent(other -> result.offerModel(check.name(), other.line()));
            }
        }
    }

    private Optional<TypedCommand> changed(TypedCommand typed, Check check) {
        Optional<String> column = check.columns().stream().findFirst();
        return switch (check.kind()) {
            case CURVED_ADJUSTERS ->
                Optional.of(withTerms(
                        typed,
                        terms -> terms.map(term -> check.columns().contains(term) ? "spline(" + term + ")" : term)));
            case WITHIN_SUBJECTS -> column.flatMap(subject -> withinSubjects(typed, subject));
            case SERIES_LENGTH -> Optional.of(typed.without("--series-length").with("--series-length", "shortest"));
            case WITHOUT_SUBJECT, WITHOUT_SITE -> column.map(own -> typed.with("--where", own + "!=" + check.left()));
            case SITES_AS_CLUSTERS ->
                column.map(site -> inClusters(typed.without("--clusters", "--cluster-column"), site));
        };
    }

    private TypedCommand inClusters(TypedCommand typed, String site) {
        return inFile.contains(site)
                ? typed.with("--clusters", file()).with("--cluster-column", site)
                : typed.with("--clusters", site);
    }

    private boolean compares() {
        return !command.name().equals("regress");
    }

    /** Returns the table as it was typed; empty if there is none. */
    private String file() {
        return String.join(
                "", command.findOption(compares() ? "--groups" : "--covariates").originalStringValues());
    }

    /** What is constant within each subject goes, since the subjects' own columns then hold it. */
    private Optional<TypedCommand> withinSubjects(TypedCommand typed, String subject) {
        boolean compares = compares();
        if (compares && tested.isEmpty()) {
            return Optional.empty();
        }
        TypedCommand regress = compares ? typed.without(ONLY_TO_COMPARE).as("regress") : typed.without("--at");
        if (compares && !Collections.disjoint(inFile, tested)) {
            regress = regress.without("--covariates").with("--covariates", file());
        }
        regress = withTerms(
                        regress,
                        terms -> terms.filter(term -> !Covariates.columnsOf(term, known.columns()).stream()
                                .allMatch(column -> isConstant(column, subject))))
                .with("--adjust", subject);
        for (String factor : compares ? List.of(subject, tested.get(0)) : List.of(subject)) {
            if (known.text(factor).stream().allMatch(cell -> cell.matches("[-+.\\d]+"))) {
                regress = regress.with("--text-columns", factor);
            }
        }
        return Optional.of(regress);
    }

    private boolean isConstant(String column, String subject) {
        List<String> subjects = known.text(subject);
        List<String> values = known.text(column);
        return IntStream.range(0, values.size())
                        .mapToObj(i -> List.of(subjects.get(i), values.get(i)))
                        .distinct()
                        .count()
                == Set.copyOf(subjects).size();
    }

    private TypedCommand withTerms(TypedCommand typed, UnaryOperator<Stream<String>> change) {
        return typed.without("--test", "--adjust")
                .with("--test", change.apply(tested.stream()).collect(Collectors.joining(",")))
                .with("--adjust", change.apply(adjusted.stream()).collect(Collectors.joining(",")));
    }
}
