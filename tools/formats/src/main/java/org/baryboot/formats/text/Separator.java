package org.baryboot.formats.text;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.baryboot.api.InvalidInputException;
import org.baryboot.formats.ReadOptions.Decimal;
import org.baryboot.formats.common.Settings;
import org.baryboot.formats.remedy.ReadSetting;

/** What separates the cells of a line. The order is that of preference: commas also occur inside numbers and names. */
public enum Separator {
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

    /** Stands for a quoted number; unlike digits, it makes no decimal with the comma beside it. */
    private static final String SOME_NUMBER = "inf";

    private static final Pattern SPACES = Pattern.compile("[ \\t]+");
    private static final List<Separator> PREFERRED = List.of(TAB, SEMICOLON, PIPE, SPACE, COMMA);
    private static final int SAMPLE = 1 << 13;
    private static final int FEWEST_LINES = 12;
    private static final int JUDGED_CELLS = 200;
    private static final int JUDGED_CHARACTERS = 1 << 16;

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
            if (!line.trim().isEmpty() && !line.startsWith("# ")) {
                sample.append(start(line)).append('\n');
                count++;
            }
        }
        List<String> lines = OPAQUE.matcher(sample)
                .replaceAll(cell -> Numbers.isNumber(cell.group().replace("\"", "")) ? SOME_NUMBER : "q")
                .lines()
                .toList();
        Separator stated = settings.find(ReadSetting.DELIMITER)
                .map(delimiter -> valueOf(delimiter.name()))
                .orElse(null);
        if (stated != null && lines.stream().anyMatch(stated::splits)) {
            return stated;
        }
        Separator likeliest = likeliest(lines, settings.is(ReadSetting.DECIMAL, Decimal.COMMA));
        // A header such as "Weight, kg" over one column of decimal commas.
        if (likeliest == COMMA
                && !settings.has(ReadSetting.DECIMAL)
                && lines.get(0).contains(", ")
                && lines.stream().filter(line -> !line.contains(", ")).allMatch(line -> line.matches("-?\\d+(,\\d+)?"))
                && !lines.get(lines.size() - 1).contains(", ")) {
            throw commaQuestion();
        }
        return likeliest;
    }

    /** Returns as much of a line as shows its separator, and cuts no decimal comma from its digits. */
    private static String start(String line) {
        if (line.length() <= JUDGED_CHARACTERS) {
            return line;
        }
        int end = JUDGED_CHARACTERS;
        return line.substring(0, line.charAt(end - 1) == ',' ? end + 1 : end);
    }

    static InvalidInputException commaQuestion() {
        return new InvalidInputException("The commas may be decimal marks in one column, or separate two columns.")
                .withRemedies(ReadSetting.DECIMAL.to("", "comma"), ReadSetting.DELIMITER.to("", "comma"));
    }

    private static Separator likeliest(List<String> lines, boolean decimalCommas) {
        // Titles are at the top, so the later lines weigh more.
        List<String> later = lines.subList(lines.size() / 2, lines.size());
        List<Separator> common = PREFERRED.stream()
                .filter(separator -> separator.splitsMost(later) || separator.splitsMost(lines))
                .collect(Collectors.toCollection(ArrayList::new));
        if (decimalCommas && !anyCommaOutsideNumbers(later)) {
            common.remove(COMMA);
        }
        // Names may have a number after a space, as "day 1" has, so spaces must do better than the others.
        if (common.size() > 1
                && common.stream()
                        .anyMatch(separator -> separator.shareOfNumbers(later) > (separator == SPACE ? 0.5 : 0))) {
            common.removeIf(separator -> separator.shareOfNumbers(later) == 0);
        }
        boolean commas = common.contains(COMMA);
        for (Separator separator : common) {
            if (separator == SPACE
                    && commas
                    && anyCommaOutsideNumbers(lines)
                    && SPACE.shareOfNumbers(later) <= Math.max(0.5, COMMA.shareOfNumbers(later))) {
                continue;
            }
            if (!(commas && separator != SPACE && onlyInsideCells(separator, lines))) {
                return separator == TAB && !commas && tabsAreJustSpace(later) ? SPACE : separator;
            }
        }
        // A file that was cut off early may have only its first row whole.
        return PREFERRED.stream()
                .filter(separator -> !lines.isEmpty()
                        && separator.splits(lines.get(0))
                        && !Numbers.isNumber(lines.get(0).strip())
                        && separator.shareOfNumbers(lines.subList(0, 1)) == 1)
                .findFirst()
                .orElse(NONE);
    }

    private boolean splitsMost(List<String> lines) {
        return 2 * lines.stream().filter(this::splits).count() > lines.size();
    }

    /** Returns the share of numbers among the cells that this separator would make. */
    private double shareOfNumbers(List<String> lines) {
        Pattern between = this == SPACE ? SPACES : Pattern.compile(Pattern.quote(String.valueOf(character)));
        return lines.stream()
                .map(String::strip)
                .flatMap(between::splitAsStream)
                .limit(JUDGED_CELLS)
                .mapToInt(cell -> !cell.endsWith(",") && Numbers.isNumber(cell.strip()) ? 1 : 0)
                .average()
                .orElse(0);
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
