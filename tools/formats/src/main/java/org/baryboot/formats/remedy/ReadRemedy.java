package org.baryboot.formats.remedy;

import org.baryboot.api.internal.text.Words;
import org.baryboot.api.Remedy;
import java.util.function.UnaryOperator;
import java.util.List;

/**
 * Change a setting of the reader.
 *
 * @param values those to choose from; none for a switch
 * @param purpose may be empty
 */
public record ReadRemedy(ReadSetting setting, List<String> values, String purpose) implements Remedy {
    @Override
    public String advice() {
        return advice("use", setting::inJava);
    }

    /** Returns the advice in an application's terms, given how it spells the setting with one value, or with "". */
    public String advice(String verb, UnaryOperator<String> spelling) {
        List<String> choices = values.isEmpty() ? List.of("") : values;
        return (verb + " " + Words.list(choices.stream().map(spelling).toList(), "or") + " " + purpose).strip();
    }
}
