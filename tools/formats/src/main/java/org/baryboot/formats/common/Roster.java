package org.baryboot.formats.common;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.baryboot.api.InvalidInputException;

/** The observations that were read and those that were kept, with which weights and labels are aligned. */
public final class Roster {
    /**
     * The file that an observation came from.
     *
     * @param inFolder whether its place in the input was ours to choose
     */
    public record Source(Path file, boolean inFolder) {}

    public final int count;
    public final int[] kept;
    /** Empty for rows that are only numbered. */
    final List<String> names;
    /** The text in which each observation's id may be found: its path or row name. Empty if there is none. */
    public final List<String> origins;
    /** Empty for the rows of a table. */
    public final List<Source> sources;

    public Roster(int count, int[] kept, List<String> names, List<String> origins) {
        this(count, kept, names, origins, List.of());
    }

    public Roster(int count, int[] kept, List<String> names, List<String> origins, List<Source> sources) {
        this.count = count;
        this.kept = kept;
        this.names = names;
        this.origins = origins;
        this.sources = sources;
    }

    public Roster keeping(int[] positions) {
        return new Roster(count, positions, names, origins, sources);
    }

    public String name(int position) {
        return names.isEmpty() ? "row " + (position + 1) : names.get(position);
    }

    public List<String> keptNames() {
        return Arrays.stream(kept).mapToObj(this::name).toList();
    }

    /**
     * Returns what the names hold, for each observation that was read: BIDS entities such as ses, and the folder at which
     * the paths part. A name that lacks one has "".
     */
    public Map<String, List<String>> nameParts() {
        List<Map<String, String>> entities = IntStream.range(0, sources.isEmpty() ? origins.size() : count)
                .mapToObj(k -> {
                    Map<String, String> own = BidsNames.entities(
                            sources.isEmpty() ? "" : sources.get(k).file.toString());
                    own.putAll(BidsNames.entities(origins.isEmpty() ? "" : origins.get(k)));
                    return own;
                })
                .toList();
        Map<String, List<String>> parts = new LinkedHashMap<>();
        entities.stream()
                .flatMap(own -> own.keySet().stream())
                .distinct()
                .forEach(key -> parts.put(
                        key,
                        entities.stream().map(own -> own.getOrDefault(key, "")).toList()));
        List<Path> paths = sources.stream()
                .map(source -> source.file.toAbsolutePath().normalize())
                .toList();
        IntStream.range(0, paths.stream().mapToInt(Path::getNameCount).max().orElse(1) - 1)
                .mapToObj(depth -> paths.stream()
                        .map(path -> depth < path.getNameCount() - 1
                                ? path.getName(depth).toString()
                                : "")
                        .toList())
                .filter(folders -> folders.stream().distinct().count() > 1)
                .findFirst()
                .ifPresent(folders -> parts.put("folder", folders));
        return parts;
    }

    /** Returns the positions of the kept observations in a list that must have one item for each that was read. */
    public int[] positionsAmong(int items, String what) {
        if (items != count) {
            throw new InvalidInputException("There are " + items + " " + what + " for " + count
                    + " observations; give one for each, in the order of the input"
                    + (kept.length < count ? ", those that were dropped included." : "."));
        }
        return kept;
    }

    /** Returns whether several files hold stacks, whose matrices can be known by their files alone. */
    public boolean isStacksInFiles() {
        return origins.isEmpty() && sources.stream().distinct().count() > 1;
    }

    /** Returns this roster with each observation's file as the place of its id. */
    public Roster byFiles() {
        return new Roster(
                count,
                kept,
                names,
                sources.stream().map(source -> source.file.toString()).toList(),
                sources);
    }

    /** Returns the BIDS subject of each kept observation, or its name if it has none; empty if none has one. */
    public List<String> subjects() {
        if (origins.isEmpty() && sources.isEmpty()) {
            return List.of();
        }
        List<Optional<String>> found =
                Arrays.stream(kept).mapToObj(this::subject).toList();
        return found.stream().allMatch(Optional::isEmpty)
                ? List.of()
                : IntStream.range(0, kept.length)
                        .mapToObj(k -> found.get(k).orElse(name(kept[k])))
                        .toList();
    }

    private Optional<String> subject(int position) {
        return (origins.isEmpty() ? Optional.<String>empty() : BidsNames.subject(origins.get(position)))
                .or(() -> sources.isEmpty()
                        ? Optional.empty()
                        : BidsNames.subject(sources.get(position).file.toString()));
    }
}
