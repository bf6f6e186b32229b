package org.baryboot.cli.output;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.NumericalException;
import org.baryboot.api.description.MatrixLayout;
import org.baryboot.api.internal.math.Verdict;
import org.baryboot.api.internal.text.Words;
import org.baryboot.cli.console.Json;
import org.baryboot.cli.console.Remedies;
import org.baryboot.cli.console.Text;
import org.baryboot.cli.result.Result;
import org.baryboot.estimation.Bands;
import org.baryboot.estimation.Effect;
import org.baryboot.estimation.Interval;
import org.baryboot.report.words.EntryWords;
import org.jspecify.annotations.Nullable;

/** Presents simultaneous bands: limits that hold for all entries at once. */
public final class BandTable {
    private static final int MOST_SHOWN = 10;

    private final double level;
    private final List<Interval> limits;
    private final EntryColumns table;

    /** The fields that have one value for each entry, and the others. */
    private final Map<String, Object> arrays = new LinkedHashMap<>();

    private final Map<String, Object> scalars = new LinkedHashMap<>();

    private double @Nullable [] rates;

    private BandTable(List<Interval> limits, double[] pValues, double criticalValue, double level, String heading) {
        this.level = level;
        this.limits = limits;
        List<String> names = limits.stream().map(Interval::name).toList();
        double[] centres = limits.stream().mapToDouble(Interval::estimate).toArray();
        table = new EntryColumns(names, heading, centres).add(limits).add(EntryColumns.P_VALUE, pValues);
        scalars.put("criticalValue", criticalValue);
        arrays.put("names", names);
        arrays.put("estimates", centres);
        arrays.put("limits", EntryColumns.limits(limits));
        arrays.put("pValues", pValues);
    }

    /** The heading says what the bands are around, such as "estimate" or "difference". */
    public static BandTable of(Bands bands, double level, String heading) {
        BandTable table = new BandTable(bands.at(level), bands.pValues(), bands.criticalValue(level), level, heading);
        table.scalars.put("method", bands.method().toString());
        return table;
    }

    public static BandTable of(Effect effect, double level) {
        BandTable table = new BandTable(
                        effect.limits(level), effect.pValues(), effect.criticalValue(level), level, "effect")
                .withRates(effect.qValues());
        table.arrays.put("tValues", effect.tValues());
        table.table.add("t", effect.tValues());
        Map<String, double[]> means = effect.means();
        means.forEach((group, mean) -> table.table.add(EntryWords.meanIn(group), mean));
        if (!means.isEmpty()) {
            table.arrays.put("means", means);
        }
        return table;
    }

    /** Adds false discovery rates. */
    public BandTable withRates(double[] qValues) {
        rates = qValues;
        arrays.put("qValues", qValues);
        table.add(EntryColumns.Q_VALUE, qValues);
        return this;
    }

    public boolean hasFinding() {
        return limits.stream().anyMatch(band -> !band.contains(0));
    }

    /**
     * Computes bands. Where the user did not ask for them, an obstacle is a warning and costs no other result.
     *
     * @param asked whether the user typed {@code --bands}
     */
    public static Optional<Bands> attempt(Supplier<Bands> computation, boolean asked, Result result) {
        try {
            Bands bands = result.timedAfterFit("bands", computation);
            bands.warnings().forEach(result::warn);
            return Optional.of(bands);
        } catch (InvalidInputException | NumericalException obstacle) {
            if (asked) {
                throw obstacle;
            }
            result.warn("There are no bands. " + Remedies.explain(obstacle));
            return Optional.empty();
        }
    }

    public Json putInto(Json json) {
        scalars.forEach(json::put);
        arrays.forEach(json::put);
        return json;
    }

    /** Saves the arrays in a file of their own, and only refers to that. */
    public void putBeside(String file, Json json, Result result) {
        scalars.forEach(json::put);
        json.put("file", file).put("columns", table.headings());
        result.file(file, table::writeArray);
    }

    public void write(Path file) {
        table.write(file);
    }

    /**
     * Shows all of a few entries, or the clearest of many.
     *
     * @param skipsVariances whether to leave out the diagonal, of which nobody doubts that it differs from 0
     * @param finding what it means that a band excludes 0, such as "differ from 0"
     */
    public void show(Optional<MatrixLayout> layout, boolean skipsVariances, String finding, Text text) {
        Optional<MatrixLayout> skipping = layout.filter(matrix -> skipsVariances && matrix.size() > 1);
        List<Integer> all = IntStream.range(0, limits.size())
                .boxed()
                .filter(j -> skipping.isEmpty() || !skipping.get().isDiagonal(j))
                .toList();
        String entries = layout.filter(MatrixLayout::isGraph).isPresent()
                ? Words.count(all.size(), "edge")
                : Words.count(all.size(), "entry", "entries") + (skipping.isEmpty() ? "" : " off the diagonal");
        show(all, entries, finding, text);
    }

    /** Shows the tested entries of the effect that this table is of. */
    void show(Effect effect, Optional<MatrixLayout> layout, String finding, Text text) {
        show(
                IntStream.range(0, limits.size())
                        .filter(effect::isTested)
                        .boxed()
                        .toList(),
                EntryWords.tested(effect, layout),
                finding,
                text);
    }

    private void show(List<Integer> all, String entries, String finding, Text text) {
        List<Integer> clear = all.stream()
                .filter(j -> !limits.get(j).contains(0))
                .sorted(Comparator.comparingDouble(
                        j -> (limits.get(j).upper() - limits.get(j).lower())
                                / Math.abs(limits.get(j).estimate())))
                .toList();
        List<Integer> shown = all.size() <= MOST_SHOWN ? all : clear.subList(0, Math.min(MOST_SHOWN, clear.size()));
        text.paragraph("By " + Words.percent(level) + " bands that hold for all at once, "
                + (clear.isEmpty() ? "none" : Words.whole(clear.size())) + " of " + entries
                + (clear.isEmpty() ? " can be said to " : " ") + finding
                + (shown.isEmpty() ? "." : shown.size() < clear.size() ? ". The clearest:" : ":"));
        if (!shown.isEmpty()) {
            table.show(text, shown);
        }
        long discoveries = rates == null
                ? 0
                : Arrays.stream(rates).filter(q -> Verdict.rejects(q, level)).count();
        if (discoveries > clear.size()) {
            text.paragraph("At a false discovery rate of " + Words.percent(1 - level) + ", " + Words.whole(discoveries)
                    + (discoveries == 1 ? " does." : " do: a finding as a set, not one by one."));
        }
    }
}
