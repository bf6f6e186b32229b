package org.baryboot.cli.output;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.NumericalException;
import org.baryboot.api.description.MatrixLayout;
import org.baryboot.api.internal.text.Words;
import org.baryboot.cli.console.Json;
import org.baryboot.cli.console.Remedies;
import org.baryboot.cli.console.Text;
import org.baryboot.cli.result.Result;
import org.baryboot.estimation.Bands;
import org.baryboot.estimation.Interval;

/** Presents simultaneous bands: limits that hold for all entries at once. */
public final class BandTable {
    private static final int MOST_SHOWN = 10;

    private final Bands bands;
    private final double level;
    private final List<Interval> limits;
    private final EntryColumns table;

    /** @param heading what the bands are around, such as "estimate" or "difference" */
    public BandTable(Bands bands, double level, String heading) {
        this.bands = bands;
        this.level = level;
        limits = bands.at(level);
        table = new EntryColumns(bands.names(), heading, centres())
                .add(limits)
                .add(EntryColumns.P_VALUE, bands.pValues());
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
        return json.put("method", bands.method().toString())
                .put("criticalValue", bands.criticalValue(level))
                .put("names", bands.names())
                .put("estimates", centres())
                .put("limits", EntryColumns.limits(limits))
                .put("pValues", bands.pValues());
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
        List<Integer> clear = all.stream()
                .filter(j -> !limits.get(j).contains(0))
                .sorted(Comparator.comparingDouble(
                        j -> (limits.get(j).upper() - limits.get(j).lower())
                                / Math.abs(limits.get(j).estimate())))
                .toList();
        String entries = layout.filter(MatrixLayout::isGraph).isPresent()
                ? Words.count(all.size(), "edge")
                : Words.count(all.size(), "entry", "entries") + (skipping.isEmpty() ? "" : " off the diagonal");
        List<Integer> shown = all.size() <= MOST_SHOWN ? all : clear.subList(0, Math.min(MOST_SHOWN, clear.size()));
        text.paragraph("By " + Words.percent(level) + " bands that hold for all at once, "
                + (clear.isEmpty() ? "none" : Words.whole(clear.size())) + " of " + entries + " " + finding
                + (shown.isEmpty() ? "." : shown.size() < clear.size() ? ". The clearest:" : ":"));
        if (!shown.isEmpty()) {
            table.show(text, shown);
        }
    }

    private double[] centres() {
        return limits.stream().mapToDouble(Interval::estimate).toArray();
    }
}
