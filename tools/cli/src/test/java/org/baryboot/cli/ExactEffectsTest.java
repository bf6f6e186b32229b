package org.baryboot.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Effects where first order misleads. The data are synthetic. */
class ExactEffectsTest {
    private static final Path FILES = Path.of("src/test/resources/effects");

    private static JsonNode regress(String words) {
        return Run.in(FILES, "regress " + words + " --seed 1 --json").json();
    }

    private static List<String> cautions(JsonNode result) {
        return result.get("warnings")
                .valueStream()
                .map(JsonNode::asText)
                .filter(warning -> warning.contains("first-order"))
                .toList();
    }

    @Test
    void aShiftedInterceptDoesNotLeakIntoTheSlope() throws IOException {
        JsonNode result = regress("shift3.csv --estimator least-squares --response y --columns x --test g");
        JsonNode effect = result.at("/tests/0/effects/0");
        JsonNode r = Run.parse(Files.readString(FILES.resolve("shift3.json")));
        for (String field : List.of("estimates", "tValues")) {
            assertThat(Run.numbers(effect.get(field))).containsExactly(Run.numbers(r.get(field)), within(1e-9));
        }
        for (String field : List.of("pValues", "qValues")) {
            assertThat(Run.numbers(effect.get(field))[0]).isLessThan(0.01);
            assertThat(Run.numbers(effect.get(field))[1]).isGreaterThan(0.3);
        }
        double[] slope = Run.matrix(effect.get("limits"))[1];
        assertThat(0.0).isBetween(slope[0], slope[1]);
        assertThat(cautions(result)).isEmpty();
    }

    @Test
    void aMedianThatFirstOrderUnderstatesIsWarnedOf() {
        assertThat(cautions(
                        regress("median --estimator bures-wasserstein-median --covariates median.csv --test group")))
                .singleElement()
                .asString()
                .contains("(1, 1)", "2.11", "2.9", "Believe the exact fits");
    }

    @Test
    void soundFirstOrderEffectsAreNot() {
        assertThat(cautions(regress("median --covariates median.csv --test group,age")))
                .isEmpty();
    }
}
