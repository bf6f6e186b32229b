package org.baryboot.formats.edf;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.baryboot.api.internal.text.Words;

/** Lists of channels and files in messages. */
final class ChannelLists {
    private static final int SHOWN = 20;

    private ChannelLists() {}

    static String of(Collection<String> names) {
        return Words.some(names, SHOWN);
    }

    static String ofChannels(Collection<Channel> channels) {
        return of(channels.stream().map(Channel::name).toList());
    }

    /** Returns, for example, "160 Hz: a, b; 128 Hz: c". */
    static <T> String byRate(List<T> items, Function<T, Double> rate, Function<T, String> name) {
        Map<Double, List<String>> groups = items.stream()
                .collect(
                        Collectors.groupingBy(rate, LinkedHashMap::new, Collectors.mapping(name, Collectors.toList())));
        return groups.entrySet().stream()
                .map(group -> Words.number(group.getKey(), 7) + " Hz: " + of(group.getValue()))
                .collect(Collectors.joining("; "));
    }
}
