package org.baryboot.cli.command;

import java.util.List;
import org.baryboot.cli.input.Data;
import org.baryboot.cli.options.ProviderOptions;
import org.baryboot.cli.options.Usage;
import org.baryboot.cli.output.Confidence;
import org.baryboot.cli.output.Reports;
import org.baryboot.cli.result.Result;
import org.baryboot.cli.run.ResamplingOptions;
import org.baryboot.cli.run.ResultCommand;
import org.baryboot.cli.run.Session;
import org.baryboot.estimation.Catalog;
import org.baryboot.graphs.Graph;
import org.baryboot.graphs.Wsbm;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** The main job on generated graphs. */
@Command(
        name = "demo",
        description = "Bootstrap the mean of 100 random graphs. It needs no files.",
        footer = {"  baryboot demo --replicates 200", "  baryboot demo study"})
public final class DemoCommand extends ResultCommand {
    private static final int GRAPHS = 100;
    private static final int NODES = 40;

    @Mixin
    private Confidence confidence;

    public DemoCommand(Session session) {
        super(session);
    }

    @Override
    protected List<String> files() {
        return Reports.and(Confidence.FILES);
    }

    @Override
    protected void fill(Result result) {
        Usage.refuse(spec(), List.of("--replicate-weights"), "needs a sample of your own; use baryboot bootstrap");
        ResamplingOptions resampling = confidence.resampling();
        resampling.check(this);
        Catalog catalog = session.catalog();
        ProviderOptions.refuseUnused(spec(), catalog, null);
        resampling.run(this, file -> new double[0][], result, bootstrap -> {
            Data<Graph> data = Data.byDefault(Wsbm.onNodes(NODES).sample(GRAPHS, bootstrap.seed()), catalog);
            data.describe(result);
            confidence.run(this, data, bootstrap, result);
        });
        result.text()
                .paragraph(
                        "The graphs were drawn from a weighted stochastic block model with two communities. For a whole study, and for your own data:")
                .gap()
                .hanging("  ", "baryboot demo study")
                .hanging("  ", "baryboot bootstrap covariances.npy --out results")
                .hanging("  ", "baryboot bootstrap edge-lists/ --as graph --out results");
    }
}
