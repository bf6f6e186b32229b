package org.baryboot.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A JVM looks for fonts only once, so this starts others. */
@EnabledOnOs(value = OS.LINUX, disabledReason = "It hides the fonts through fontconfig.")
class WithoutFontsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"java.se", "java.base"})
    void thePageKeepsItsNumbersAndSaysWhatIsMissing(String modules) throws Exception {
        Path log = folder.resolve("log");
        ProcessBuilder java = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "--limit-modules=" + modules,
                        "-Duser.home=" + folder,
                        "-cp",
                        System.getProperty("java.class.path"),
                        WithoutFontsTest.class.getName(),
                        folder.toString())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        java.environment()
                .put(
                        "FONTCONFIG_FILE",
                        Files.writeString(folder.resolve("fonts.conf"), "<fontconfig/>")
                                .toString());

        int status = java.start().waitFor();

        assertThat(Files.readString(log)).startsWith("No figure was drawn");
        assertThat(status).isZero();
        Written report = Written.read(folder);
        assertThat(report.rows("stand out")).hasSize(6);
        assertThat(report.section("Warnings").text()).contains("install fontconfig");
        assertThat(folder.resolve("figures")).doesNotExist();
    }

    public static void main(String[] args) {
        var set = Samples.BOOTSTRAP.run(Samples.GRAPH_MEAN, Samples.graphs(List.of("a", "b", "c", "d"), 0));
        Report.of(set, 0.95)
                .withBands(Samples.BOOTSTRAP.bands(set.fit()))
                .write(Path.of(args[0]))
                .forEach(System.out::println);
    }
}
