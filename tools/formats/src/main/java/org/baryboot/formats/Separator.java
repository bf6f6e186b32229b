package org.baryboot.formats;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.baryboot.formats.ReadOptions.Decimal;
import org.baryboot.formats.ReadOptions.Delimiter;

/** What separates the cells of a line. The order is that of preference: commas also occur inside numbers and names. */
enum Separator {
    TAB('\t'),
    SEMICOLON(';'),
    PIPE('|'),
    SPACE(' '),
    COMMA(','),
    /** Each line is one cell. */
    NONE('\0');

    /** Quoted cells, and the attributes that NetworkX writes after an edge. */
    private static final Pattern OPAQUE =
            Pattern.compile("(?<=^|[,;\\s|])(?:\"[^\"]*+(?:\"\"[^\"]*+)*+\"|\\{[^}\\r\\n]*+})");

    private static final Pattern SPACES = Pattern.compile("[ \\t]+");
    private static final int SAMPLE = 1 << 13;
    private static final int FEWEST_LINES = 12;

    final char character;

    Separator(char character) {
        this.character = character;
    }

    static Separator detect(BufferedReader text, Settings settings) throws IOException {
        StringBuilder sample = new StringBuilder();
        for (int count = 0; count < FEWEST_LINES || sample.length() < SAMPLE; ) {
            String line = text.readLine();
            if (line == null) {
                break;
            }
            if (!line.isBlank() && !line.startsWith("# ")) {
                sample.append(line).append('\n');
                count++;
            }
        }
        List<String> lines = OPAQUE.matcher(sample).replaceAll("q").lines().toList();
        Delimiter stated = settings.delimiter;
        if (stated != null && lines.stream().anyMatch(valueOf(stated.name())::splits)) {
            return valueOf(stated.name());
        }
        // Titles are at the top, so the later lines decide.
        List<String> later = lines.subList(lines.size() / 2, lines.size());
        Predicate<Separator> common =
                separator -> 2 * later.stream().filter(separator::splits).count() > later.size();
        boolean commas = common.test(COMMA)
                && (settings.decimal != Decimal.COMMA || sample.indexOf("\"") >= 0 || anyCommaOutsideNumbers(later));
        for (Separator separator : List.of(TAB, SEMICOLON, PIPE)) {
            if (common.test(separator) && !(commas && onlyInsideCells(separator, lines))) {
                return separator == TAB && !commas && tabsAreJustSpace(later) ? SPACE : separator;
            }
        }
        if (common.test(SPACE) && !(commas && anyCommaOutsideNumbers(lines))) {
            return SPACE;
        }
        return commas ? COMMA : NONE;
    }

    private boolean splits(String line) {
        return this == SPACE
                ? SPACES.matcher(line.strip()).find()
                : (this == TAB ? line.stripTrailing() : line).indexOf(character) >= 0;
    }

    /** As in a column of lists such as "a;b": the header has commas, but not this separator. */
    private static boolean onlyInsideCells(Separator separator, List<String> lines) {
        long commas = commasIn(lines.get(0));
        return commas > 0
                && !separator.splits(lines.get(0))
                && lines.stream().allMatch(line -> commasIn(line) == commas)
                && anyCommaOutsideNumbers(lines.subList(1, lines.size()).stream()
                        .map(line -> line.replace(separator.character, ' '))
                        .toList());
    }

    private static long commasIn(String line) {
        return line.chars().filter(c -> c == ',').count();
    }

    private static boolean anyCommaOutsideNumbers(List<String> lines) {
        return lines.stream()
                .flatMap(SPACES::splitAsStream)
                .anyMatch(word -> word.contains(",") && (word.endsWith(",") || !Numbers.isNumber(word)));
    }

    /** Whether spaces separate numbers too, or tabs are repeated to line columns up. */
    private static boolean tabsAreJustSpace(List<String> lines) {
        Pattern twoNumbers = Pattern.compile("\\d +-?(?!\\d{3}\\b)\\d");
        return lines.stream()
                .allMatch(line -> twoNumbers.matcher(line).find()
                        && SPACES.splitAsStream(line.strip()).allMatch(Numbers::isNumber));
    }
}
