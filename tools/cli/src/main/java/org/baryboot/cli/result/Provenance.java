package org.baryboot.cli.result;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.stream.Stream;
import org.baryboot.cli.console.Json;
import org.baryboot.cli.console.Shell;
import org.baryboot.formats.edf.EdfFiles;
import org.baryboot.geometry.BuresWasserstein;
import org.jspecify.annotations.Nullable;

/** What is needed to repeat a run, and to tell why a repetition differs. */
public final class Provenance {
    private final List<String> words = new ArrayList<>(List.of("baryboot"));
    private final Map<String, String> inputs = new LinkedHashMap<>();
    private final List<Map.Entry<String, String>> plugins = new ArrayList<>();
    private List<SavedFile> outputs = List.of();
    private @Nullable String kernel;

    Provenance(List<String> arguments) {
        words.addAll(arguments);
    }

    public static String version() {
        return build().getProperty("version", "unknown");
    }

    /** Returns the commit that was built, with "-modified" if the sources differed from it. A build outside git knows none. */
    private static Optional<String> commit() {
        return Optional.ofNullable(build().getProperty("commit"))
                .filter(commit -> commit.matches("\\p{XDigit}+(-modified)?"));
    }

    /** Returns the name of the program, its version and any commit. */
    public static String program() {
        return "baryboot " + version()
                + commit().map(commit -> " (commit " + commit + ")").orElse("");
    }

    private static Properties build() {
        Properties build = new Properties();
        try (InputStream file = Provenance.class.getResourceAsStream("build.properties")) {
            build.load(file);
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
        return build;
    }

    public static String jvm() {
        return System.getProperty("java.vm.name") + " " + Runtime.version();
    }

    void addInputs(Map<String, String> sha256) {
        inputs.putAll(sha256);
    }

    /** Records the SHA-256 of a plugin's jar. */
    public void addPlugin(Path jar) {
        plugins.add(Map.entry(jar.toString(), EdfFiles.sha256(jar)));
    }

    void setOutputs(List<SavedFile> files) {
        outputs = List.copyOf(files);
    }

    List<SavedFile> outputs() {
        return outputs;
    }

    void addOption(String word) {
        int end = words.indexOf("--");
        words.add(end < 0 ? words.size() : end, word);
    }

    /** Records which kernel multiplies real matrices of this size. */
    public void setKernel(int size) {
        kernel = BuresWasserstein.kernel(size);
    }

    Optional<String> kernel() {
        return Optional.ofNullable(kernel);
    }

    /** Returns the SHA-256 of each file that was read, by its path. */
    public Map<String, String> inputs() {
        Map<String, String> all = new LinkedHashMap<>();
        inputsInOrder().forEach(input -> all.put(input.getKey(), input.getValue()));
        return Collections.unmodifiableMap(all);
    }

    /** Returns the data and side files as they were read, then the jars as they were given. Checkpoints count on it. */
    public List<Map.Entry<String, String>> inputsInOrder() {
        return Stream.concat(inputs.entrySet().stream(), plugins.stream()).toList();
    }

    public List<String> words() {
        return List.copyOf(words);
    }

    String commandLine() {
        return Shell.commandLine(words);
    }

    Json json() {
        List<Json> files = new ArrayList<>();
        inputs().forEach((path, hash) -> files.add(new Json().put("path", path).put("sha256", hash)));
        return new Json()
                .put("version", version())
                .put("commit", commit().orElse(null))
                .put("jvm", jvm())
                .put("system", System.getProperty("os.name") + " " + System.getProperty("os.arch"))
                .put("kernel", kernel)
                .put("commandLine", commandLine())
                .put("inputs", files)
                .put("outputs", outputs.stream().map(SavedFile::json).toList());
    }
}
