package org.baryboot.formats.sidefile;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.baryboot.formats.common.ReadResult;

/**
 * What was read from a side file.
 *
 * @param cells by column, what the file holds for each kept observation
 */
public record Joined<T>(ReadResult<T> read, Supplier<Map<String, List<String>>> cells) {}
