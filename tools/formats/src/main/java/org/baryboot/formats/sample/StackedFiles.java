package org.baryboot.formats.sample;

import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.Remedy;
import org.baryboot.api.internal.text.Words;
import org.baryboot.formats.common.BidsNames;
import org.baryboot.formats.common.Notes;
import org.baryboot.formats.common.Roster;
import org.baryboot.formats.common.Settings;
import org.baryboot.formats.matrix.RawMatrix;
import org.baryboot.formats.remedy.ReadSetting;

/**
 * Several files with several matrices each: groups of subjects, or else each one subject's bands or trials.
 *
 * <p>Stacks may each be one subject's if the files have sub- labels, or are five or more, or at least as many as each
 * has matrices.
 */
final class StackedFiles {
    /** Studies seldom have so many groups. */
    private static final int MANY_FILES = 5;

    private StackedFiles() {}

    /** Returns the matrices of one file that were asked for. */
    static List<RawMatrix> slice(List<RawMatrix> ofFile, Settings settings, Notes notes) {
        Integer slice = settings.find(ReadSetting.SLICE).orElse(null);
        if (slice == null || ofFile.isEmpty()) {
            return ofFile;
        }
        if (slice > ofFile.size()) {
            throw new InvalidInputException("It holds " + Words.count(ofFile.size(), "matrix", "matrices")
                    + ", so it has no slice " + slice + ".");
        }
        notes.add("Took matrix " + slice + " of " + ofFile.size() + ", as asked.");
        return List.of(ofFile.get(slice - 1));
    }

    /** Says how the files became observations, unless the matrices have ids of their own. */
    static void report(Roster roster, Settings settings, Notes notes) {
        Map<Roster.Source, Long> counts =
                roster.sources.stream().collect(Collectors.groupingBy(source -> source, Collectors.counting()));
        IntSummaryStatistics sizes =
                counts.values().stream().mapToInt(Long::intValue).summaryStatistics();
        if (counts.size() == 1
                || sizes.getMax() == 1
                || roster.origins.stream().distinct().count() == roster.count) {
            return;
        }
        boolean even = sizes.getMin() == sizes.getMax();
        String finding = "The " + counts.size() + " files hold " + Words.range(sizes) + " matrices each, which makes "
                + Words.count(roster.count, "observation") + ".";
        boolean named = counts.keySet().stream()
                .allMatch(source -> BidsNames.subject(source.file().toString()).isPresent());
        boolean fileIsSubject = named || counts.size() >= Math.min(MANY_FILES, sizes.getMax());
        List<Remedy> remedies = new ArrayList<>();
        if (fileIsSubject && even) {
            remedies.add(ReadSetting.SLICE.to(
                    "to take one from each file, if they are unlike things such as frequency bands", "N"));
        }
        // The caller can take labelled subjects as clusters.
        if (fileIsSubject && !named && settings.get(ReadSetting.DEPENDENCE_WARNINGS)) {
            remedies.add(ReadSetting.CLUSTERS.to("if each file is one subject's", "FILE"));
        }
        if (remedies.isEmpty()) {
            notes.add(finding);
        } else {
            notes.warn(finding, remedies.toArray(Remedy[]::new));
        }
    }
}
