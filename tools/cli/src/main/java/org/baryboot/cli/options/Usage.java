package org.baryboot.cli.options;

import java.net.URI;
import java.nio.charset.Charset;
import java.nio.file.InvalidPathException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.internal.text.Words;
import org.baryboot.cli.console.Remedies;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.TypeConversionException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Questions about what the user typed. An option that would have no effect is refused, never ignored. */
public final class Usage {

    private Usage() {}

    /** Returns whether the user typed this option. */
    public static boolean given(CommandSpec command, String option) {
        return command.commandLine().getParseResult().hasMatchedOption(option);
    }

    /**
     * Refuses these options.
     *
     * @param reason completes a sentence that starts with the option's name
     */
    public static void refuse(CommandSpec command, List<String> options, String reason) {
        for (String option : options) {
            if (given(command, option)) {
                throw new InvalidInputException(option + " " + reason + ".");
            }
        }
    }

    /** Returns the words that an option takes, if its type is an enumeration. */
    public static List<String> choices(OptionSpec option) {
        Object[] constants = option.auxiliaryTypes()[0].getEnumConstants();
        return constants == null
                ? List.of()
                : Arrays.stream(constants)
                        .map(value -> Words.name((Enum<?>) value))
                        .toList();
    }

    /** Replaces picocli's own converters, whose complaints speak of Java's types. */
    public static void addPlainConverters(CommandLine parser) {
        String whole = "a whole number in range";
        List.of(Integer.class, int.class).forEach(type -> addConverter(parser, type, Integer::valueOf, whole));
        List.of(Long.class, long.class).forEach(type -> addConverter(parser, type, Long::valueOf, whole));
        List.of(Double.class, double.class).forEach(type -> addConverter(parser, type, Double::valueOf, "a number"));
        addConverter(parser, Charset.class, Charset::forName, "a known encoding");
        addConverter(parser, URI.class, URI::create, "an address");
    }

    private static <T> void addConverter(CommandLine parser, Class<T> type, Function<String, T> reader, String noun) {
        parser.registerConverter(type, word -> {
            try {
                return reader.apply(word);
            } catch (IllegalArgumentException unreadable) {
                throw new TypeConversionException("'" + word + "' is not " + noun);
            }
        });
    }

    /** Lets an option take constants as lower-case words joined by hyphens. */
    public static void addConverter(CommandLine command, OptionSpec option) {
        if (option.auxiliaryTypes()[0].isEnum()) {
            addConverter(command, option.auxiliaryTypes()[0], choices(option));
        }
    }

    private static <T> void addConverter(CommandLine command, Class<T> type, List<String> choices) {
        command.registerConverter(type, word -> {
            int index = choices.indexOf(word.toLowerCase(Locale.ROOT));
            if (index < 0) {
                throw new TypeConversionException("it takes " + Words.list(choices, "or") + ", not '" + word + "'");
            }
            return type.getEnumConstants()[index];
        });
    }

    /** Returns the names that share the longest start with a mistyped word. */
    private static List<String> similar(String word, Set<String> names) {
        for (int length = word.length(); length > word.lastIndexOf('-', 1) + 3; length--) {
            String start = word.substring(0, length);
            List<String> similar = names.stream()
                    .filter(name -> name.startsWith(start))
                    .sorted()
                    .toList();
            if (!similar.isEmpty()) {
                return similar;
            }
        }
        return List.of();
    }

    /** Returns what was wrong with a command line, and where to look. */
    public static String explain(ParameterException misuse) {
        for (Throwable cause = misuse; cause != null; cause = cause.getCause()) {
            if (cause instanceof InvalidInputException || cause instanceof InvalidPathException) {
                return Remedies.explain(cause);
            }
        }
        CommandSpec command = misuse.getCommandLine().getCommandSpec();
        String message = String.valueOf(misuse.getMessage());
        if (misuse instanceof UnmatchedArgumentException unknown) {
            String word = unknown.getUnmatched().get(0);
            String noun =
                    unknown.isUnknownOption() ? "option" : command.subcommands().isEmpty() ? "argument" : "command";
            List<String> similar = similar(
                    word,
                    unknown.isUnknownOption()
                            ? command.optionsMap().keySet()
                            : command.subcommands().keySet());
            message = "There is no " + noun + " '" + word + "'"
                    + (similar.isEmpty() ? "" : "; did you mean " + Words.list(similar, "or") + "?");
        }
        return message + (message.matches("(?s).*[.?]") ? "" : ".") + " See " + command.qualifiedName() + " --help.";
    }
}
