package org.baryboot.paper;

import java.util.List;
import org.baryboot.api.InvalidInputException;

/** Checks on the lists among a study's settings. Each returns an unmodifiable copy. */
final class Checks {
    private Checks() {}

    static <T> List<T> distinct(List<T> values, String what) {
        if (values.isEmpty() || values.stream().distinct().count() < values.size()) {
            throw new InvalidInputException("The " + what + " are " + values + "; give at least one, and each once.");
        }
        return List.copyOf(values);
    }

    static List<Integer> sizes(List<Integer> sizes, int least, String what) {
        if (sizes.stream().anyMatch(size -> size < least)) {
            throw new InvalidInputException("The " + what + " are " + sizes + "; each must be at least " + least + ".");
        }
        return distinct(sizes, what);
    }
}
