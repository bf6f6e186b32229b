package org.baryboot.formats.common;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.baryboot.api.Remedy;
import org.baryboot.api.internal.text.Words;

/** What was skipped, assumed or changed, and the reasons for caution. One remark about many files becomes one sentence. */
public final class Notes {
    private record Remark(String text, List<Remedy> remedies, boolean warning) {}

    private final Map<Remark, Set<String>> subjectsByRemark = new LinkedHashMap<>();

    public void add(String sentence, Remedy... remedies) {
        subjectsOf(new Remark(sentence, List.of(remedies), false));
    }

    /** Adds a reason to doubt that the data are what the user takes them for. */
    public void warn(String sentence, Remedy... remedies) {
        subjectsOf(new Remark(sentence, List.of(remedies), true));
    }

    public void add(String subject, String remark) {
        subjectsOf(new Remark(remark, List.of(), false)).add(subject);
    }

    /** Adds the notes that were taken while reading one file. */
    public void addAll(String file, Notes ofFile) {
        ofFile.subjectsByRemark.keySet().forEach(remark -> subjectsOf(remark).add(file));
    }

    /** Returns these notes, each with the name of the file that they were taken on. */
    public Notes about(String file) {
        Notes named = new Notes();
        named.addAll(file, this);
        return named;
    }

    public List<String> sentences(Function<Remedy, String> wording) {
        return worded(false, wording);
    }

    public List<String> warnings(Function<Remedy, String> wording) {
        return worded(true, wording);
    }

    private List<String> worded(boolean warnings, Function<Remedy, String> wording) {
        List<String> sentences = new ArrayList<>();
        subjectsByRemark.forEach((remark, subjects) -> {
            if (remark.warning == warnings) {
                sentences.add((subjects.isEmpty() ? "" : Words.some(subjects) + ": ")
                        + Words.advised(
                                remark.text,
                                remark.remedies.stream().map(wording).toList()));
            }
        });
        return List.copyOf(sentences);
    }

    private Set<String> subjectsOf(Remark remark) {
        return subjectsByRemark.computeIfAbsent(remark, key -> new LinkedHashSet<>());
    }
}
