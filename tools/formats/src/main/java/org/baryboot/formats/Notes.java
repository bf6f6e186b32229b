package org.baryboot.formats;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What was skipped, assumed or changed. One remark about many files becomes one sentence. */
final class Notes {
    private final Map<String, Set<String>> subjectsByRemark = new LinkedHashMap<>();

    void add(String sentence) {
        subjectsByRemark.putIfAbsent(sentence, new LinkedHashSet<>());
    }

    void add(String subject, String remark) {
        subjectsByRemark.computeIfAbsent(remark, key -> new LinkedHashSet<>()).add(subject);
    }

    /** Adds the notes that were taken while reading one file. */
    void addAll(String file, Notes ofFile) {
        ofFile.subjectsByRemark.keySet().forEach(remark -> add(file, remark));
    }

    List<String> sentences() {
        return subjectsByRemark.entrySet().stream()
                .map(note ->
                        note.getValue().isEmpty() ? note.getKey() : Words.some(note.getValue()) + ": " + note.getKey())
                .toList();
    }
}
