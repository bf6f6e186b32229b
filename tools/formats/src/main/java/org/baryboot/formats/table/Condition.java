package org.baryboot.formats.table;

import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.internal.text.Words;
import org.baryboot.formats.common.LabelText;
import org.baryboot.formats.text.Numbers;

/** What a row must satisfy to be kept, such as site=NYU or age&lt;18. */
public record Condition(String column, String relation, String value) {
    private static final Pattern FORM = Pattern.compile("(?s)(.+?)(<=|>=|!=|==|=|<|>)(.+)");

    public static Condition parse(String text) {
        Matcher parts = FORM.matcher(text.strip());
        if (!parts.matches() || parts.group(3).equals("=")) {
            throw new InvalidInputException("The condition " + Words.quoted(text)
                    + " needs a column, one of = != < <= > >=, and a value, as in site=NYU or age<18.");
        }
        Condition condition = new Condition(
                LabelText.of(parts.group(1).strip()),
                parts.group(2).replace("==", "="),
                LabelText.of(parts.group(3).strip()));
        if (condition.comparesSizes() && Double.isNaN(number(condition.value))) {
            throw new InvalidInputException("The condition " + Words.quoted(text)
                    + " compares sizes, so it needs a number, with a point as its decimal mark.");
        }
        return condition;
    }

    public boolean comparesSizes() {
        return relation.startsWith("<") || relation.startsWith(">");
    }

    /** Judges a cell that is not missing. */
    public boolean holds(String cell, Numbers numbers) {
        if (!comparesSizes()) {
            return names(cell, numbers) == relation.equals("=");
        }
        double own = numbers.parse(cell);
        if (Double.isNaN(own)) {
            throw Numbers.complaint("It has", cell);
        }
        double limit = number(value);
        return own == limit ? relation.endsWith("=") : (own < limit) == relation.startsWith("<");
    }

    /** Returns whether the cell has the value, or one of several with commas between them. */
    public boolean names(String cell, Numbers numbers) {
        String text = LabelText.of(cell);
        return Stream.concat(
                        Stream.of(value), Arrays.stream(value.split(",", -1)).map(String::strip))
                .anyMatch(
                        one -> one.equals(text) || (!Double.isNaN(number(one)) && number(one) == numbers.parse(cell)));
    }

    private static double number(String text) {
        return text.contains(",") ? Double.NaN : new Numbers('.', true).parse(text);
    }

    @Override
    public String toString() {
        return column + relation + value;
    }
}
