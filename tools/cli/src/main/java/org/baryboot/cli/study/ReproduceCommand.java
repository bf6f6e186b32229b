package org.baryboot.cli.study;

import org.baryboot.cli.run.Session;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The group of the paper's experiments. */
@Command(
        name = "reproduce",
        description = {
            "Repeat an experiment of the paper.",
            "The paper is Kroshnin, Spokoiny and Suvorikova, Multiplier bootstrap for Bures-Wasserstein barycenters. With --out, the figure and the numbers are saved, and a run that was stopped resumes when the command is repeated."
        },
        synopsisSubcommandLabel = "EXPERIMENT",
        footer = {"  baryboot reproduce wsbm --seed 1 --out wsbm"})
public final class ReproduceCommand {
    private ReproduceCommand() {}

    public static CommandLine group(Session session) {
        return new CommandLine(new ReproduceCommand())
                .addSubcommand(new WsbmCommand(session))
                .addSubcommand(new EegbciCommand(session))
                .addSubcommand(new ComplexityCommand(session));
    }
}
