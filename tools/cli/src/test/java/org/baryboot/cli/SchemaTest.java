package org.baryboot.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Results that were stored under schema 1. Never rewrite them: a later release must still give what they hold. */
class SchemaTest {
    private static final Path STORED = Path.of("src/test/resources/schema-1");

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"matrices", "table", "compare", "estimate", "distance"})
    void theStoredCommandStillGivesEveryStoredField(String name) throws IOException {
        JsonNode stored = Run.parse(Files.readString(STORED.resolve(name).resolve("result.json")));
        String line = stored.at("/provenance/commandLine").asText().substring("baryboot ".length());

        JsonNode fresh = Run.in(SampleFiles.writeTo(folder), line).json();

        assertThat(fresh.get("schema").asInt()).isEqualTo(1);
        StoredResults.assertKept(stored, fresh, "none");
    }

    @ParameterizedTest
    @ValueSource(strings = {"matrices", "table", "compare", "estimate", "distance"})
    void theManualNamesEveryField(String name) throws IOException {
        String manual = Files.readString(Path.of("../../docs/command-line.md"));

        Run.parse(Files.readString(STORED.resolve(name).resolve("result.json")))
                .fieldNames()
                .forEachRemaining(field -> assertThat(manual).contains("`" + field + "`"));
    }
}
