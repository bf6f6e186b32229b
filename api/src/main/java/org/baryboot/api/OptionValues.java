package org.baryboot.api;

import java.io.Serializable;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * The values that a user gave for a provider's options.
 *
 * @param text each value as it was typed, by the option's name
 */
public record OptionValues(Map<String, String> text) implements Serializable {
    /** Copies the map, ordered by name. */
    public OptionValues {
        text = Collections.unmodifiableMap(new TreeMap<>(text));
    }

    /** Returns the values that leave every option at its default. */
    public static OptionValues none() {
        return new OptionValues(Map.of());
    }

    /** Returns the given value or else the default, if there is either. */
    public <T> Optional<T> find(Option<T> option) {
        return Optional.ofNullable(text.get(option.name())).map(option::parse).or(option::defaultValue);
    }

    /**
     * Returns the given value or else the default.
     *
     * @throws InvalidInputException if there is neither
     */
    public <T> T get(Option<T> option) {
        return find(option)
                .orElseThrow(() -> new InvalidInputException(
                        "The option " + option.name() + " is required; it takes " + option.expected() + "."));
    }
}
