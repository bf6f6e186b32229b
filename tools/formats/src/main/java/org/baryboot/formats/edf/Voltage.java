package org.baryboot.formats.edf;

import java.util.Locale;
import java.util.OptionalDouble;

/** The units of voltage, in the spellings that recorders use. */
final class Voltage {
    private Voltage() {}

    /** Returns the size of a unit in volts; empty if it is not a voltage. */
    static OptionalDouble inVolts(String unit) {
        return switch (unit.toLowerCase(Locale.ROOT).replaceFirst("olts?$", "")) {
            case "v" -> OptionalDouble.of(1);
            case "mv", "milliv" -> OptionalDouble.of(1e-3);
            // The micro sign and the Greek letter.
            case "uv", "µv", "μv", "microv" -> OptionalDouble.of(1e-6);
            // What Latin-1 makes of the letter in Shift-JIS, GBK, EUC-KR, Big5 and DOS, and of UTF-8 encoded twice.
            case "êv", "¦ìv", "¥ìv", "£gv", "æv", "âµv", "î¼v" -> OptionalDouble.of(1e-6);
            case "nv" -> OptionalDouble.of(1e-9);
            default -> OptionalDouble.empty();
        };
    }
}
