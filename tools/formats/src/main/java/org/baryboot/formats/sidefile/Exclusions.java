package org.baryboot.formats.sidefile;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.internal.text.Words;
import org.baryboot.formats.common.NaturalOrder;
import org.baryboot.formats.common.Notes;
import org.baryboot.formats.common.Roster;
import org.baryboot.formats.common.Settings;
import org.baryboot.formats.remedy.ReadSetting;
import org.baryboot.formats.table.Column;
import org.baryboot.formats.table.Condition;
import org.baryboot.formats.table.MissingCodes;
import org.baryboot.formats.text.Numbers;

/** Leaves observations out for what a table says of them, or fails to say, and tells who went and why. */
final class Exclusions {
    private static final int NAMED = 20;

    private final Settings settings;
    private final MissingCodes codes;
    private final Notes notes;

    Exclusions(Settings settings, Notes notes) {
        this.settings = settings;
        this.codes = new MissingCodes(settings);
        this.notes = notes;
    }

    Roster withCovariates(Roster roster, List<SideColumn> columns, Numbers numbers) {
        return complete(roster, columns, numeric(roster, columns), "covariates", position -> "The value", numbers);
    }

    Roster withLabels(Roster roster, SideColumn labels) {
        List<SideColumn> columns = List.of(labels);
        IntFunction<String> subject = position -> "The label of " + roster.name(position);
        return complete(roster, columns, numeric(roster, columns), "labels", subject, new Numbers('.', true));
    }

    Roster withWeights(Roster roster, SideColumn weights, Numbers numbers) {
        IntFunction<String> subject = position -> "The weight of " + roster.name(position);
        return complete(roster, List.of(weights), List.of(weights), "weights", subject, numbers);
    }

    private List<SideColumn> numeric(Roster roster, List<SideColumn> columns) {
        List<String> text = settings.get(ReadSetting.TEXT_COLUMNS);
        return columns.stream()
                .filter(column -> !text.contains(column.name()) && Column.areNumbers(column.cells(roster), codes))
                .toList();
    }

    /** Returns the observations that have a value in each column, and refuses the others unless they may be dropped. */
    private Roster complete(
            Roster roster,
            List<SideColumn> columns,
            List<SideColumn> numeric,
            String values,
            IntFunction<String> subject,
            Numbers numbers) {
        Roster complete = without(roster, "for missing " + values, position -> {
            for (SideColumn column : columns) {
                String cell = column.cell().apply(position);
                if (codes.isMissing(cell, numeric.contains(column))) {
                    if (!settings.get(ReadSetting.DROP_MISSING)) {
                        throw codes.complaint(subject.apply(position), cell, numeric.contains(column), "observations")
                                .at(column.place().apply(position));
                    }
                    return Optional.of(column.name());
                }
            }
            return Optional.empty();
        });
        columns.stream().filter(column -> !column.ofNames()).forEach(column -> refuseCodes(complete, column, numbers));
        return complete;
    }

    private void refuseCodes(Roster roster, SideColumn column, Numbers numbers) {
        double[] values = column.cells(roster).stream()
                .mapToDouble(cell -> lenient(cell, numbers))
                .toArray();
        codes.firstFarCode(values).ifPresent(k -> {
            throw new InvalidInputException(MissingCodes.doubt(values[k]))
                    .withRemedies(MissingCodes.remedies(values[k]))
                    .at(column.place().apply(roster.kept[k]));
        });
    }

    /** A label such as 1,234 need not be read as a number at all. */
    private static double lenient(String cell, Numbers numbers) {
        try {
            return numbers.parse(cell);
        } catch (InvalidInputException ambiguous) {
            return Double.NaN;
        }
    }

    /** Returns the observations that satisfy a condition on this column. */
    Roster where(Roster all, Condition condition, SideColumn column, Numbers numbers) {
        Roster roster = withCovariates(all, List.of(column), numbers);
        if (!condition.comparesSizes()
                && column.cells(roster).stream().noneMatch(cell -> condition.names(cell, numbers))) {
            String finding = "No observation has " + Words.quoted(condition.value()) + " as its " + column.name()
                    + "; the values are "
                    + Words.some(
                            column.cells(roster).stream()
                                    .distinct()
                                    .sorted(NaturalOrder::compare)
                                    .toList(),
                            NAMED) + ".";
            if (condition.relation().equals("=")) {
                throw new InvalidInputException(finding);
            }
            notes.warn(finding + " So " + condition + " leaves none out.");
        }
        return without(roster, "that do not have " + condition, position -> {
            String cell = column.cell().apply(position);
            return column.at(position, () -> condition.holds(cell, numbers)) ? Optional.empty() : Optional.of(cell);
        });
    }

    /** Leaves out each observation for which there is a reason. An empty reason needs no words. */
    Roster without(Roster roster, String cause, IntFunction<Optional<String>> reason) {
        IntStream.Builder kept = IntStream.builder();
        List<String> dropped = new ArrayList<>();
        for (int position : roster.kept) {
            reason.apply(position)
                    .ifPresentOrElse(
                            why -> dropped.add(
                                    roster.name(position) + (why.isEmpty() ? "" : " (" + Words.printable(why) + ")")),
                            () -> kept.add(position));
        }
        if (dropped.size() == roster.kept.length) {
            throw new InvalidInputException(
                    "Dropping the observations " + cause + " leaves none: " + Words.some(dropped) + ".");
        }
        if (!dropped.isEmpty()) {
            notes.add("Dropped " + dropped.size() + " of " + roster.kept.length + " observations " + cause
                    + ", as asked: " + Words.some(dropped, NAMED) + ".");
        }
        return roster.keeping(kept.build().toArray());
    }
}
