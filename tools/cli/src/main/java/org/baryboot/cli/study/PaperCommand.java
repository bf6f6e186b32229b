package org.baryboot.cli.study;

import java.util.List;
import org.baryboot.api.Sample;
import org.baryboot.cli.input.Data;
import org.baryboot.cli.options.ProviderOptions;
import org.baryboot.cli.result.Result;
import org.baryboot.cli.run.ResultCommand;
import org.baryboot.cli.run.Session;
import org.baryboot.graphs.Graph;
import org.baryboot.paper.CoverageResult;
import org.baryboot.paper.CoverageStudy;
import org.baryboot.paper.PaperStudy;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** One of the paper's two coverage studies, which differ only in their populations. */
abstract class PaperCommand extends ResultCommand {
    private final PaperStudy paper;

    @Option(
            names = "--sample-sizes",
            paramLabel = "N,N",
            split = ",",
            hideParamSyntax = true,
            description = "Other sample sizes than the paper's.")
    private @Nullable List<Integer> sampleSizes;

    @Mixin
    private StudyOptions options;

    PaperCommand(Session session, PaperStudy paper) {
        super(session);
        this.paper = paper;
    }

    /** Returns the population, and opens the text with what it is. */
    abstract Sample<Graph> population(long seed, Result result);

    @Override
    protected final List<String> files() {
        return StudyTable.FILES;
    }

    @Override
    protected final void fill(Result result) {
        ProviderOptions.refuseUnused(spec(), session.catalog(), null);
        CoverageStudy defaults =
                sampleSizes == null ? paper.study() : paper.study().withSampleSizes(sampleSizes);
        StudyOptions.Prepared study = options.prepare(defaults, this, result);
        long seed = study.resumable().seed();
        Sample<Graph> graphs = population(seed, result);
        result.json().put("population", graphs.size());
        result.provenance().setKernel(graphs.get(0).size() - 1);
        if (out().isEmpty()) {
            session.terminal().say("note", "Without --out DIR there is no figure and no checkpoint.");
        }
        CoverageResult outcome = study.run(Data.byDefault(graphs, session.catalog()));
        new StudyTable(outcome, paper).addTo(result, options, seed);
    }
}
