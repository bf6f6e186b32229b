package org.baryboot.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.regex.Pattern;

/** Holds a fresh result against one that an earlier version stored. */
final class StoredResults {
    /** Two runs may each be off by the default tolerance. */
    private static final double TOLERANCE = 2e-4;

    /** Sentences may be reworded, split or joined, and a run may save other files than the stored one did. */
    private static final Pattern FREE = Pattern.compile("/(warnings|notes|diagnostics/summary|provenance/outputs)");

    /** These depend on the machine or the solver's path, so only their type is kept. */
    private static final Pattern INCIDENTAL = Pattern.compile("/(seconds/.*|provenance/.*|iterations|.*/cause)");

    private StoredResults() {}

    /** Checks that every stored field is there with its value, or with its type where its path is {@code corrected}. */
    static void assertKept(JsonNode stored, JsonNode fresh, String corrected) {
        assertKept("", stored, fresh, 0, Pattern.compile(corrected));
    }

    private static void assertKept(String path, JsonNode stored, JsonNode fresh, double scale, Pattern corrected) {
        assertThat(fresh.getNodeType()).as(path).isEqualTo(stored.getNodeType());
        if (FREE.matcher(path).matches() || corrected.matcher(path).matches()) {
            return;
        }
        if (stored.isObject()) {
            stored.properties()
                    .forEach(field -> assertKept(
                            path + "/" + field.getKey(), field.getValue(), fresh.path(field.getKey()), 0, corrected));
        } else if (stored.isArray()) {
            assertThat(fresh.size()).as("length of %s", path).isEqualTo(stored.size());
            // An entry near zero is as uncertain as its neighbours.
            double largest = stored.valueStream()
                    .mapToDouble(value -> value.isNumber() ? Math.abs(value.asDouble()) : 0)
                    .reduce(scale, Math::max);
            for (int i = 0; i < stored.size(); i++) {
                assertKept(path + "/" + i, stored.get(i), fresh.get(i), largest, corrected);
            }
        } else if (!INCIDENTAL.matcher(path).matches()) {
            assertSameValue(path, stored, fresh, path.startsWith("/statistics/") ? 0 : scale);
        }
    }

    private static void assertSameValue(String path, JsonNode stored, JsonNode fresh, double scale) {
        if (stored.isFloatingPointNumber()) {
            double allowed = TOLERANCE * Math.max(scale, Math.abs(stored.asDouble()));
            assertThat(fresh.asDouble()).as(path).isCloseTo(stored.asDouble(), within(allowed));
        } else {
            assertThat(fresh).as(path).isEqualTo(stored);
        }
    }
}
