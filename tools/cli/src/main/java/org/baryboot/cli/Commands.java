package org.baryboot.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.baryboot.cli.command.BootstrapCommand;
import org.baryboot.cli.command.CompareCommand;
import org.baryboot.cli.command.ConnectomeCommand;
import org.baryboot.cli.command.DemoCommand;
import org.baryboot.cli.command.DemoStudyCommand;
import org.baryboot.cli.command.DistanceCommand;
import org.baryboot.cli.command.EstimateCommand;
import org.baryboot.cli.command.FeaturesCommand;
import org.baryboot.cli.command.PluginsCommand;
import org.baryboot.cli.command.RegressCommand;
import org.baryboot.cli.options.HelpPage;
import org.baryboot.cli.options.ProviderOptions;
import org.baryboot.cli.options.Usage;
import org.baryboot.cli.result.Provenance;
import org.baryboot.cli.run.Session;
import org.baryboot.cli.study.CoverageCommand;
import org.baryboot.cli.study.ReproduceCommand;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** The table of commands, and the parser for them. */
@Command(
        name = "baryboot",
        description =
                "Bootstrap confidence sets for means of covariance matrices and graphs, and for any other M-estimator.",
        synopsisSubcommandLabel = "COMMAND",
        footer = {"  baryboot demo", "  baryboot bootstrap covariances.npy --out results", "  baryboot bootstrap --help"
        })
final class Commands {
    /** Each entry makes an annotated command, or a {@link CommandLine} with subcommands. */
    private static final List<Map.Entry<String, Function<Session, Object>>> ALL = List.of(
            Map.entry(
                    "demo",
                    session -> new CommandLine(new DemoCommand(session)).addSubcommand(new DemoStudyCommand(session))),
            Map.entry("estimate", EstimateCommand::new),
            Map.entry("bootstrap", BootstrapCommand::new),
            Map.entry("distance", DistanceCommand::new),
            Map.entry("features", FeaturesCommand::new),
            Map.entry("compare", CompareCommand::new),
            Map.entry("regress", RegressCommand::new),
            Map.entry("connectome", ConnectomeCommand::new),
            Map.entry("coverage", CoverageCommand::new),
            Map.entry("reproduce", ReproduceCommand::group),
            Map.entry("plugins", PluginsCommand::new));

    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            description = "Show the version.")
    boolean version;

    private Commands() {}

    static CommandLine parser(Session session) {
        // Reading a command's annotations takes time, so the others are left out once one is named.
        String first = session.words().stream().findFirst().orElse("");
        boolean named = ALL.stream().anyMatch(command -> command.getKey().equals(first));
        CommandLine parser = new CommandLine(new Commands());
        for (Map.Entry<String, Function<Session, Object>> command : ALL) {
            if (!named || command.getKey().equals(first)) {
                parser.addSubcommand(command.getKey(), command.getValue().apply(session));
            }
        }
        parser.getCommandSpec().versionProvider(() -> new String[] {Provenance.program()});
        complete(parser, session);
        Usage.addPlainConverters(parser);
        return parser.setOut(session.terminal().out())
                .setErr(session.terminal().err())
                .setExpandAtFiles(false)
                .registerConverter(Path.class, session::resolve);
    }

    private static void complete(CommandLine command, Session session) {
        CommandSpec spec = command.getCommandSpec();
        HelpPage.addTo(command);
        spec.options().forEach(option -> Usage.addConverter(command, option));
        ProviderOptions.addTo(spec, session::catalog);
        command.getSubcommands().values().forEach(subcommand -> complete(subcommand, session));
    }
}
