package org.baryboot.example;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class GuideTest {
    @Test
    void theGuideShowsTheEstimatorAsItIs() throws IOException {
        String source = Files.readString(Path.of("src/main/java/org/baryboot/example/Expectile.java"));
        assertThat(Files.readString(Path.of("../../docs/plugins.md")))
                .contains(source.substring(source.indexOf("public final class")));
    }
}
