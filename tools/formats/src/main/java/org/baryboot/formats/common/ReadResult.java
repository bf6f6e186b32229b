package org.baryboot.formats.common;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * What a reader gives back.
 *
 * @param value gives a new copy of anything that could be changed
 * @param sha256 by path, in the order of reading
 * @param timePoints for each kept observation; empty unless they were time series
 */
public record ReadResult<T>(
        Supplier<T> value, Notes notes, Map<String, String> sha256, Roster roster, List<Integer> timePoints) {
    public ReadResult(Supplier<T> value, Notes notes, Map<String, String> sha256, Roster roster) {
        this(value, notes, sha256, roster, List.of());
    }
}
