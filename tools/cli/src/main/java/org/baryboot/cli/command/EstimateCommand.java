package org.baryboot.cli.command;

import java.util.List;
import java.util.Optional;
import org.baryboot.api.description.Fact;
import org.baryboot.cli.console.Text;
import org.baryboot.cli.input.Data;
import org.baryboot.cli.input.DesignOptions;
import org.baryboot.cli.input.InputOptions;
import org.baryboot.cli.output.EntryColumns;
import org.baryboot.cli.output.EstimateFacts;
import org.baryboot.cli.output.Estimates;
import org.baryboot.cli.output.PerEntryOptions;
import org.baryboot.cli.output.Reports;
import org.baryboot.cli.result.Result;
import org.baryboot.cli.run.ResultCommand;
import org.baryboot.cli.run.Session;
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
public final class EstimateCommand extends ResultCommand {
    @Mixin
    private InputOptions input;

    @Mixin
    private DesignOptions design;

    @Mixin
    private EstimateFacts facts;

    public EstimateCommand(Session session) {
        super(session);
    }

    @Override
    public boolean fitsAll() {
        return true;
    }

    @Override
    protected List<String> files() {
        return Reports.and(Estimates.FILES);
    }

    @Override
    protected void fill(Result result) {
        Data<?> data = input.read(session, design, result);
        Optional<Fact> guarantee = facts.guarantee(data);
        Fit<?> fit = Estimates.fit(data, session, runner().loop());
        Estimates.record(fit, result);
        String subject = "The " + data.estimateName() + " of " + data.description();
        Text text = result.text();
        if (Estimates.isVector(fit)) {
            EntryColumns table = new EntryColumns(fit.space().entryNames(), fit.entries());
            PerEntryOptions.addStandardErrors(fit, facts.sandwich(), table, result);
            result.file("estimate.csv", table::write);
            table.show(text.paragraph(subject + ":"), PerEntryOptions.MOST_SHOWN);
        } else {
            Estimates.show(fit, text.paragraph(subject + " has " + Estimates.summary(fit) + "."));
        }
        text.gap();
        EstimateFacts.record(fit, guarantee, result);
        Reports.add(Report.of(fit).withStandardErrors(facts.sandwich()), data, result);
    }
}
