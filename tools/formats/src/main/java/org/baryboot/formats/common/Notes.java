package org.baryboot.formats.common;

import org.baryboot.api.internal.text.Words;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What was skipped, assumed or changed. One remark about many files becomes one sentence. */
public final class Notes {
    private final Map<String, Set<String>> subjectsByRemark = new LinkedHashMap<>();

    public void add(String sentence) {
        subjectsByRemark.putIfAbsent(sentence, new LinkedHashSet<>());
    }

    public void add(String subject, String remark) {
        subjectsByRemark.computeIfAbsent(remark, key -> new LinkedHashSet<>()).add(subject);
    }

    /** Adds the notes that were taken while reading one file. */
    public void addAll(String file, Notes ofFile) {
        ofFile.subjectsByRemark.keySet().forEach(remark -> add(file, remark));
    }

    /** Returns these notes, each with the name of the file that they were taken on. */
    public Notes about(String file) {
        Notes named = new Notes();
        named.addAll(file, this);
        return named;
    }

    public List<String> sentences() {
        return subjectsByRemark.entrySet().stream()
                .map(note ->
                        note.getValue().isEmpty() ? note.getKey() : Words.some(note.getValue()) + ": " + note.getKey())
                .toList();
    }
}
