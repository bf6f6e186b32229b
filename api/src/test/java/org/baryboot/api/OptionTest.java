package org.baryboot.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OptionTest {
    private static final Option<Double> SHARE =
            Option.number("share", "a share").requiring("a number below 1", value -> value < 1);

    @Test
    void aGivenValueBeatsTheDefault() {
        assertThat(OptionValues.none().get(SHARE.withDefault(0.5))).isEqualTo(0.5);
        assertThat(new OptionValues(Map.of("share", " 0.25")).get(SHARE.withDefault(0.5)))
                .isEqualTo(0.25);
        assertThatThrownBy(() -> OptionValues.none().get(SHARE)).hasMessageContaining("share is required");
    }

    @ParameterizedTest
    @ValueSource(strings = {"2", "half", "NaN", "-Infinity", ""})
    void aBadValueIsToldWhatIsExpected(String text) {
        assertThatThrownBy(() -> SHARE.parse(text))
                .hasMessage("The option share takes a number below 1, not '" + text + "'.");
    }
}
