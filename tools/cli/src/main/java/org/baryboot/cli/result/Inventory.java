package org.baryboot.cli.result;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** Reads back which files of a folder baryboot wrote, from {@code provenance.outputs} in one of its JSON files. */
final class Inventory {
    private static final String FIGURE = "\\.(png|svg)";
    private static final String REPORT = "report\\.html|figures/(distribution|estimate|bands|intervals|influence"
            + "|group-\\d+|difference-\\d+-\\d+)(-imaginary)?" + FIGURE;
    private static final String ESTIMATE = REPORT + "|estimate\\.(npy|csv)";
    private static final String CONFIDENCE = ESTIMATE + "|(intervals|bands)\\.csv";
    private static final String COVERAGE = "(summary|kolmogorov)\\.csv|figures/coverage" + FIGURE;

    /** What each command of the first release wrote, which kept no list. Never add to it. */
    private static final Map<String, String> UNLISTED = Map.of(
            "estimate", ESTIMATE,
            "bootstrap", CONFIDENCE,
            "demo", CONFIDENCE,
            "compare", REPORT + "|groups/(estimate-\\d+\\.(npy|csv)|difference-\\d+-\\d+\\.csv)",
            "distance", "distances\\.(npy|csv)",
            "connectome", "connectomes\\.npy",
            "coverage", COVERAGE,
            "reproduce wsbm", COVERAGE,
            "reproduce eegbci", COVERAGE,
            "reproduce complexity", "summary\\.csv|figures/complexity" + FIGURE);

    private Inventory() {}

    /** Returns the files that were saved with this one; empty if it is missing, damaged or not baryboot's. */
    static Optional<List<SavedFile>> read(Path folder, String name) throws IOException {
        Path file = folder.resolve(name);
        if (!Files.isRegularFile(file)) {
            return Optional.empty();
        }
        Map<String, String> texts = texts(file);
        if (!texts.containsKey("/provenance/commandLine")) {
            return Optional.empty();
        }
        List<SavedFile> files = new ArrayList<>();
        int k = 0;
        for (String path = texts.get(field(k, "path")); path != null; path = texts.get(field(++k, "path"))) {
            if (staysInside(path)) {
                files.add(new SavedFile(path, texts.getOrDefault(field(k, "sha256"), "")));
            }
        }
        String unlisted = UNLISTED.get(texts.getOrDefault("/command", ""));
        return Optional.of(
                texts.containsKey("/provenance/outputs") || unlisted == null
                        ? files
                        : writtenBefore(file, folder, Pattern.compile(unlisted)));
    }

    private static String field(int index, String name) {
        return "/provenance/outputs/" + index + "/" + name;
    }

    /** Returns the command and the provenance by JSON pointer. The rest may be gigabytes, and is passed over. */
    private static Map<String, String> texts(Path file) throws IOException {
        Map<String, String> texts = new HashMap<>();
        try (JsonParser json = new JsonFactory().createParser(Files.newInputStream(file))) {
            json.nextToken();
            for (JsonToken token = json.nextValue(); token != null; token = json.nextValue()) {
                String pointer = json.getParsingContext().pathAsPointer().toString();
                if (pointer.equals("/command") || pointer.startsWith("/provenance")) {
                    texts.put(pointer, json.getText());
                } else {
                    json.skipChildren();
                }
            }
        } catch (JsonProcessingException notOurs) {
            return Map.of();
        }
        return texts;
    }

    /** The release wrote result.json last, so a file that is newer has been changed since. */
    private static List<SavedFile> writtenBefore(Path result, Path folder, Pattern names) throws IOException {
        List<SavedFile> files = new ArrayList<>();
        for (String name : Folders.files(folder, List.of("", "figures", "groups"), 1)) {
            if (names.matcher(name).matches() && Files.isRegularFile(folder.resolve(name))) {
                boolean changed =
                        Files.getLastModifiedTime(folder.resolve(name)).compareTo(Files.getLastModifiedTime(result))
                                > 0;
                files.add(changed ? new SavedFile(name, "") : SavedFile.of(folder, name));
            }
        }
        return files;
    }

    /** A folder may come from someone else, and its list must not reach beyond it. */
    private static boolean staysInside(String name) {
        try {
            Path path = Path.of(name);
            return path.getRoot() == null && !path.normalize().startsWith("..");
        } catch (InvalidPathException noFileName) {
            return false;
        }
    }
}
