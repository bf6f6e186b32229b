package org.baryboot.estimation.term;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;

/**
 * What an effect is called, and whose observed means stand beside it.
 *
 * @param groups the members of each, by their indices in the sample
 */
public record NamedEffect(String name, String description, Map<String, IntPredicate> groups) {
    /** Returns an effect that is no difference of two groups. */
    public static NamedEffect overAll(String name, String description) {
        return new NamedEffect(name, description, Map.of("all", observation -> true));
    }

    /** Returns the difference of two groups, given each observation's. */
    public static NamedEffect between(String name, String first, String second, List<String> labels) {
        return among(name, first + " minus " + second, List.of(first, second), labels);
    }

    public static NamedEffect among(String name, String description, List<String> named, List<String> labels) {
        Map<String, IntPredicate> groups = new LinkedHashMap<>();
        named.forEach(group -> groups.put(group, i -> labels.get(i).equals(group)));
        return new NamedEffect(name, description, groups);
    }
}
