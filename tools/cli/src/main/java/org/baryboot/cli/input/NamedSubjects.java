package org.baryboot.cli.input;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.baryboot.api.Sample;
import org.baryboot.api.internal.text.Words;
import org.baryboot.cli.result.Result;

/**
 * Takes the subjects that recur in the observations' names as clusters, where the user has named none.
 *
 * <p>The label is looked for in the row name, the file's name and its three nearest folders, and an observation
 * without one is its own cluster. A single subject gives no clusters, and one in several strata a cluster in each. A
 * checkpoint that was made without clusters resumes only with none.
 */
final class NamedSubjects {
    private static final int SHOWN = 4;

    private final List<String> subjects;
    private final Set<String> distinct;

    /** Takes the subject of each observation, or an empty list. */
    NamedSubjects(List<String> subjects) {
        this.subjects = subjects;
        this.distinct = new LinkedHashSet<>(subjects);
    }

    /** Returns whether there are several subjects, and some recur. */
    boolean areClusters() {
        return distinct.size() > 1 && distinct.size() < subjects.size();
    }

    /** Returns the sample, which has its strata already, with the clusters that the names show. */
    <X> Sample<X> apply(Sample<X> sample, Result result) {
        if (distinct.size() == 1 && subjects.size() > 1) {
            result.note("All " + subjects.size() + " observations are of " + subjects.get(0)
                    + ", so they count as independent, and the result speaks of that subject alone.");
        }
        if (!areClusters()) {
            return sample;
        }
        List<String> clusters = withinStrata(sample.strata(), result);
        if (Set.copyOf(clusters).size() == clusters.size()) {
            return sample;
        }
        result.note("The names of the " + Words.count(subjects.size(), "observation") + " show "
                + Words.count(distinct.size(), "subject") + " (" + Words.some(distinct, SHOWN)
                + "), which were taken as clusters. Give --clusters none if the observations are independent.");
        result.assumeClusters();
        return sample.withClusters(clusters);
    }

    /** A cluster must lie in one stratum; and two sites may well each have their own sub-01. */
    private List<String> withinStrata(List<String> strata, Result result) {
        Map<String, String> firstStratum = new HashMap<>();
        for (int i = 0; i < strata.size(); i++) {
            String first = firstStratum.putIfAbsent(subjects.get(i), strata.get(i));
            if (first != null && !first.equals(strata.get(i))) {
                result.warn(subjects.get(i) + " is in the strata " + Words.quoted(first) + " and "
                        + Words.quoted(strata.get(i))
                        + ", and counts as a different subject in each. If it is one person, leave out --strata.");
                return IntStream.range(0, strata.size())
                        .mapToObj(k -> subjects.get(k) + " in " + strata.get(k))
                        .toList();
            }
        }
        return subjects;
    }
}
