package org.baryboot.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.source.util.JavacTask;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;

/** The Java blocks of one page, compiled together. */
final class JavaSnippets {
    static final String CLASS_PATH = System.getProperty("java.class.path");

    private static final Pattern TYPE =
            Pattern.compile("(?m)^(?:(?:public|final|abstract) )*(?:class|record|interface|enum) (\\w+)");
    private static final Pattern PACKAGE = Pattern.compile("(?m)^package ([\\w.]+);");
    private static final Pattern IMPORT = Pattern.compile("(?m)^import .*;");
    private static final String IMPORTS = Stream.concat(
                    Stream.of("util", "util.function", "util.random", "util.stream", "nio.file")
                            .map(name -> "java." + name),
                    Stream.of(
                                    "api",
                                    "api.spaces",
                                    "estimation",
                                    "estimation.classical",
                                    "schemes",
                                    "geometry",
                                    "graphs",
                                    "formats",
                                    "formats.edf",
                                    "paper",
                                    "report",
                                    "testkit")
                            .map(name -> "org.baryboot." + name)
                            .filter(name -> ClassLoader.getSystemResource(name.replace('.', '/')) != null))
            .map(name -> "import " + name + ".*;")
            .collect(Collectors.joining());

    private final List<JavaFileObject> sources = new ArrayList<>();
    private final List<String> mains = new ArrayList<>();

    /** Runs the named classes one after another; a page's snippets share one JVM, in their scratch folder. */
    public static void main(String[] classes) throws ReflectiveOperationException {
        for (String name : classes) {
            var main = Class.forName(name).getMethod("main", String[].class);
            main.setAccessible(true);
            main.invoke(null, (Object) new String[0]);
        }
    }

    void add(Snippet snippet) throws IOException {
        // Blank lines in front make the compiler's line numbers those of the page.
        String code = "\n".repeat(snippet.line()) + snippet.code();
        if (Pattern.compile("(?m)^(open )?module ").matcher(code).find()) {
            DiagnosticCollector<JavaFileObject> problems = new DiagnosticCollector<>();
            ((JavacTask) task(List.of(source("module-info", code)), List.of(), problems)).parse();
            assertThat(problems.getDiagnostics()).isEmpty();
            return;
        }
        Matcher type = TYPE.matcher(code);
        String name = "Line" + snippet.line();
        String head = IMPORTS;
        if (type.find() && code.stripTrailing().endsWith("}")) {
            Matcher declared = PACKAGE.matcher(code);
            name = type.group(1);
            if (declared.find()) {
                name = declared.group(1) + "." + name;
                head = "";
            }
        } else {
            head += IMPORT.matcher(code).results().map(line -> line.group()).collect(Collectors.joining()) + "class "
                    + name + " { public static void main(String[] args) throws Exception {";
            code = IMPORT.matcher(code).replaceAll("") + "}}";
        }
        sources.add(source(name, head + code));
        if (snippet.runs() && (head + code).contains("static void main(")) {
            mains.add(name);
        }
    }

    /** Compiles into a folder, and returns the classes that are to be run. */
    List<String> compile(Path classes) throws IOException {
        if (!sources.isEmpty()) {
            Files.createDirectories(classes);
            DiagnosticCollector<JavaFileObject> problems = new DiagnosticCollector<>();
            task(sources, List.of("-proc:none", "-cp", CLASS_PATH, "-d", classes.toString()), problems)
                    .call();
            assertThat(problems.getDiagnostics()).noneMatch(problem -> problem.getKind() == Diagnostic.Kind.ERROR);
        }
        return mains;
    }

    private static JavaCompiler.CompilationTask task(
            List<JavaFileObject> files, List<String> options, DiagnosticCollector<JavaFileObject> problems) {
        return ToolProvider.getSystemJavaCompiler().getTask(null, null, problems, options, null, files);
    }

    private static JavaFileObject source(String name, String code) {
        URI place = URI.create("snippet:///" + name.replace('.', '/') + ".java");
        return new SimpleJavaFileObject(place, JavaFileObject.Kind.SOURCE) {
            @Override
            public CharSequence getCharContent(boolean ignoreEncodingErrors) {
                return code;
            }
        };
    }
}
