package org.baryboot.cli.command;

import java.util.List;
import org.baryboot.cli.input.DesignOptions;
import org.baryboot.cli.input.InputOptions;
import org.baryboot.cli.input.LoadedData;
import org.baryboot.cli.output.Confidence;
import org.baryboot.cli.output.Reports;
import org.baryboot.cli.result.Result;
import org.baryboot.cli.run.ResultCommand;
import org.baryboot.cli.run.Session;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** The estimate and its confidence set. */
@Command(
        name = "bootstrap",
        description = "Compute the estimate and its confidence set.",
        footer = {
            "  baryboot bootstrap covariances.npy --seed 1",
            "  baryboot bootstrap graphs --as graph --method calibrated --out graph-results",
            "  baryboot bootstrap table.csv --estimator least-squares --response y --columns x1,x2 --clusters subject"
        })
public final class BootstrapCommand extends ResultCommand {
    @Mixin
    private InputOptions input;

    @Mixin
    private DesignOptions design;

    @Mixin
    private Confidence confidence;

    public BootstrapCommand(Session session) {
        super(session);
    }

    @Override
    public boolean fitsAll() {
        return true;
    }

    @Override
    protected List<String> files() {
        return Reports.and(Confidence.FILES);
    }

    @Override
    protected void fill(Result result) {
        confidence.resampling().check(this);
        LoadedData loaded = input.load(session, design, List.of(), result);
        confidence
                .resampling()
                .run(
                        this,
                        file -> loaded.replicateWeights(file, result),
                        result,
                        bootstrap -> confidence.run(this, loaded.data(), bootstrap, result));
    }
}
