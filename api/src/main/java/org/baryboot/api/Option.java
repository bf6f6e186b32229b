package org.baryboot.api;

import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A typed, described setting of a {@link Provider}.
 *
 * @param <T> the type of its value
 */
public final class Option<T> {
    private final String name;
    private final String description;
    private final Class<T> type;
    private final String expected;
    private final Function<String, @Nullable T> parser;
    private final @Nullable T defaultValue;

    private Option(
            String name,
            String description,
            Class<T> type,
            String expected,
            Function<String, @Nullable T> parser,
            @Nullable T defaultValue) {
        this.name = name;
        this.description = description;
        this.type = type;
        this.expected = expected;
        this.parser = parser;
        this.defaultValue = defaultValue;
    }

    /** Returns an option that takes a finite number. */
    public static Option<Double> number(String name, String description) {
        return new Option<>(name, description, Double.class, "a number", Double::valueOf, null)
                .requiring("a number", Double::isFinite);
    }

    /** Returns an option that takes a whole number. */
    public static Option<Integer> integer(String name, String description) {
        return new Option<>(name, description, Integer.class, "a whole number", Integer::valueOf, null);
    }

    /** Returns an option that takes {@code true} or {@code false}. */
    public static Option<Boolean> flag(String name, String description) {
        Map<String, Boolean> words = Map.of("true", true, "false", false);
        return new Option<>(name, description, Boolean.class, "true or false", words::get, null);
    }

    /** Returns an option that takes any text. */
    public static Option<String> text(String name, String description) {
        return new Option<>(name, description, String.class, "text", text -> text, null);
    }

    /** Returns this option with the value it has when none is given. */
    public Option<T> withDefault(T value) {
        return new Option<>(name, description, type, expected, parser, Objects.requireNonNull(value));
    }

    /**
     * Returns this option restricted to the values that pass a test.
     *
     * @param expected completes "it takes …", for example "a number between 0 and 1"
     */
    public Option<T> requiring(String expected, Predicate<T> test) {
        Function<String, @Nullable T> restricted = text -> {
            T value = parser.apply(text);
            return value != null && test.test(value) ? value : null;
        };
        return new Option<>(name, description, type, expected, restricted, defaultValue);
    }

    /** Returns the name, without leading hyphens. */
    public String name() {
        return name;
    }

    /** Returns one line that says what it does. */
    public String description() {
        return description;
    }

    /** Returns the type of its value. */
    public Class<T> type() {
        return type;
    }

    /** Returns the values it takes, in words. */
    public String expected() {
        return expected;
    }

    /** Returns the value it has when none is given, if any. */
    public Optional<T> defaultValue() {
        return Optional.ofNullable(defaultValue);
    }

    /**
     * Reads a value.
     *
     * @throws InvalidInputException if the option does not take it
     */
    public T parse(String text) {
        T value;
        try {
            value = parser.apply(text.strip());
        } catch (NumberFormatException notANumber) {
            value = null;
        }
        if (value == null) {
            throw new InvalidInputException("The option " + name + " takes " + expected + ", not '" + text + "'.");
        }
        return value;
    }
}
