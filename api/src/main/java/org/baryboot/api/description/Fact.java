package org.baryboot.api.description;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Something that an estimator can tell beside the estimate.
 *
 * @param values the numbers, by their names in JSON
 * @param label a word or two before the sentence, such as "Spread"; empty if there is none
 * @param sentence the fact for a reader, in lower case; empty if it is for programs alone
 */
public record Fact(Map<String, Number> values, String label, String sentence) {
    /** Copies the values, in their order. */
    public Fact {
        values = Collections.unmodifiableMap(new LinkedHashMap<>(values));
    }

    /** Returns one number, without a sentence. */
    public static Fact of(String name, Number value) {
        return new Fact(Map.of(name, value), "", "");
    }

    /** Returns this fact with one more number. */
    public Fact and(String name, Number value) {
        Map<String, Number> more = new LinkedHashMap<>(values);
        more.put(name, value);
        return new Fact(more, label, sentence);
    }

    /** Returns the values that can have an interval: the finite floating-point ones. Whole numbers are counts. */
    public Map<String, Double> measures() {
        Map<String, Double> measures = new LinkedHashMap<>();
        values.forEach((name, value) -> {
            if ((value instanceof Double || value instanceof Float) && Double.isFinite(value.doubleValue())) {
                measures.put(name, value.doubleValue());
            }
        });
        return Collections.unmodifiableMap(measures);
    }

    /** Returns this fact with words for a reader. */
    public Fact saying(String label, String sentence) {
        return new Fact(values, label, sentence);
    }
}
