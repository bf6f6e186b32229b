package org.baryboot.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What the release wrote, by {@code src/test/release/record.py}. Never rewrite it: users have files like these. */
class ReleaseTest {
    private static final Path RELEASE = Path.of("src/test/resources/release-53a32ae");
    private static final Path INPUTS = RELEASE.resolve("inputs");

    /** By result, the fields in which the release was wrong. Each needs its reason here. */
    private static final Map<String, String> CORRECTED = Map.of(
            // Bands for regressions covered 88%, and now come from the wild bootstrap.
            "regression", "/bands/(method|criticalValue|limits|pValues)");

    static Stream<String> results() throws IOException {
        return stored(".json").filter(name -> !name.equals("plugins"));
    }

    static Stream<String> checkpoints() throws IOException {
        return stored(".checkpoint");
    }

    static List<String> options() throws IOException {
        return Files.readAllLines(RELEASE.resolve("options.txt"));
    }

    @ParameterizedTest
    @MethodSource("results")
    void theStoredCommandGivesTheStoredResult(String name) throws IOException {
        assertReproduces(name, Run.in(INPUTS, read(name).get("line").asText() + " --json"));
    }

    @ParameterizedTest
    @MethodSource("checkpoints")
    void aHalfFinishedRunResumesToTheStoredResult(String name, @TempDir Path out) throws IOException {
        Files.copy(RELEASE.resolve(name + ".checkpoint"), out.resolve("checkpoint"));
        String line = read(name).get("line").asText().replace(" --seed 1", "") + " --json --out";

        Run resumed = Run.in(
                INPUTS,
                Stream.concat(Stream.of(line.split(" ")), Stream.of(out.toString()))
                        .toList());

        assertThat(resumed.err()).contains("Resuming after the ");
        assertReproduces(name, resumed);
        assertThat(resumed.json().path("bands"))
                .isEqualTo(Run.in(INPUTS, read(name).get("line").asText() + " --json")
                        .json()
                        .path("bands"));
    }

    @ParameterizedTest
    @MethodSource("options")
    void everyCommandKeepsItsOptions(String line) {
        String[] parts = line.split(": ", 2);
        String help = Run.in(INPUTS, parts[0] + " --help").succeeded().out();

        for (String option : parts[1].split(" ", -1)) {
            assertThat(help)
                    .containsPattern("(?m)^  (-\\w, |    )--(\\[no-])?" + option.replaceFirst("^--(no-(?=bands))?", "")
                            + "[= \\n]");
        }
    }

    @Test
    void everyPluginKeepsItsOptionsAndTheirDefaults() throws IOException {
        List<String> offered = offers(Run.in(INPUTS, "plugins --json").json());

        assertThat(offered).containsAll(offers(read("plugins").get("result")));
    }

    @Test
    void aLostFieldOrAChangedStatisticIsNoticed() throws IOException {
        JsonNode stored = read("refit").get("result");
        ObjectNode lacking = stored.deepCopy();
        lacking.remove("trace");
        JsonNode changed = stored.deepCopy();
        ((ArrayNode) changed.get("statistics"))
                .set(7, 1.001 * stored.at("/statistics/7").asDouble());

        assertThatThrownBy(() -> StoredResults.assertKept(stored, lacking, "none"))
                .hasMessageContaining("/trace");
        assertThatThrownBy(() -> StoredResults.assertKept(stored, changed, "none"))
                .hasMessageContaining("/statistics/7");
    }

    private static List<String> offers(JsonNode plugins) {
        return Stream.of("estimators", "schemes")
                .flatMap(kind -> plugins.get(kind).valueStream())
                .flatMap(plugin -> Stream.concat(
                                Stream.of(""),
                                plugin.get("options")
                                        .valueStream()
                                        .map(option -> option.get("name") + "=" + option.get("default")))
                        .map(option -> plugin.get("name") + " " + plugin.get("as") + " " + option))
                .toList();
    }

    private static void assertReproduces(String name, Run run) throws IOException {
        StoredResults.assertKept(read(name).get("result"), run.json(), CORRECTED.getOrDefault(name, "none"));
    }

    private static JsonNode read(String name) throws IOException {
        return Run.parse(Files.readString(RELEASE.resolve(name + ".json")));
    }

    private static Stream<String> stored(String extension) throws IOException {
        try (Stream<Path> files = Files.list(RELEASE)) {
            return files
                    .map(file -> file.getFileName().toString())
                    .filter(name -> name.endsWith(extension))
                    .map(name -> name.substring(0, name.length() - extension.length()))
                    .sorted()
                    .toList()
                    .stream();
        }
    }
}
