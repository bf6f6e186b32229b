package org.baryboot.cli.result;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.baryboot.cli.console.Json;
import org.baryboot.cli.console.Remedies;
import org.baryboot.cli.console.Terminal;
import org.baryboot.cli.console.Text;
import org.baryboot.cli.options.Usage;
import org.baryboot.estimation.classical.Table;
import org.baryboot.formats.Input;
import org.baryboot.formats.edf.EdfFiles;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;

/** What a command found, in each form that it may be asked for: text, JSON and files. */
public final class Result {
    /** Fields may be added under one schema number, but never removed or changed in meaning. */
    public static final int SCHEMA = 1;

    private final Terminal terminal;
    private final CommandSpec command;
    private final Json json = new Json();
    private final Text text = new Text();
    private final Provenance provenance;
    private final Set<String> warnings = new LinkedHashSet<>();
    private final Set<String> notes = new LinkedHashSet<>();
    private final Map<String, Consumer<Path>> files = new LinkedHashMap<>();
    private final Map<String, String> otherModels = new LinkedHashMap<>();
    private Runnable afterSaving = () -> {};
    private final Map<String, Double> seconds = new HashMap<>();
    private @Nullable String failure;
    private boolean clustersAssumed;
    private String seriesMethod = "";
    private @Nullable Table coordinates;

    public Result(Terminal terminal, List<String> words, CommandSpec command) {
        this.terminal = terminal;
        this.command = command;
        provenance = new Provenance(words);
        json.put("schema", SCHEMA).put("command", command.qualifiedName().split(" ", 2)[1]);
    }

    String commandName() {
        return command.name();
    }

    public Json json() {
        return json;
    }

    public Text text() {
        return text;
    }

    public Provenance provenance() {
        return provenance;
    }

    /** Records in a sentence how time series became the observations. */
    public void cameFromSeries(String method) {
        seriesMethod = method;
    }

    /** Returns that sentence, which is empty if the input was no time series. */
    public String seriesMethod() {
        return seriesMethod;
    }

    /** Records where the nodes lie, for the report. */
    public void placeNodes(Table atlas) {
        coordinates = atlas;
    }

    public Optional<Table> coordinates() {
        return Optional.ofNullable(coordinates);
    }

    /** Adds a reason for caution. Warnings are printed last, where they are seen. */
    public void warn(String warning) {
        warnings.add(warning);
    }

    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    /** Records something that was skipped, assumed or repaired. It is said at once, while the run can be stopped. */
    public void note(String note) {
        if (notes.add(note)) {
            terminal.say("note", note);
        }
    }

    public List<String> notes() {
        return List.copyOf(notes);
    }

    /** Records how something was read, and returns it. */
    public <T> T read(Input<T> input) {
        input.notes(Remedies::advice).forEach(this::note);
        input.warnings(Remedies::advice).forEach(this::warn);
        provenance.addInputs(input.sha256());
        return input.value();
    }

    /** Records that the clusters came from the observations' names, and so from no option. */
    public void assumeClusters() {
        clustersAssumed = true;
    }

    public boolean areClustersAssumed() {
        return clustersAssumed;
    }

    /** Records the SHA-256 of input files that no reader has hashed. */
    public void hash(List<Path> files) {
        files.forEach(file -> provenance.addInputs(Map.of(file.toString(), EdfFiles.sha256(file))));
    }

    /** Records the seed, so that {@link #commandLine} repeats the run. */
    public void seed(long seed) {
        json.put("seed", seed);
        if (!Usage.given(command, "--seed")) {
            provenance.addOption("--seed=" + seed);
        }
    }

    /** Returns the command that repeats the run. */
    public String commandLine() {
        return provenance.commandLine();
    }

    /** Records the command that runs the model of a check, by the check's name. */
    public void offerModel(String name, String otherCommand) {
        otherModels.put(name, otherCommand);
        json.child("otherModels").put(name, otherCommand);
    }

    public Map<String, String> otherModels() {
        return Collections.unmodifiableMap(otherModels);
    }

    /** Adds a time to a field of {@code seconds}. */
    public void addTime(String field, Duration time) {
        json.child("seconds").put(field, seconds.merge(field, time.toNanos() / 1e9, Double::sum));
    }

    /** Does some of the work that follows the fit, all of which {@code seconds.replicates} covers. */
    public <T> T timedAfterFit(String part, Supplier<T> work) {
        return timed("replicates", () -> timed(part, work));
    }

    /** Does some work, and adds its time to a field of {@code seconds}. */
    public <T> T timed(String field, Supplier<T> work) {
        long start = System.nanoTime();
        T value = work.get();
        addTime(field, Duration.ofNanos(System.nanoTime() - start));
        return value;
    }

    /**
     * Adds a file or a subfolder, which is written only under {@code --out}. The writer gets a path in an empty, hidden
     * folder; whatever it puts there becomes a part of the result.
     */
    public void file(String name, Consumer<Path> writer) {
        files.put(name, writer);
    }

    Map<String, Consumer<Path>> files() {
        return Collections.unmodifiableMap(files);
    }

    /** Sets what to do once every file is safely written, such as deleting a checkpoint. */
    public void afterSaving(Runnable action) {
        afterSaving = action;
    }

    void saved() {
        afterSaving.run();
    }

    /** Marks the result as a numerical failure. It is still printed and saved. */
    public void fail(String message) {
        failure = message;
    }

    public Optional<String> failure() {
        return Optional.ofNullable(failure);
    }

    /** Returns the JSON with the fields that end every result. */
    public Json complete() {
        return json.put("warnings", warnings).put("notes", notes).put("provenance", provenance.json());
    }
}
