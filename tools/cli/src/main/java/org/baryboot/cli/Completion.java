package org.baryboot.cli;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.baryboot.api.Provider;
import org.baryboot.cli.console.Terminal;
import org.baryboot.cli.options.Usage;
import org.baryboot.estimation.Catalog;
import org.baryboot.formats.Outputs;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Writes the script for shell completion when the archive is built. */
final class Completion {
    private Completion() {}

    public static void main(String[] args) {
        CommandLine parser = new Application(Terminal.ofProcess(), Path.of(""), Optional.empty()).parser(List.of());
        addCandidates(parser.getCommandSpec(), Catalog.load());
        Outputs.write(Path.of(args[0]), AutoComplete.bash("baryboot", parser));
    }

    private static void addCandidates(CommandSpec command, Catalog catalog) {
        // The JVM lists annotated methods in no fixed order, so all are put back by name.
        for (OptionSpec option : command.options().stream()
                .sorted(Comparator.comparing(OptionSpec::longestName))
                .toList()) {
            List<String> candidates = switch (option.longestName()) {
                case "--estimator" ->
                    catalog.estimators().stream().map(Provider::name).distinct().toList();
                case "--scheme" ->
                    catalog.schemes().stream().map(Provider::name).toList();
                default -> Usage.choices(option);
            };
            command.remove(option)
                    .addOption(
                            candidates.isEmpty()
                                    ? option
                                    : option.toBuilder()
                                            .completionCandidates(candidates)
                                            .build());
        }
        command.subcommands().values().forEach(subcommand -> addCandidates(subcommand.getCommandSpec(), catalog));
    }
}
