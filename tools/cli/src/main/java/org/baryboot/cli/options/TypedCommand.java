package org.baryboot.cli.options;

import java.util.ArrayList;
import java.util.List;
import org.baryboot.cli.console.Shell;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The words of a command line, from the program's name on, with the means to change its options. */
public record TypedCommand(CommandSpec command, List<String> words) {

    /** Adds an option, unless its value is empty. */
    public TypedCommand with(String option, String value) {
        List<String> longer = new ArrayList<>(words);
        if (!value.isEmpty()) {
            longer.addAll(endOfOptions(), List.of(option, value));
        }
        return new TypedCommand(command, longer);
    }

    /** Returns the same words for another command. */
    public TypedCommand as(String name) {
        List<String> renamed = new ArrayList<>(words);
        renamed.set(words.indexOf(command.name()), name);
        return new TypedCommand(command, renamed);
    }

    public String line() {
        return Shell.commandLine(words);
    }

    private int endOfOptions() {
        return words.contains("--") ? words.indexOf("--") : words.size();
    }

    public TypedCommand without(String... options) {
        List<String> kept = new ArrayList<>();
        int from = 0;
        while (from < words.size()) {
            String word = words.get(from);
            String name = word.split("=", 2)[0];
            OptionSpec option = from < endOfOptions()
                    ? command.optionsMap()
                            .getOrDefault(name, command.negatedOptionsMap().get(name))
                    : null;
            int to = from
                    + 1
                    + (option == null || word.contains("=") ? 0 : option.arity().min());
            if (option == null || !List.of(options).contains(option.longestName())) {
                kept.addAll(words.subList(from, to));
            }
            from = to;
        }
        return new TypedCommand(command, kept);
    }
}
