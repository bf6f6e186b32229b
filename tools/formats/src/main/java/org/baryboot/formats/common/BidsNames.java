package org.baryboot.formats.common;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds the subject and the other entities in a name in the style of BIDS, such as sub-07_task-rest_run-2.tsv. */
public final class BidsNames {
    public static final String SUBJECT_ENTITY = "sub";

    /** In sub-control-01, which is not quite BIDS, the number is what tells the people apart. */
    private static final Pattern SUBJECT = Pattern.compile("(?i)(?<![\\p{L}\\d])sub-(\\p{L}+[-_]\\d+|[\\p{L}\\d]+)");

    private static final Pattern ENTITY = Pattern.compile("(?<![\\p{L}\\d-])([a-z]+)-([\\p{L}\\d]+)");

    /** The file, and the folders of sub-07/ses-1/func. */
    public static final int LEVELS = 4;

    private BidsNames() {}

    /** Returns the subject, such as sub-07, in a name or else in the nearest of its folders. */
    public static Optional<String> subject(String path) {
        for (String part : levels(path)) {
            Matcher found = SUBJECT.matcher(part);
            if (found.find()) {
                return Optional.of("sub-" + found.group(1));
            }
        }
        return Optional.empty();
    }

    /** Returns the value of each entity, such as 2 for run, in a name or else in the nearest of its folders. */
    public static Map<String, String> entities(String path) {
        Map<String, String> entities = new LinkedHashMap<>();
        subject(path).ifPresent(subject -> entities.put(SUBJECT_ENTITY, subject.substring("sub-".length())));
        levels(path).stream()
                .flatMap(part -> ENTITY.matcher(part).results())
                .forEach(entity -> entities.putIfAbsent(entity.group(1), entity.group(2)));
        return entities;
    }

    /** Returns the name of a file, and then those of its nearest folders. */
    public static List<String> levels(String path) {
        String[] parts = path.split("[/\\\\]", -1);
        return IntStream.range(0, Math.min(LEVELS, parts.length))
                .mapToObj(level -> parts[parts.length - 1 - level])
                .toList();
    }
}
