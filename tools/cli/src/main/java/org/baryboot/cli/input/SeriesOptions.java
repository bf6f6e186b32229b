package org.baryboot.cli.input;

import java.util.List;
import org.baryboot.api.internal.text.Words;
import org.baryboot.cli.options.Heading;
import org.baryboot.cli.options.Usage;
import org.baryboot.cli.result.Result;
import org.baryboot.formats.ReadOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** How time series become matrices. */
@Heading("Time series")
final class SeriesOptions {
    private static final List<String> FOR_SERIES = List.of("--measure", "--series-shrinkage", "--time-axis");
    private static final List<String> FOR_MATRICES =
            List.of("--triangle-order", "--layout", "--asymmetry", "--diagonal", "--fisher-z");

    @Option(names = "--measure", paramLabel = "NAME", description = "correlation (default) or covariance.")
    private ReadOptions.Measure measure = ReadOptions.Measure.CORRELATION;

    @Option(
            names = "--series-shrinkage",
            paramLabel = "NAME",
            description = "none (default), ledoit-wolf or oas. Short or band-passed series need one.")
    private ReadOptions.SeriesShrinkage shrinkage = ReadOptions.SeriesShrinkage.NONE;

    @Option(
            names = "--time-axis",
            paramLabel = "rows|columns",
            description = "The axis of time, where names and shapes do not show it.")
    private ReadOptions.@Nullable TimeAxis axis;

    /** Returns the options with these, and refuses those that do not fit what the files hold. */
    ReadOptions apply(CommandSpec command, boolean isSeries, ReadOptions options) {
        Usage.refuse(
                command,
                isSeries ? FOR_MATRICES : FOR_SERIES,
                isSeries ? "is for matrices, not time series" : "is for time series, which are read with --as series");
        ReadOptions measured = options.withMeasure(measure).withSeriesShrinkage(shrinkage);
        return axis == null ? measured : measured.withTimeAxis(axis);
    }

    void describe(Result result) {
        result.json().child("series").put("measure", Words.name(measure)).put("shrinkage", Words.name(shrinkage));
        result.cameFromSeries("Each time series gave one " + Words.name(measure) + " matrix"
                + switch (shrinkage) {
                    case NONE -> ".";
                    case LEDOIT_WOLF -> ", shrunk by the rule of Ledoit and Wolf.";
                    case OAS -> ", under oracle approximating shrinkage.";
                });
    }
}
