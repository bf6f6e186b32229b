package org.baryboot.cli.input;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.baryboot.api.EstimatorProvider;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.OptionValues;
import org.baryboot.api.RegressionRow;
import org.baryboot.api.Row;
import org.baryboot.api.Sample;
import org.baryboot.api.observations.InstrumentedRow;
import org.baryboot.cli.options.InputKind;
import org.baryboot.cli.result.Result;
import org.baryboot.estimation.Catalog;
import org.baryboot.estimation.classical.Table;
import org.baryboot.formats.Input;
import org.baryboot.formats.Inputs;
import org.baryboot.formats.ReadOptions;
import org.jspecify.annotations.Nullable;

/**
 * Turns a table into the rows that an estimator takes.
 *
 * @param offset the predictor that the estimator's option of that name gives no coefficient, if any
 * @param columns the columns that hold data; empty for all that have no other role
 */
record TableInput(
        EstimatorProvider<?> provider,
        @Nullable String response,
        List<String> columns,
        boolean intercept,
        List<String> labelColumns,
        List<String> weightColumns,
        List<String> offset,
        List<String> instruments) {
    TableInput {
        boolean instrumented = provider.observationType() == InstrumentedRow.class;
        boolean regression = instrumented || provider.observationType() == RegressionRow.class;
        if (instrumented && (instruments.isEmpty() || columns.isEmpty())) {
            throw new InvalidInputException(
                    provider.name()
                            + " needs --columns A,B, the predictors, and --instruments B,C, which repeats those that are exogenous.");
        }
        if (!instrumented && !instruments.isEmpty()) {
            throw new InvalidInputException(
                    provider.name() + " takes no --instruments; the estimator instrumental-variables does.");
        }
        if (regression && response == null) {
            throw new InvalidInputException(provider.name() + " needs --response COLUMN, the column to explain.");
        }
        if (!regression && (response != null || !intercept)) {
            throw new InvalidInputException(
                    provider.name()
                            + " is not a regression, so it takes neither --response nor --no-intercept; choose its columns with --columns.");
        }
    }

    Input<Table> read(Path path, ReadOptions options, List<String> textColumns) {
        List<String> wanted = columns.isEmpty()
                ? columns
                : Stream.concat(columns.stream(), otherRoles().stream())
                        .distinct()
                        .toList();
        // Labels are compared as they are written, so 01 and 1 differ. A column that is also data keeps its numbers.
        Stream<String> labels = labelColumns.stream()
                .filter(column -> !columns.contains(column)
                        && !instruments.contains(column)
                        && !column.equals(response)
                        && !weightColumns.contains(column));
        return Inputs.table(
                path,
                wanted,
                options.withTextColumns(
                        Stream.concat(textColumns.stream(), labels).distinct().toList()));
    }

    Data<?> data(Input<Table> input, Catalog catalog, OptionValues options, Result result) {
        Table table = result.read(input);
        List<String> used = columns.isEmpty() ? remaining(table, result) : columns;
        if (response == null) {
            return data(table.rows(used), Row.class, input, catalog, options);
        }
        result.json().put("response", response);
        if (!instruments.isEmpty()) {
            result.json().put("instruments", instruments);
            return data(
                    table.instrumented(response, used, instruments, intercept),
                    InstrumentedRow.class,
                    input,
                    catalog,
                    options);
        }
        used = Stream.concat(used.stream(), offset.stream()).distinct().toList();
        Sample<RegressionRow> rows =
                intercept ? table.regression(response, used) : table.regressionWithoutIntercept(response, used);
        return data(rows, RegressionRow.class, input, catalog, options);
    }

    private <X> Data<X> data(Sample<X> rows, Class<X> type, Input<Table> input, Catalog catalog, OptionValues options) {
        // A million names cost much memory, and add nothing where they only count the rows.
        boolean onlyCounts = input.names().get(rows.size() - 1).equals("row " + rows.size());
        Sample<X> named = onlyCounts && rows.size() > 100_000 ? rows : rows.withNames(input.names());

        return new Data<>(
                InputKind.TABLE,
                named,
                () -> catalog.estimator(provider.name(), type, options),
                provider,
                options,
                count -> (response == null ? "" : response + " in ") + count,
                Optional.empty(),
                0);
    }

    private List<String> remaining(Table table, Result result) {
        List<String> remaining = new ArrayList<>(table.columns());
        remaining.removeAll(otherRoles());
        List<String> design = Stream.concat(labelColumns.stream(), weightColumns.stream())
                .distinct()
                .filter(column -> !column.equals(response))
                .toList();
        if (!design.isEmpty()) {
            result.note("Left out the columns that hold labels or weights: " + String.join(", ", design)
                    + ". Name them in --columns to use them as data too.");
        }
        List<String> text =
                remaining.stream().filter(column -> !table.isNumeric(column)).toList();
        // With nothing but text, the table's own complaint says more than an empty list would.
        if (response == null && !text.isEmpty() && text.size() < remaining.size()) {
            result.note("Left out the columns that hold text: " + String.join(", ", text) + ".");
            remaining.removeAll(text);
        }
        return remaining;
    }

    private List<String> otherRoles() {
        return Stream.of(Stream.ofNullable(response).toList(), labelColumns, weightColumns, offset, instruments)
                .flatMap(List::stream)
                .toList();
    }
}
