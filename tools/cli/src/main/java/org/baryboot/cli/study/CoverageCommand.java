package org.baryboot.cli.study;

import java.util.ArrayList;
import java.util.List;
import org.baryboot.api.internal.text.Words;
import org.baryboot.cli.input.Data;
import org.baryboot.cli.input.DesignOptions;
import org.baryboot.cli.input.InputOptions;
import org.baryboot.cli.result.Result;
import org.baryboot.cli.run.ResultCommand;
import org.baryboot.cli.run.Session;
import org.baryboot.estimation.IntervalType;
import org.baryboot.paper.CoverageResult;
import org.baryboot.paper.CoverageRow;
import org.baryboot.paper.CoverageStudy;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A coverage study on the user's own data. */
@Command(
        name = "coverage",
        description = {
            "Measure how often confidence sets cover, on data like yours.",
            "The input stands for the population, and its estimate for the truth. Samples are drawn from it with replacement, and each gets a confidence set by every method and scheme that you name; the default is refit. With --out, a run that was stopped resumes when the command is repeated."
        },
        footer = {
            "  baryboot coverage covariances.npy --sample-size 20",
            "  baryboot coverage graphs --as graph --sample-size 10,20 --method refit,calibrated --out study"
        })
public final class CoverageCommand extends ResultCommand {
    @Option(
            names = "--sample-size",
            required = true,
            paramLabel = "N[,N]",
            split = ",",
            hideParamSyntax = true,
            description = "How many observations, or clusters, a sample has.")
    private List<Integer> sampleSizes = new ArrayList<>();

    @Option(
            names = "--intervals",
            description = "Also measure each entry's interval: percentile, or studentized where the method has it.")
    private boolean intervals;

    @Option(names = "--interval", paramLabel = "TYPE", description = "Measure intervals of this type.")
    private @Nullable IntervalType interval;

    @Option(names = "--bands", description = "Also measure each method's simultaneous bands.")
    private boolean bands;

    @Mixin
    private InputOptions input;

    @Mixin
    private DesignOptions design;

    @Mixin
    private StudyOptions options;

    public CoverageCommand(Session session) {
        super(session);
    }

    @Override
    protected List<String> files() {
        return StudyTable.FILES;
    }

    @Override
    protected void fill(Result result) {
        CoverageStudy sets = CoverageStudy.atSampleSizes(sampleSizes);
        CoverageStudy asked = interval != null ? sets.withIntervals(interval) : intervals ? sets.withIntervals() : sets;
        StudyOptions.Prepared study = options.prepare(bands ? asked.withBands() : asked, this, result);
        Data<?> population = input.read(session, design, result);
        CoverageResult outcome = study.run(population);
        String subject = Words.percent(options.level()) + " confidence sets for the " + population.estimateName();
        String source = " drawn from " + population.description();
        CoverageRow first = outcome.rows().get(0);
        if (outcome.rows().size() == 1) {
            result.text()
                    .paragraph("The " + subject + " cover in " + Words.number(100 * first.coverage(), 3)
                            + "% of samples of " + first.sampleSize() + source + ".");
        } else {
            result.text().paragraph("The coverage of " + subject + ", in samples" + source + ":");
        }
        result.json()
                .put("sampleSize", first.sampleSize())
                .put("method", first.method().toString())
                .put("scheme", first.scheme().orElse(null))
                .put("coverage", first.coverage())
                .put("coverageError", first.coverageError())
                .put("kolmogorovMean", first.kolmogorovMean())
                .put("kolmogorovSd", first.kolmogorovSd());
        StudyTable.entryFields(first).forEach(result.json()::put);
        if (first.intervalCoverage().length > 0) {
            result.json()
                    .put(
                            "entryCoverage",
                            outcome.rows().stream()
                                    .map(CoverageRow::intervalCoverage)
                                    .toList());
        }
        new StudyTable(outcome, null).addTo(result, options, study.resumable().seed());
    }
}
