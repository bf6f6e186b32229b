package org.baryboot.formats.common;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the subject in a name in the style of BIDS, such as sub-07_task-rest_run-2.tsv. */
public final class BidsNames {
    /** In sub-control-01, which is not quite BIDS, the number is what tells the people apart. */
    private static final Pattern SUBJECT = Pattern.compile("(?i)(?<![\\p{L}\\d])sub-(\\p{L}+[-_]\\d+|[\\p{L}\\d]+)");

    /** The file, and the folders of sub-07/ses-1/func. */
    private static final int LEVELS = 4;

    private BidsNames() {}

    /** Returns the subject, such as sub-07, in a name or else in the nearest of its folders. */
    public static Optional<String> subject(String path) {
        String[] parts = path.split("[/\\\\]", -1);
        for (int k = parts.length - 1; k >= Math.max(0, parts.length - LEVELS); k--) {
            Matcher found = SUBJECT.matcher(parts[k]);
            if (found.find()) {
                return Optional.of("sub-" + found.group(1));
            }
        }
        return Optional.empty();
    }
}
