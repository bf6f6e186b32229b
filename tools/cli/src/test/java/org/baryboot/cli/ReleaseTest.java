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

/** What the releases wrote, by {@code src/test/release/record.py}. Never rewrite it: users have files like these. */
class ReleaseTest {
    private static final List<String> RELEASES = List.of("53a32ae", "6ef98cc");

    private static final String EFFECTS =
            "/tests/\\d+/(statistic|share|pValue|overallPValue|effects/\\d+/(estimates|tValues|criticalValue|limits|pValues|qValues))";

    /** The q-values of every comparison were those of one procedure, clamped by the p-values of another. */
    private static final String Q_VALUES = "/differences/\\d+/qValues";

    /** The other fields in which a release was wrong. Each needs its reason here. */
    private static final Map<Case, String> CORRECTED = Map.of(
            // Bands for regressions covered 88%, and now come from the wild bootstrap.
            new Case("53a32ae", "regression"), "/bands/(method|criticalValue|limits|pValues)",
            // First-order effects leaked from one entry into the others, and now come from an exact fit.
            new Case("6ef98cc", "regress-least-squares"), EFFECTS,
            new Case("6ef98cc", "regress-huber"), EFFECTS);

    /** One command line that a release ran. */
    record Case(String release, String name) {
        JsonNode read(String field) throws IOException {
            return Run.parse(Files.readString(folder(release).resolve(name + ".json")))
                    .path(field);
        }

        String line() throws IOException {
            return read("line").asText();
        }

        /** Runs a line among the release's inputs. Its word "out" stands for a folder. */
        Run run(String line, Path out) {
            return Run.in(
                    folder(release).resolve("inputs"),
                    Stream.of((line + " --json").split(" "))
                            .map(word -> word.equals("out") ? out.toString() : word)
                            .toList());
        }

        void assertReproducedBy(Run run) throws IOException {
            StoredResults.assertKept(read("result"), run.json(), corrected());
        }

        String corrected() {
            return Q_VALUES + "|" + CORRECTED.getOrDefault(this, "none");
        }
    }

    static List<String> releases() {
        return RELEASES;
    }

    static Stream<Case> results() throws IOException {
        return stored(".json").filter(stored -> !stored.name().equals("plugins"));
    }

    static Stream<Case> checkpoints() throws IOException {
        return stored(".checkpoint");
    }

    @ParameterizedTest
    @MethodSource("results")
    void theStoredCommandGivesTheStoredResult(Case stored, @TempDir Path out) throws IOException {
        stored.assertReproducedBy(stored.run(stored.line(), out));

        if (stored.read("features").isArray()) {
            List<String> rows = Files.readAllLines(out.resolve("features.csv")).stream()
                    .skip(1)
                    .map(row -> "[" + row.substring(row.indexOf(',') + 1) + "]")
                    .toList();
            StoredResults.assertKept(stored.read("features"), Run.parse(rows.toString()), stored.corrected());
        }
    }

    @ParameterizedTest
    @MethodSource("checkpoints")
    void aHalfFinishedRunResumesToTheStoredResult(Case stored, @TempDir Path out) throws IOException {
        Files.copy(folder(stored.release()).resolve(stored.name() + ".checkpoint"), out.resolve("checkpoint"));

        Run resumed = stored.run(stored.line().replace(" --seed 1", "") + " --out out", out);

        assertThat(resumed.err()).contains("Resuming after the ");
        stored.assertReproducedBy(resumed);
        assertThat(resumed.json().path("bands"))
                .isEqualTo(stored.run(stored.line(), out).json().path("bands"));
    }

    @ParameterizedTest
    @MethodSource("releases")
    void everyCommandKeepsItsOptions(String release) throws IOException {
        for (String line : Files.readAllLines(folder(release).resolve("options.txt"))) {
            String[] parts = line.split(": ", 2);
            String help = Run.in(folder(release), parts[0] + (parts[0].equals("regress") ? " --help-all" : " --help"))
                    .succeeded()
                    .out();

            for (String option : parts[1].split(" ", -1)) {
                assertThat(help)
                        .as(parts[0])
                        .containsPattern("(?m)^  (-\\w, |    )--(\\[no-])?"
                                + option.replaceFirst("^--(no-(?=bands))?", "") + "[= \\n]");
            }
        }
    }

    @ParameterizedTest
    @MethodSource("releases")
    void everyPluginKeepsItsOptionsAndTheirDefaults(String release) throws IOException {
        List<String> offered = offers(Run.in(folder(release), "plugins --json").json());

        assertThat(offered).containsAll(offers(new Case(release, "plugins").read("result")));
    }

    @Test
    void aLostFieldOrAChangedStatisticIsNoticed() throws IOException {
        JsonNode stored = new Case("53a32ae", "refit").read("result");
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

    private static Path folder(String release) {
        return Path.of("src/test/resources/release-" + release);
    }

    private static Stream<Case> stored(String extension) throws IOException {
        Stream.Builder<Case> cases = Stream.builder();
        for (String release : RELEASES) {
            try (Stream<Path> files = Files.list(folder(release))) {
                files.map(file -> file.getFileName().toString())
                        .filter(name -> name.endsWith(extension))
                        .sorted()
                        .forEach(name ->
                                cases.add(new Case(release, name.substring(0, name.length() - extension.length()))));
            }
        }
        return cases.build();
    }
}
