package org.baryboot.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.baryboot.cli.console.Shell;
import org.baryboot.cli.console.Terminal;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

/**
 * Runs the snippets of the README, the manual and the help pages, in a folder of {@link SampleFiles}. Under the line
 * {@code <!-- not run: REASON -->}, Java is only compiled and a command line is only parsed.
 */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "The snippets are written for a POSIX shell.")
class SnippetsTest {
    private static final Path ROOT = Path.of("../..");
    private static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();

    @TempDir
    Path folder;

    @BeforeEach
    void writeSamples() {
        SampleFiles.writeTo(folder);
    }

    static List<String> pages() throws IOException {
        try (Stream<Path> manual = Files.list(ROOT.resolve("docs"))) {
            return Stream.concat(Stream.of(ROOT.resolve("README.md")), manual.sorted())
                    .filter(page -> page.toString().endsWith(".md") && Files.exists(page))
                    .map(page -> ROOT.relativize(page).toString())
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void javaAndShellSnippetsWork(String page) throws Exception {
        check(page, Files.readString(ROOT.resolve(page)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"python", "r"})
    void snippetsThatCallTheCommandLineWork(String language) throws Exception {
        String interpreter = language.equals("r") ? "Rscript" : "python3";
        String probe = language.equals("r") ? "library(jsonlite)" : "import numpy";
        assumeTrue(canRun(interpreter, probe), "Needs " + interpreter + " that can run: " + probe);
        Path command = Files.writeString(
                folder.resolve("baryboot"),
                "#!/bin/sh\nexec " + Shell.commandLine(java(Main.class, List.of())) + " \"$@\"\n");
        assertThat(command.toFile().setExecutable(true)).isTrue();
        int count = 0;
        for (String page : pages()) {
            for (Snippet snippet : Snippet.of(Files.readString(ROOT.resolve(page)))) {
                if (snippet.language().equals(language)
                        && snippet.runs()
                        && snippet.code().contains("baryboot")) {
                    execute(page + ":" + snippet.line(), script(interpreter, snippet.code()));
                    count++;
                }
            }
        }
        assertThat(count).isPositive();
    }

    static Stream<CommandLine> commands() {
        return withSubcommands(application(Path.of("")).parser(List.of()));
    }

    private static Stream<CommandLine> withSubcommands(CommandLine command) {
        return Stream.concat(
                Stream.of(command), command.getSubcommands().values().stream().flatMap(SnippetsTest::withSubcommands));
    }

    /** The commands that reproduce studies or read recordings take too long or need data, so theirs are parsed. */
    @ParameterizedTest(name = "command {index}")
    @MethodSource("commands")
    void everyHelpPageHasAnExampleThatWorks(CommandLine command) throws Exception {
        String name = command.getCommandSpec().qualifiedName();
        List<String> examples = Run.in(folder, (name + " --help").substring("baryboot ".length()))
                .succeeded()
                .out()
                .replace("\\\n", " ")
                .lines()
                .dropWhile(line -> !line.startsWith("Example"))
                .filter(line -> line.startsWith("  " + name + " ") || line.equals("  " + name))
                .toList();
        assertThat(examples).as("examples of %s", name).isNotEmpty();
        for (String example : examples) {
            boolean runs = !example.matches(".*baryboot (reproduce|connectome|coverage).*|.* --plugin .*");
            checkShell(name + " --help", new Snippet(1, "sh", example, runs));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "```sh\n./baryboot estimate missing.npy\n```",
                "```sh\nif true\n```",
                "<!-- not run: long -->\n```sh\nA=1 baryboot bootstrap big.npy \\\n  --no-such-option\n```",
                "<!-- not run: cluster -->\n```sh\nspark-submit --master local all.jar bootstrap x --method no\n```",
                "<!-- not run: long -->\n```java\nSample.noSuchMethod();\n```",
                "```java\nSample.of(List.of());\n```",
                "```java\nmodule broken { requires }\n```"
            })
    void aBrokenSnippetIsCaught(String page) {
        assertThatThrownBy(() -> check("page", page)).isInstanceOf(AssertionError.class);
    }

    @Test
    void aMarkedSnippetIsNotRun() {
        assertThatCode(() -> check("page", "<!-- not run: no data -->\n```sh\nbaryboot estimate missing.npy\n```"))
                .doesNotThrowAnyException();
    }

    private void check(String name, String page) throws Exception {
        JavaSnippets java = new JavaSnippets();
        for (Snippet snippet : Snippet.of(page)) {
            if (snippet.language().equals("java")) {
                java.add(snippet);
            } else if (snippet.language().matches("sh|bash|shell")) {
                checkShell(name + ":" + snippet.line(), snippet);
            }
        }
        List<String> mains = java.compile(folder.resolve("classes"));
        if (!mains.isEmpty()) {
            execute(name, java(JavaSnippets.class, mains));
        }
    }

    private void checkShell(String place, Snippet snippet) throws Exception {
        execute(place, List.of("sh", "-n", "-c", snippet.code()));
        for (List<String> command : snippet.commands()) {
            List<String> words = Snippet.expand(command, folder);
            if (words.get(0).matches("(.*/)?spark-submit")) {
                int jar = words.size() - 1;
                while (!words.get(jar).endsWith(".jar") || words.get(jar - 1).startsWith("--")) {
                    jar--;
                }
                parse(place, words.subList(jar + 1, words.size()));
            } else if (words.get(0).matches("(.*/)?baryboot")) {
                List<String> arguments = words.subList(1, words.size());
                if (snippet.runs()) {
                    Run run = Run.in(folder, arguments);
                    assertThat(run.status())
                            .as("%s: %s%n%s", place, words, run.err())
                            .isZero();
                } else {
                    parse(place, arguments);
                }
            }
        }
    }

    private void parse(String place, List<String> words) {
        // Without its jar, a plugin's own options cannot be known.
        CommandLine parser =
                application(folder).parser(List.of()).setUnmatchedArgumentsAllowed(words.contains("--plugin"));
        assertThatCode(() -> parser.parseArgs(words.toArray(String[]::new)))
                .as("%s: %s", place, words)
                .doesNotThrowAnyException();
    }

    private static Application application(Path folder) {
        PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
        return new Application(new Terminal(nowhere, nowhere, false), folder, Optional.empty());
    }

    private List<String> java(Class<?> main, List<String> arguments) {
        String classPath = JavaSnippets.CLASS_PATH + File.pathSeparator + folder.resolve("classes");
        List<String> command =
                new ArrayList<>(List.of(JAVA, "-XX:TieredStopAtLevel=1", "-cp", classPath, main.getName()));
        command.addAll(arguments);
        return command;
    }

    private List<String> script(String interpreter, String code) throws IOException {
        return List.of(
                interpreter, Files.writeString(folder.resolve("script"), code).toString());
    }

    private boolean canRun(String interpreter, String code) throws InterruptedException {
        try {
            return start(script(interpreter, code)).waitFor() == 0;
        } catch (IOException notInstalled) {
            return false;
        }
    }

    private void execute(String place, List<String> command) throws IOException, InterruptedException {
        int status = start(command).waitFor();
        assertThat(status)
                .as("%s:%n%s", place, Files.readString(folder.resolve("log")))
                .isZero();
    }

    private Process start(List<String> command) throws IOException {
        ProcessBuilder process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("log").toFile());
        process.environment().merge("PATH", folder.toString(), (path, first) -> first + File.pathSeparator + path);
        return process.start();
    }

    @Test
    void theOverviewOfTheJavadocShowsTheProgramOfTheManual() throws IOException {
        String overview = Files.readString(ROOT.resolve("docs/overview.html"));
        String program = overview.substring(overview.indexOf("Sample<Graph>"), overview.indexOf("}</pre>"));
        assertThat(Snippet.of(Files.readString(ROOT.resolve("docs/from-programs.md"))))
                .extracting(Snippet::code)
                .contains(program);
    }

    @ParameterizedTest
    @MethodSource("pages")
    void everyLinkLeadsToAFileAndItsHeading(String page) throws IOException {
        Path source = ROOT.resolve(page);
        for (MatchResult link : Pattern.compile("]\\((?!http)([^)#]*)#?([^)]*)\\)")
                .matcher(Files.readString(source))
                .results()
                .toList()) {
            Path target = link.group(1).isEmpty() ? source : source.resolveSibling(link.group(1));
            assertThat(target).exists();
            if (!link.group(2).isEmpty()) {
                assertThat(Files.readAllLines(target).stream()
                                .filter(line -> line.startsWith("#"))
                                .map(line -> line.toLowerCase(Locale.ROOT)
                                        .replaceAll("^#+ |[^\\w -]", "")
                                        .replace(' ', '-')))
                        .as("%s in %s", link.group(), page)
                        .contains(link.group(2));
            }
        }
    }
}
