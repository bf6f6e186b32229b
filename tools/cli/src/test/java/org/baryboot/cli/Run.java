package org.baryboot.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.StreamSupport;
import org.baryboot.cli.console.Terminal;

/** One command line, run in this JVM. */
record Run(int status, String out, String err) {
    private static final ObjectMapper STRICT = new ObjectMapper()
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION);

    /** Runs words that are separated by spaces, with paths relative to a folder. */
    static Run in(Path folder, String line) {
        return in(folder, line.isEmpty() ? List.of() : List.of(line.split(" ", -1)));
    }

    static Run in(Path folder, List<String> words) {
        return in(folder, words, binder -> {});
    }

    static Run in(Path folder, List<String> words, com.google.inject.Module host) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        Terminal terminal = new Terminal(new PrintWriter(out), new PrintWriter(err), false);
        int status = new Application(terminal, folder, Optional.of(host)).run(words);
        return new Run(status, out.toString(), err.toString());
    }

    Run succeeded() {
        assertThat(status).as("exit status after: %s", err).isZero();
        return this;
    }

    /** Checks for exit status 2, no result, and a message with these words but no stack trace. */
    void refused(String... words) {
        assertThat(status).as("exit status after: %s", err).isEqualTo(2);
        assertThat(out).isEmpty();
        assertThat(err).contains(words).doesNotContain("\tat ", "Exception");
    }

    /** Returns the text of a run that succeeded, with its line breaks and alignment undone. */
    String prose() {
        return succeeded().out.replaceAll("\\s+", " ");
    }

    /** Returns the result of a run that succeeded. */
    JsonNode json() {
        return parse(succeeded().out);
    }

    static JsonNode parse(String json) {
        try {
            return STRICT.readTree(json);
        } catch (JsonProcessingException invalid) {
            throw new AssertionError("Not JSON: " + json, invalid);
        }
    }

    static double[][] matrix(JsonNode rows) {
        return StreamSupport.stream(rows.spliterator(), false).map(Run::numbers).toArray(double[][]::new);
    }

    static double[] numbers(JsonNode array) {
        assertThat(array.isArray()).as("%s is an array", array).isTrue();
        return StreamSupport.stream(array.spliterator(), false)
                .mapToDouble(JsonNode::asDouble)
                .toArray();
    }
}
