package org.baryboot.formats.sample;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.Remedy;
import org.baryboot.api.internal.text.Words;
import org.baryboot.formats.common.Disk;
import org.baryboot.formats.remedy.ReadSetting;

/**
 * Sorts the files of a tree into kinds by their names, so that atlases, measures and tasks are never pooled.
 *
 * <p>Files differ in kind if their names differ in more than the subject's id and sub-, ses-, run-, dir-, chunk- or
 * site-, or if the same subjects lie in parallel folders. Only names are looked at.
 */
final class FileKinds {
    /** The entities of BIDS that tell one scan from another of the same kind. */
    private static final Pattern OF_SCAN = Pattern.compile(
            "(?i)(sub|ses|run|dir|chunk|site)-?[\\p{L}\\d-]*\\d|(sub|ses|run|dir|chunk|site)-[\\p{L}\\d-]+");

    private static final Pattern ID = Pattern.compile("\\p{L}{0,2}[_-]?\\d+");
    private static final Pattern ID_AFTER_DOT = Pattern.compile("(?i)\\D*\\.(sub\\p{L}*|\\p{L}{0,2})[_-]?\\d+(?=[._])");
    private static final Pattern NUMBER = Pattern.compile("\\d+");
    private static final int MOST_SHOWN = 12;

    /** Each kind's pattern, and how many files it has. */
    private final Map<String, Long> counts = new TreeMap<>();

    FileKinds(List<Path> files) {
        Map<String, Long> uses = files.stream().collect(Collectors.groupingBy(Disk::nameOf, Collectors.counting()));
        Set<String> kindFolders = kindFolders(files);
        Map<Integer, Long> variety = varietyOfNumbers(uses.keySet());
        Map<String, List<String>> byKind = files.stream()
                .map(file -> folders(file, kindFolders)
                        + pattern(Disk.nameOf(file), uses.getOrDefault(Disk.nameOf(file), 0L) > 1, variety))
                .collect(Collectors.groupingBy(
                        pattern -> pattern.replace("**/", "").replace("*", "")));
        byKind.values()
                .forEach(patterns -> counts.put(
                        Collections.max(patterns, Comparator.comparingInt(String::length)), (long) patterns.size()));
    }

    /** Returns the names of folders that hold the same subjects side by side, as aal/sub-1.csv and schaefer/sub-1.csv do. */
    private static Set<String> kindFolders(List<Path> files) {
        Set<String> kinds = new HashSet<>();
        int deepest = files.stream().mapToInt(Path::getNameCount).max().orElse(0);
        for (int depth = 0; depth + 1 < deepest; depth++) {
            Map<List<String>, Set<String>> byRest = new HashMap<>();
            for (Path file : files) {
                List<String> rest = new ArrayList<>(parts(file));
                if (depth + 1 < rest.size()
                        && !OF_SCAN.matcher(rest.get(depth)).matches()
                        && !ID.matcher(rest.get(depth)).matches()) {
                    String folder = rest.remove(depth);
                    byRest.computeIfAbsent(rest, key -> new HashSet<>()).add(folder);
                }
            }
            List<Set<String>> parallel = byRest.values().stream()
                    .filter(folders -> folders.size() > 1)
                    .toList();
            Set<String> names = parallel.stream().flatMap(Set::stream).collect(Collectors.toSet());
            // Folders that outnumber what they share are the subjects themselves.
            if (names.size() <= parallel.size()) {
                kinds.addAll(names);
            }
        }
        return kinds;
    }

    private static String folders(Path file, Set<String> kindFolders) {
        List<String> parts = parts(file);
        return parts.subList(0, parts.size() - 1).stream()
                .dropWhile(folder -> !kindFolders.contains(folder))
                .map(folder -> kindFolders.contains(folder) ? folder + "/" : "**/")
                .collect(Collectors.joining())
                .replaceAll("(\\*\\*/)+", "**/");
    }

    private static List<String> parts(Path file) {
        return IntStream.range(0, file.getNameCount())
                .mapToObj(k -> file.getName(k).toString())
                .toList();
    }

    /**
     * Returns how many values the first number in the names takes, the second, and so on. It is empty unless some names
     * have the same numbers, as P01_rest_200 and P01_nback_200 do; only then may the longest number not be the id.
     */
    private static Map<Integer, Long> varietyOfNumbers(Set<String> names) {
        List<List<String>> numbers = names.stream()
                .map(name -> numbers(name).stream().map(MatchResult::group).toList())
                .filter(found -> !found.isEmpty())
                .toList();
        Map<Integer, Long> variety = new HashMap<>();
        if (Set.copyOf(numbers).size() < numbers.size()) {
            numbers.stream()
                    .flatMap(found -> IntStream.range(0, found.size()).mapToObj(k -> Map.entry(k, found.get(k))))
                    .distinct()
                    .forEach(placed -> variety.merge(placed.getKey(), 1L, Long::sum));
        }
        return variety;
    }

    private static List<MatchResult> numbers(String name) {
        return NUMBER.matcher(name.substring(0, endOfStem(name))).results().toList();
    }

    /** The stem ends at the first dot, unless the id comes only after one, as in cov.1.csv. */
    private static int endOfStem(String name) {
        Matcher dotted = ID_AFTER_DOT.matcher(name);
        if (dotted.lookingAt()) {
            return dotted.end();
        }
        return name.indexOf('.') < 0 ? name.length() : name.indexOf('.');
    }

    /** Returns a name with a wildcard in place of whatever tells one subject or scan from another. */
    private static String pattern(String name, boolean recurs, Map<Integer, Long> variety) {
        int dot = endOfStem(name);
        String[] parts = name.substring(0, dot).split("_", -1);
        if (recurs || OF_SCAN.matcher(parts[0]).matches()) {
            StringBuilder pattern = new StringBuilder();
            for (int k = 0; k < parts.length; k++) {
                pattern.append(
                        OF_SCAN.matcher(parts[k]).matches() ? "*" : parts[k] + (k + 1 < parts.length ? "_" : ""));
            }
            return pattern.append(name.substring(dot)).toString().replaceAll("\\*+", "*");
        }
        List<MatchResult> numbers = numbers(name);
        int endOfId = IntStream.range(0, numbers.size())
                .boxed()
                .max(Comparator.<Integer, Long>comparing(k -> variety.getOrDefault(k, 0L))
                        .thenComparing(k -> numbers.get(k).group().length()))
                .map(k -> numbers.get(k).end())
                .orElse(dot);
        return "*" + name.substring(endOfId);
    }

    boolean areSeveral() {
        return counts.size() > 1;
    }

    /** Returns a complaint that offers each kind. */
    InvalidInputException offer(String finding) {
        return new InvalidInputException(finding
                        + (counts.size() > MOST_SHOWN ? " These are the largest of " + counts.size() + " kinds." : ""))
                .withRemedies(counts.entrySet().stream()
                        .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
                        .limit(MOST_SHOWN)
                        .map(kind -> ReadSetting.SELECT.to(
                                "for " + Words.count(kind.getValue(), "file"), "'" + kind.getKey() + "'"))
                        .toArray(Remedy[]::new));
    }
}
