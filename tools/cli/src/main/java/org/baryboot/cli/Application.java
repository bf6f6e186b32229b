package org.baryboot.cli;

import java.net.URLClassLoader;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.NumericalException;
import org.baryboot.api.internal.memory.Heap;
import org.baryboot.api.internal.text.Words;
import org.baryboot.cli.console.Remedies;
import org.baryboot.cli.console.Terminal;
import org.baryboot.cli.options.PluginJars;
import org.baryboot.cli.options.Usage;
import org.baryboot.cli.result.Provenance;
import org.baryboot.cli.run.ExitStatus;
import org.baryboot.cli.run.Session;
import org.baryboot.formats.common.Disk;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** Parses one command line, runs it, and turns whatever goes wrong into a message and an exit status. */
final class Application {

    private final Terminal terminal;
    private final Path folder;
    private final Optional<com.google.inject.Module> host;

    /** @param folder what relative paths start from */
    Application(Terminal terminal, Path folder, Optional<com.google.inject.Module> host) {
        this.terminal = terminal;
        this.folder = folder;
        this.host = host;
    }

    int run(List<String> words) {
        Thread thread = Thread.currentThread();
        ClassLoader outer = thread.getContextClassLoader();
        try (URLClassLoader plugins =
                PluginJars.loader(readable(words), folder, outer, warning -> terminal.say("warning", warning))) {
            thread.setContextClassLoader(plugins);
            int status = words.equals(List.of("--version")) ? showVersion() : execute(parser(words), words);
            return terminal.out().checkError()
                    ? complain("Standard output could not be written.", ExitStatus.BAD_INPUT)
                    : status;
        } catch (Exception | OutOfMemoryError failure) {
            return explain(failure);
        } finally {
            thread.setContextClassLoader(outer);
            terminal.err().flush();
        }
    }

    /** Scripts ask this often, and the parser takes longer to start than Java does. */
    private int showVersion() {
        terminal.out().println(Provenance.program());
        return 0;
    }

    /** Java has replaced what its locale cannot spell before any of this runs, so only the user can mend it. */
    private static List<String> readable(List<String> words) {
        String encoding = System.getProperty("sun.jnu.encoding", "UTF-8");
        for (String word : words) {
            if (word.indexOf('\uFFFD') >= 0 && !encoding.equals("UTF-8")) {
                throw new InvalidInputException("The argument " + Words.quoted(word) + " has letters that the locale's"
                        + " encoding, " + encoding + ", lacks. Set LC_ALL to an installed UTF-8 locale, such as"
                        + " C.UTF-8; locale -a lists them.");
            }
        }
        return words;
    }

    /** Returns the parser for these words; for none, it knows every command. */
    CommandLine parser(List<String> words) {
        return Commands.parser(new Session(terminal, folder, words, host, this::run));
    }

    private int execute(CommandLine parser, List<String> words) throws Exception {
        ParseResult parsed = parser.parseArgs(words.toArray(String[]::new));
        Integer helped = CommandLine.executeHelpRequest(parsed);
        if (helped != null) {
            return helped;
        }
        List<CommandLine> path = parsed.asCommandLineList();
        CommandLine command = path.get(path.size() - 1);
        if (command.getCommand() instanceof Callable<?> task) {
            return (Integer) task.call();
        }
        command.usage(terminal.err());
        return ExitStatus.BAD_INPUT;
    }

    private int explain(Throwable failure) {
        // Ctrl-C also closes the file being read, which then looks like bad input.
        if (failure instanceof CancellationException || Thread.currentThread().isInterrupted()) {
            return complain("Interrupted.", ExitStatus.INTERRUPTED);
        }
        if (failure instanceof ParameterException misuse) {
            return complain(Usage.explain(misuse), ExitStatus.BAD_INPUT);
        }
        if (failure instanceof InvalidInputException || failure instanceof InvalidPathException) {
            Optional<InvalidInputException> link = Disk.danglingLinkBehind(failure);
            return complain(Remedies.explain(link.isPresent() ? link.get() : failure), ExitStatus.BAD_INPUT);
        }
        if (failure instanceof OutOfMemoryError) {
            return explain(Heap.exhausted());
        }
        if (failure instanceof NumericalException) {
            return complain(Remedies.explain(failure), ExitStatus.NUMERICAL_FAILURE);
        }
        complain("This is a bug, in baryboot or in a plugin. Please report it with the lines below.", ExitStatus.BUG);
        failure.printStackTrace(terminal.err());
        return ExitStatus.BUG;
    }

    private int complain(String message, int status) {
        terminal.say("baryboot", message);
        return status;
    }
}
