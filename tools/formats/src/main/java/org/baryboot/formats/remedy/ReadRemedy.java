package org.baryboot.formats.remedy;

import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import org.baryboot.api.Remedy;
import org.baryboot.api.internal.text.Words;

/**
 * Change a setting of the reader.
 *
 * @param setting its {@linkplain ReadSetting#name name}, since a remedy is serializable
 * @param call how a Java program sets it
 * @param values those to choose from; none for a switch
 * @param purpose may be empty
 */
public record ReadRemedy(String setting, String call, List<String> values, String purpose) implements Remedy {
    @Override
    public String advice() {
        return advice(
                "use",
                value -> call.replace("%S", value.toUpperCase(Locale.ROOT).replace('-', '_'))
                        .replace("%s", value));
    }

    /** Returns the advice in an application's terms, given how it spells the setting with one value, or with "". */
    public String advice(String verb, UnaryOperator<String> spelling) {
        List<String> choices = values.isEmpty() ? List.of("") : values;
        return (verb + " " + Words.list(choices.stream().map(spelling).toList(), "or") + " " + purpose).strip();
    }
}
