package org.baryboot.cli.input;

import java.util.Arrays;
import java.util.List;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.internal.text.Words;
import org.baryboot.cli.console.Json;
import org.baryboot.cli.options.Heading;
import org.baryboot.cli.options.Usage;
import org.baryboot.cli.result.Result;
import org.baryboot.formats.Input;
import org.baryboot.formats.ReadOptions;
import org.baryboot.formats.remedy.ReadSetting;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** How time series become matrices. */
@Heading("Time series")
final class SeriesOptions {
    private static final String SHORTEST = "shortest";
    private static final List<String> FOR_SERIES =
            List.of("--measure", "--series-shrinkage", "--series-length", "--time-axis");
    private static final List<String> FOR_MATRICES =
            List.of("--triangle-order", "--layout", "--asymmetry", "--diagonal");

    @Option(names = "--measure", paramLabel = "NAME", description = "correlation (default) or covariance.")
    private ReadOptions.Measure measure = ReadSetting.MEASURE.byDefault().orElseThrow();

    @Option(
            names = "--series-shrinkage",
            paramLabel = "NAME",
            description = "none (default), ledoit-wolf or oas. Short or band-passed series need one.")
    private ReadOptions.SeriesShrinkage shrinkage =
            ReadSetting.SERIES_SHRINKAGE.byDefault().orElseThrow();

    @Option(
            names = "--series-length",
            paramLabel = "shortest|N",
            description = "Cut all series to their first N usable time points, or to as many as the shortest has.")
    private @Nullable String length;

    @Option(
            names = "--time-axis",
            paramLabel = "rows|columns",
            description = "The axis of time, where names and shapes do not show it.")
    private ReadOptions.@Nullable TimeAxis axis;

    /** Returns the options with these, and refuses those that do not fit what the files hold. */
    ReadOptions apply(CommandSpec command, boolean isSeries, ReadOptions options) {
        if (isSeries) {
            Usage.refuse(
                    command,
                    List.of("--fisher-z"),
                    "turns matrices that were saved as Fisher's z back into correlations. Time series give correlations, so leave it out");
            Usage.refuse(command, FOR_MATRICES, "is for matrices, not time series");
        } else {
            Usage.refuse(command, FOR_SERIES, "is for time series, which are read with --as series");
        }
        ReadOptions measured = cut(options).withMeasure(measure).withSeriesShrinkage(shrinkage);
        return axis == null ? measured : measured.withTimeAxis(axis);
    }

    private ReadOptions cut(ReadOptions options) {
        if (length == null) {
            return options;
        }
        try {
            return SHORTEST.equalsIgnoreCase(length)
                    ? options.withShortestSeriesLength()
                    : options.withSeriesLength(Integer.parseInt(length));
        } catch (NumberFormatException unreadable) {
            throw new InvalidInputException(
                    "--series-length takes shortest or a whole number of time points, not " + Words.quoted(length)
                            + ".",
                    unreadable);
        }
    }

    void describe(Input<?> input, Result result) {
        Json series = result.json()
                .child("series")
                .put("measure", Words.name(measure))
                .put("shrinkage", Words.name(shrinkage));
        String extent;
        if (length == null) {
            extent =
                    "of " + Words.range(Arrays.stream(input.timePoints()).summaryStatistics()) + " usable time points ";
        } else {
            int kept = input.timePoints()[0];
            series.put("length", kept);
            extent = "was cut to its first " + kept + " usable time points"
                    + (SHORTEST.equalsIgnoreCase(length) ? ", the length of the shortest," : "") + " and ";
        }
        result.cameFromSeries("Each time series " + extent + "gave one "
                + (measure == ReadOptions.Measure.CORRELATION ? "Pearson " : "") + Words.name(measure) + " matrix"
                + switch (shrinkage) {
                    case NONE -> ".";
                    case LEDOIT_WOLF -> ", shrunk by the rule of Ledoit and Wolf.";
                    case OAS -> ", under oracle approximating shrinkage.";
                });
    }
}
