package org.baryboot.formats.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.CharRange;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.StringLength;

class NumbersTest {
    @Property(seed = "1")
    void decimalsRoundAsInTheJdk(
            @ForAll long digits,
            @ForAll @IntRange(max = 18) int cut,
            @ForAll @IntRange(min = -30, max = 40) int scale) {
        BigDecimal number = BigDecimal.valueOf(digits / (long) Math.pow(10, cut), scale);
        for (String cell : new String[] {number.toString(), number.toPlainString()}) {
            assertThat(new Numbers('.', true).parse(cell)).isEqualTo(Double.parseDouble(cell));
            assertThat(new Numbers(',', true).parse(cell.replace('.', ','))).isEqualTo(Double.parseDouble(cell));
        }
    }

    @Property(seed = "2", tries = 5000)
    void onlyDecimalsAreNumbers(
            @ForAll
                    @CharRange(from = '0', to = '2')
                    @Chars({'.', 'e', 'E', '+', '-', 'd', 'f', 'x'})
                    @StringLength(max = 6)
                    String cell) {
        boolean decimal = cell.matches("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");
        assertThat(Double.isNaN(new Numbers('.', true).parse(cell))).as(cell).isNotEqualTo(decimal);
    }
}
