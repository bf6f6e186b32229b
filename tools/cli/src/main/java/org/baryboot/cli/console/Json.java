package org.baryboot.cli.console;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalDouble;
import org.baryboot.formats.Outputs;
import org.jspecify.annotations.Nullable;

/**
 * A JSON object whose fields keep their order. A value is null, a number, an optional one, a boolean, text, an array, an iterable, a map
 * or another such object. JSON has no infinity, so that is written as the string "Infinity" or "-Infinity".
 */
public final class Json {
    private final Map<String, @Nullable Object> fields = new LinkedHashMap<>();

    /** Sets a field, and returns this object. */
    public Json put(String name, @Nullable Object value) {
        fields.put(name, value);
        return this;
    }

    /** Returns the object in a field, which is made if it is not there. */
    public Json child(String name) {
        if (fields.get(name) instanceof Json existing) {
            return existing;
        }
        Json child = new Json();
        put(name, child);
        return child;
    }

    /** Writes the object in ASCII, so that it survives any console encoding. */
    public void writeTo(Writer out) throws IOException {
        JsonFactory factory = JsonFactory.builder()
                .enable(JsonWriteFeature.ESCAPE_NON_ASCII, JsonWriteFeature.WRITE_NAN_AS_STRINGS)
                .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
                .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
                .build();
        try (JsonGenerator json = factory.createGenerator(out)) {
            json.setPrettyPrinter(new DefaultPrettyPrinter(Separators.createDefaultInstance()
                            .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                            .withArrayEmptySeparator("")
                            .withObjectEmptySeparator(""))
                    .withArrayIndenter(DefaultPrettyPrinter.NopIndenter.instance));
            write(json, this);
            json.writeRaw('\n');
        }
    }

    /** Writes the object as a file, whole or not at all. */
    public void save(Path file) {
        Outputs.write(file, (OutputStream bytes) -> {
            Writer text = new OutputStreamWriter(bytes, StandardCharsets.UTF_8);
            writeTo(text);
            text.flush();
        });
    }

    private static void write(JsonGenerator json, @Nullable Object value) throws IOException {
        if (value instanceof Json object) {
            write(json, object.fields);
        } else if (value instanceof Map<?, ?> map) {
            json.writeStartObject();
            for (Map.Entry<?, ?> field : map.entrySet()) {
                json.writeFieldName(String.valueOf(field.getKey()));
                write(json, field.getValue());
            }
            json.writeEndObject();
        } else if (value instanceof Iterable<?> items) {
            json.writeStartArray();
            for (Object item : items) {
                write(json, item);
            }
            json.writeEndArray();
        } else if (value instanceof OptionalDouble number) {
            write(json, number.isPresent() ? number.getAsDouble() : null);
        } else if (value instanceof Object[] items) {
            write(json, Arrays.asList(items));
        } else if (value instanceof double[] numbers) {
            json.writeArray(numbers, 0, numbers.length);
        } else if (value instanceof int[] numbers) {
            json.writeArray(numbers, 0, numbers.length);
        } else {
            json.writeObject(value);
        }
    }
}
