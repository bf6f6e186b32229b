package org.baryboot.cli;

import java.util.List;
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
final class BootstrapCommand extends ResultCommand {
    @Mixin
    private InputOptions input;

    @Mixin
    private DesignOptions design;

    @Mixin
    private Confidence confidence;

    BootstrapCommand(Session session) {
        super(session);
    }

    @Override
    List<String> files() {
        return Reports.and(Confidence.FILES);
    }

    @Override
    void fill(Result result) {
        confidence.resampling().check(this);
        Loaded loaded = input.load(session, design, List.of(), result);
        confidence
                .resampling()
                .run(
                        this,
                        file -> loaded.replicateWeights(file, result),
                        result,
                        bootstrap -> confidence.run(this, loaded.data(), bootstrap, result));
    }
}
