package org.baryboot.example;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GuideTest {
    @ParameterizedTest
    @ValueSource(strings = {"Expectile", "RatioOfMeans", "MeanDirection"})
    void theGuideShowsAShortEstimatorAsItIs(String name) throws IOException {
        String source = Files.readString(Path.of("src/main/java/org/baryboot/example/" + name + ".java"));

        assertThat(source.lines()).hasSizeLessThan(50);
        assertThat(Files.readString(Path.of("../../docs/plugins.md")))
                .contains(source.substring(source.indexOf("public final class")));
    }
}
