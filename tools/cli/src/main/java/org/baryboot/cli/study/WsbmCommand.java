package org.baryboot.cli.study;

import org.baryboot.api.Sample;
import org.baryboot.api.internal.text.Words;
import org.baryboot.cli.result.Result;
import org.baryboot.cli.run.Session;
import org.baryboot.graphs.Graph;
import org.baryboot.paper.PaperStudy;
import picocli.CommandLine.Command;

/** The paper's study on simulated graphs. */
@Command(
        name = "wsbm",
        description = {
            "Run the study on the weighted stochastic block model.",
            "By default it is the paper's in full, which takes minutes: 8,000 graphs on 40 nodes, n = 10, 30 and 100, and the methods refit, asymptotic and calibrated."
        },
        footer = {
            "  baryboot reproduce wsbm --seed 1 --out wsbm",
            "  baryboot reproduce wsbm --sample-sizes 10,30 --curves 20 --replicates 200"
        })
final class WsbmCommand extends PaperCommand {
    WsbmCommand(Session session) {
        super(session, PaperStudy.WSBM);
    }

    @Override
    Sample<Graph> population(long seed, Result result) {
        session.terminal().status("Drawing the population...");
        Sample<Graph> graphs = PaperStudy.wsbmPopulation(seed);
        result.text()
                .paragraph("The paper's study on " + Words.count(graphs.size(), "graph")
                        + " from the weighted stochastic block model, beside its published Kolmogorov distances:");
        return graphs;
    }
}
