package org.baryboot.cli.command;

import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.baryboot.api.InvalidInputException;
import org.baryboot.cli.console.Shell;
import org.baryboot.cli.console.Text;
import org.baryboot.cli.run.Session;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** A whole study on generated files, by the command that a user would type. */
@Command(
        name = "study",
        description = "Generate the files of a small fMRI study, test its groups with regress, and leave the report.",
        footer = {"  baryboot demo study --out my-first-study"})
public final class DemoStudyCommand implements Callable<Integer> {
    private final Session session;

    @Option(names = "--out", paramLabel = "DIR", description = "The folder for the files; demo-study by default.")
    private String out = "demo-study";

    @Option(names = "--force", description = "Replace an earlier study in that folder.")
    private boolean force;

    @Option(names = "--seed", paramLabel = "N", description = "Another seed gives other people; 1 by default.")
    private long seed = 1;

    public DemoStudyCommand(Session session) {
        this.session = session;
    }

    @Override
    public Integer call() {
        Path folder = session.resolve(out);
        Optional<String> taken = Stream.of(
                        SimulatedStudy.SERIES, SimulatedStudy.PARTICIPANTS, SimulatedStudy.ATLAS, "results")
                .filter(name -> Files.exists(folder.resolve(name)))
                .findFirst();
        if (taken.isPresent() && !force) {
            throw new InvalidInputException(
                    folder + " already holds " + taken.get() + ". Choose another --out, or give --force to overwrite.");
        }
        new SimulatedStudy(seed).writeTo(folder);

        List<List<String>> lines = List.of(
                List.of("regress", in(SimulatedStudy.SERIES), "--select", "*_timeseries.tsv", "--as", "series"),
                List.of("--covariates", in(SimulatedStudy.PARTICIPANTS), "--test", "group", "--adjust", "age,motion"),
                List.of("--networks", in(SimulatedStudy.ATLAS), "--coordinates", in(SimulatedStudy.ATLAS)),
                Stream.concat(
                                Stream.of("--seed", String.valueOf(seed), "--out", in("results")),
                                force ? Stream.of("--force") : Stream.empty())
                        .toList());
        say(new Text()
                .paragraph(out + " now holds a simulated study: " + SimulatedStudy.CONTENTS
                        + " This command tests whether the groups differ:"));
        say(List.of(
                "",
                "  baryboot " + lines.stream().map(Shell::commandLine).collect(Collectors.joining(" \\\n    ")),
                ""));

        int status = session.run(lines.stream().flatMap(List::stream).toList());
        if (status == 0) {
            say(List.of(""));
            say(
                    new Text()
                            .paragraph(SimulatedStudy.TRUTH)
                            .paragraph(
                                    "Open " + in("results/report.html")
                                            + " for the figures. To see the confounder mislead, repeat the command with --adjust age and another --out."));
        }
        return status;
    }

    /** A path that starts with a hyphen would pass for an option. */
    private String in(String name) {
        return (out.startsWith("-") ? Path.of(".", out) : Path.of(out))
                .resolve(name)
                .toString();
    }

    private void say(Text text) {
        say(text.lines());
    }

    private void say(List<String> lines) {
        PrintWriter stdout = session.terminal().out();
        lines.forEach(stdout::println);
        stdout.flush();
    }
}
