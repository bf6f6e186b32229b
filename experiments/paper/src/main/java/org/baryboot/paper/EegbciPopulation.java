package org.baryboot.paper;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.Remedy;
import org.baryboot.api.Sample;
import org.baryboot.api.internal.text.Words;
import org.baryboot.formats.edf.EdfConnectomes;
import org.baryboot.formats.edf.EdfFiles;
import org.baryboot.formats.edf.EdfReader;
import org.baryboot.graphs.Connectivity;
import org.baryboot.graphs.Graph;

/**
 * The connectomes of the paper's EEG study, from whatever part of PhysioNet's EEG Motor Movement/Imagery Dataset a
 * folder holds. A subject's runs 6, 10 and 14 are joined, or else the runs that are there. Edges are the envelope
 * correlations in 8–12 Hz that are above 0.2. Disconnected graphs are left out.
 */
public final class EegbciPopulation {
    private static final Pattern NAME = Pattern.compile("(?i)S(\\d{3})R(\\d{2})\\.edf");
    private static final List<Integer> PAPER_RUNS = List.of(6, 10, 14);
    private static final int PAPER_SUBJECTS = 108;
    private static final double THRESHOLD = 0.2;
    private static final Remedy COPY = new Remedy.Action("copy runs 6, 10 and 14 from " + EegbciDownload.PHYSIONET
            + " under their own names, such as S001/S001R06.edf");

    private final List<String> notes = new ArrayList<>();
    private final List<Path> files;
    private final List<String> disconnected;
    private final Sample<Graph> graphs;
    private final String description;

    private EegbciPopulation(Path folder, ParallelLoop loop) {
        Map<Integer, Map<Integer, Path>> runs = find(folder);
        runs.values().stream()
                .filter(own -> PAPER_RUNS.stream().anyMatch(own::containsKey))
                .forEach(own -> own.keySet().retainAll(PAPER_RUNS));
        Map<String, List<Path>> subjects = new LinkedHashMap<>();
        runs.forEach((subject, own) -> subjects.put(name(subject), List.copyOf(own.values())));
        files = subjects.values().stream().flatMap(List::stream).toList();

        Sample<Graph> all = EdfConnectomes.open(subjects, EdfReader.defaults(), notes::add)
                .envelopeCorrelations(Connectivity.inBand(8, 12), loop)
                .map(correlations -> Connectivity.threshold(correlations, THRESHOLD));
        Map<Boolean, List<Integer>> connected = IntStream.range(0, all.size())
                .boxed()
                .collect(Collectors.partitioningBy(i -> all.get(i).components().size() == 1));
        disconnected =
                connected.getOrDefault(false, List.of()).stream().map(all::name).toList();
        int[] kept = connected.getOrDefault(true, List.of()).stream()
                .mapToInt(Integer::intValue)
                .toArray();
        if (kept.length < 2) {
            throw new InvalidInputException(folder + ": The study needs at least two subjects with a connected graph,"
                            + " and this folder has " + kept.length + ".")
                    .withRemedies(COPY);
        }
        graphs = all.select(kept);
        description = difference(runs) + " "
                + (disconnected.isEmpty()
                        ? "Every graph is connected."
                        : "Left out as disconnected: " + String.join(", ", disconnected) + ".");
    }

    /**
     * Reads the files named like S001R06.edf in and below a folder.
     *
     * @throws InvalidInputException if a file is damaged, or fewer than two subjects have a connected graph
     */
    public static EegbciPopulation read(Path folder, ParallelLoop loop) {
        return new EegbciPopulation(folder, loop);
    }

    /** Returns the connected graphs, named by subject. */
    public Sample<Graph> graphs() {
        return graphs;
    }

    /** Returns the subjects whose graphs were left out. */
    public List<String> disconnected() {
        return disconnected;
    }

    /** Returns the files that were used. */
    public List<Path> files() {
        return files;
    }

    /** Returns sentences on how this differs from the paper's population, and on which graphs were left out. */
    public String description() {
        return description;
    }

    /** Returns sentences on the files that were skipped or are unusual. */
    public List<String> notes() {
        return List.copyOf(notes);
    }

    private Map<Integer, Map<Integer, Path>> find(Path folder) {
        if (!Files.isDirectory(folder)) {
            throw new InvalidInputException(folder + ": There is no such folder.").withRemedies(COPY);
        }
        List<Path> found;
        try {
            // The data set comes with an .event file beside each recording, which is not worth a warning.
            found = EdfFiles.find(List.of(folder), skipped -> {});
        } catch (InvalidInputException complaint) {
            throw complaint.withRemedies(COPY);
        }
        Map<Integer, Map<Integer, Path>> runs = new TreeMap<>();
        for (Path file : found) {
            Matcher name = NAME.matcher(String.valueOf(file.getFileName()));
            if (!name.matches()) {
                notes.add(file + " is not named like a recording of this data set, and was skipped.");
                continue;
            }
            Path other = runs.computeIfAbsent(Integer.valueOf(name.group(1)), subject -> new TreeMap<>())
                    .put(Integer.valueOf(name.group(2)), file);
            if (other != null) {
                throw new InvalidInputException(file + ": " + other + " is the same run; keep one of them.");
            }
        }
        if (runs.isEmpty()) {
            throw new InvalidInputException(folder + ": None of its files is named like S001R06.edf.")
                    .withRemedies(COPY);
        }
        return runs;
    }

    private static String difference(Map<Integer, Map<Integer, Path>> runs) {
        Map<Set<Integer>, List<Integer>> byRuns = runs.entrySet().stream()
                .collect(Collectors.groupingBy(
                        subject -> subject.getValue().keySet(),
                        LinkedHashMap::new,
                        Collectors.mapping(Map.Entry::getKey, Collectors.toList())));
        String held = byRuns.entrySet().stream()
                .map(group -> (group.getKey().size() == 1 ? "run " : "runs ")
                        + group.getKey().stream().map(String::valueOf).collect(Collectors.joining(", ")) + " of "
                        + ranges(group.getValue()))
                .collect(Collectors.joining("; "));
        boolean complete = byRuns.keySet().equals(Set.of(Set.copyOf(PAPER_RUNS)))
                && IntStream.rangeClosed(1, PAPER_SUBJECTS).allMatch(runs::containsKey);
        return "The folder gives " + runs.size() + " subjects (" + held
                + "). The published numbers come from runs 6, 10"
                + " and 14 of S001 to " + name(PAPER_SUBJECTS)
                + (complete ? ", all of which are here." : ", so this is another population and need not match them.");
    }

    /** Returns ascending subjects as, for example, "S001 to S019, S042". */
    private static String ranges(List<Integer> subjects) {
        List<String> ranges = new ArrayList<>();
        int first = 0;
        for (int k = 1; k <= subjects.size(); k++) {
            if (k == subjects.size() || subjects.get(k) != subjects.get(k - 1) + 1) {
                ranges.add(name(subjects.get(first)) + (k - 1 > first ? " to " + name(subjects.get(k - 1)) : ""));
                first = k;
            }
        }
        return String.join(", ", ranges);
    }

    private static String name(int subject) {
        return Words.format("S%03d", subject);
    }
}
