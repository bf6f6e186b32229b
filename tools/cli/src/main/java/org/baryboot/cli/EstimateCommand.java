package org.baryboot.cli;

import java.util.List;
import org.baryboot.cli.console.Text;
import org.baryboot.api.internal.text.Words;
import org.baryboot.estimation.Fit;
import org.baryboot.report.Report;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** The point estimate. */
@Command(
        name = "estimate",
        description = "Compute the mean of matrices or graphs, or fit a model to a table.",
        footer = {
            "  baryboot estimate covariances.npy",
            "  baryboot estimate graphs --as graph --out mean-graph",
            "  baryboot estimate table.csv --estimator least-squares --response y --columns x1,x2"
        })
final class EstimateCommand extends ResultCommand {
    @Mixin
    private InputOptions input;

    @Mixin
    private DesignOptions design;

    @Mixin
    private BarycenterFacts barycenter;

    EstimateCommand(Session session) {
        super(session);
    }

    @Override
    List<String> files() {
        return Reports.and(Estimates.FILES);
    }

    @Override
    void fill(Result result) {
        Data<?> data = input.read(session, design, result);
        barycenter.check(data);
        Fit<?> fit = Estimates.fit(data, session, runner().loop());
        Estimates.record(fit, result);
        String subject = "The " + data.estimateName() + " of " + data.description();
        Text text = result.text();
        if (Estimates.isVector(fit)) {
            EntryTable table = new EntryTable(fit.space().entryNames(), fit.entries());
            PerEntryOptions.addStandardErrors(fit, table, result);
            result.file("estimate.csv", table::write);
            table.show(text.paragraph(subject + ":"), PerEntryOptions.MOST_SHOWN);
        } else {
            Estimates.show(fit, text.paragraph(subject + " has " + Estimates.summary(fit) + "."));
        }
        text.gap();
        if (data.isBarycenter()) {
            double variance = BarycenterFacts.frechetVariance(data, fit);
            result.json().put("frechetVariance", variance);
            text.fact("Spread", "the mean squared distance to the sample is " + Words.number(variance, 6));
        }
        text.fact("Fit", Estimates.convergence(fit));
        barycenter.record(data, fit, result);
        Reports.add(Report.of(fit), data, result);
    }
}
