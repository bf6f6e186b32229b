package org.baryboot.formats.common;

import java.util.Map;
import java.util.function.Supplier;

/**
 * What a reader gives back.
 *
 * @param value gives a new copy of anything that could be changed
 * @param sha256 by path, in the order of reading
 */
public record ReadResult<T>(Supplier<T> value, Notes notes, Map<String, String> sha256, Roster roster) {}
