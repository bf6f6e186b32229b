package org.baryboot.formats.edf;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.baryboot.api.internal.text.Words;
import org.baryboot.formats.common.BidsNames;
import org.baryboot.formats.common.Disk;

/** Finds the subjects whose files, by their names, are more than runs of one recording. */
final class JoinedFiles {
    /** As in sub-07_run-2, block3 and S001R06. */
    private static final Pattern RUN =
            Pattern.compile("(?i)[-_ ]?(?<!\\p{L})(run|split|block|part|segment|trial|r)[-_ ]?\\d+");

    /** As in chb01_03.edf, where an earlier number is the subject's. */
    private static final Pattern LAST_OF_TWO_NUMBERS = Pattern.compile("(\\d\\D+)\\d+(?=\\.\\w+$)");

    private static final int SUBJECTS_SHOWN = 3;

    private JoinedFiles() {}

    static Optional<String> warning(Map<String, List<Path>> subjects) {
        List<Map.Entry<String, List<Path>>> mixed = subjects.entrySet().stream()
                .filter(subject -> subject.getValue().stream()
                                .map(JoinedFiles::withoutRun)
                                .distinct()
                                .count()
                        > 1)
                .toList();
        if (mixed.isEmpty()) {
            return Optional.empty();
        }
        List<String> listed = mixed.stream()
                .limit(SUBJECTS_SHOWN)
                .map(subject -> subject.getKey() + " from " + ChannelLists.of(names(subject.getValue())))
                .toList();
        int more = mixed.size() - listed.size();
        return Optional.of("Files were joined that may be different tasks, sessions, stages of processing or people: "
                + String.join("; ", listed) + (more == 0 ? "" : "; and likewise " + Words.count(more, "more subject"))
                + ". Give one kind of file at a time, or a pattern for the subjects that keeps them apart.");
    }

    private static String withoutRun(Path file) {
        String name = Disk.nameOf(file);
        String stripped = RUN.matcher(name).replaceAll("");
        if (stripped.equals(name) && BidsNames.subject(name).isEmpty()) {
            stripped = LAST_OF_TWO_NUMBERS.matcher(name).replaceFirst("$1");
        }
        return RUN.matcher(EdfFiles.folder(file).toString()).replaceAll("") + "/" + stripped;
    }

    /** Files of different folders are shown with them. */
    private static List<String> names(List<Path> files) {
        boolean together = files.stream().map(EdfFiles::folder).distinct().count() == 1;
        return files.stream()
                .map(file -> together ? Disk.nameOf(file) : file.toString())
                .toList();
    }
}
