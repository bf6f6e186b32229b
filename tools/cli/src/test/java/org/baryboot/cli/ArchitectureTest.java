package org.baryboot.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.baryboot.api.Estimator;
import org.baryboot.api.ParameterSpace;
import org.baryboot.api.Refit;
import org.baryboot.api.Solution;
import org.baryboot.api.WeightScheme;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The rules of docs/architecture.md. */
class ArchitectureTest {
    private static final String[] LIBRARY = packages("api estimation schemes geometry graphs");
    /** These use another of their kind as a part, and answer for themselves. */
    private static final Set<String> BUILT_ON_ANOTHER =
            Set.of("Sphere", "PositiveSpace", "EmbeddedSpace", "MedianRefit");

    private static final JavaClasses MAIN = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .withImportOption(location -> !location.contains("PublicData") && !location.contains("/test-"))
            .importPackages("org.baryboot");

    @Test
    void noPackagesFormACycle() {
        // The released enums of ReadOptions cannot move below the readers. They use nothing, so they close no cycle.
        DescribedPredicate<JavaClass> choices = DescribedPredicate.describe(
                "the enums of ReadOptions",
                type -> type.isEnum() && type.getName().startsWith("org.baryboot.formats.ReadOptions$"));

        slices().matching("org.baryboot.(**)")
                .should()
                .beFreeOfCycles()
                .ignoreDependency(DescribedPredicate.alwaysTrue(), choices)
                .check(MAIN);
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            api,        api
            schemes,    api
            estimation, api
            geometry,   api
            example,    api
            graphs,     api geometry
            formats,    api estimation graphs
            report,     api estimation formats
            testkit,    api estimation
            paper,      api estimation schemes geometry graphs formats report
            """)
    void aModuleUsesOnlyThoseBelowIt(String module, String below) {
        List<String> allowed = List.of((module + " " + below).split(" "));

        assertThat(usedBy("org.baryboot." + module))
                .isNotEmpty()
                .allSatisfy(name -> assertThat(allowed).contains(name.split("\\.", -1)[2]));
    }

    /** In each list, a package may use only those before it. */
    @ParameterizedTest
    @CsvSource(textBlock = """
            estimation, math design weights fit replicate pivot diagnosis confidence bands linear entries cohort term lifted comparison regression checks
            cli,        console options result run input output command study
            """)
    void thePackagesOfAModuleAreLayered(String module, String order) {
        List<String> layers = Stream.of(order.split(" "))
                .map(name -> "org.baryboot." + module + "." + name)
                .toList();

        for (int k = 0; k < layers.size() - 1; k++) {
            noClasses()
                    .that()
                    .resideInAPackage(layers.get(k))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(layers.subList(k + 1, layers.size()).toArray(String[]::new))
                    .check(MAIN);
        }
    }

    @Test
    void onlyTheStudyCommandsKnowTheExperiments() {
        noClasses()
                .that()
                .resideOutsideOfPackages(packages("paper cli.study"))
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.baryboot.paper..")
                .check(MAIN);
    }

    /** A default method that a wrapper inherits would hide the plugin's own. */
    @ParameterizedTest
    @ValueSource(classes = {Estimator.class, Solution.class, Refit.class, ParameterSpace.class, WeightScheme.class})
    void aWrapperForgetsNoHook(Class<?> hooks) {
        List<String> forgotten = MAIN.stream()
                .<Class<?>>map(JavaClass::reflect)
                .filter(type -> hooks.isAssignableFrom(type)
                        && Stream.of(type.getDeclaredFields()).anyMatch(field -> field.getType() == hooks))
                .filter(type -> !BUILT_ON_ANOTHER.contains(type.getSimpleName()))
                .flatMap(type -> Stream.of(type.getMethods())
                        .filter(method -> method.getDeclaringClass() == hooks)
                        .map(method -> type.getSimpleName() + "." + method.getName()))
                .toList();
        assertThat(forgotten).isEmpty();
    }

    @Test
    void aPluginNeedsNothingInternal() {
        assertThat(usedBy("org.baryboot.example")).noneMatch(name -> name.contains(".internal."));
    }

    @ParameterizedTest
    @ValueSource(strings = {"org.baryboot.geometry.centres", "org.baryboot.estimation.classical.econometrics"})
    void theseBuiltInPluginsUseOnlyWhatIsExported(String plugins) {
        assertThat(usedBy(plugins))
                .isNotEmpty()
                .allMatch(
                        name -> name.startsWith(plugins)
                                || name.matches(
                                        "org\\.baryboot\\.(api(\\.description|\\.observations|\\.spaces)?|geometry)\\.[A-Z].*"));
    }

    @Test
    void theLibraryDoesNoFileOrConsoleIo() {
        noClasses()
                .that()
                .resideInAnyPackage(LIBRARY)
                .should()
                .dependOnClassesThat()
                .haveNameMatching("java\\.nio\\.file\\..*|java\\.io\\.(File|RandomAccessFile|Print|Console).*")
                .check(MAIN);
    }

    @Test
    void whatPresentsAnEstimateDoesNotAskWhichItIs() {
        assertThat(MAIN.stream()
                        .filter(type -> type.getName().matches("org\\.baryboot\\.(cli|report)\\..*"))
                        .flatMap(type -> type.getInstanceofChecks().stream())
                        .map(check -> check.getRawType().getSimpleName()))
                .isNotEmpty()
                .doesNotContain("HermitianMatrix", "Graph", "BarycenterEstimator");
        assertThat(usedBy("org.baryboot.cli.output"))
                .noneMatch(name -> name.matches("org\\.baryboot\\.(geometry|graphs)\\..*"));
    }

    @Test
    void onlyTheCommandLineNamesItsFlags() throws IOException {
        Pattern flag = Pattern.compile("\"[^\"\\n]*(--(?!add-modules)[a-z]{2}|JAVA_OPTS|-Xmx)");
        try (Stream<Path> files = Files.walk(Path.of("../.."))) {
            List<Path> sources = files.filter(file -> file.toString()
                            .replace('\\', '/')
                            .matches("(?!.*/(target|cli|spark|benchmarks|\\.ci)/).*/src/main/.*\\.java"))
                    .toList();

            assertThat(sources)
                    .hasSizeGreaterThan(200)
                    .allSatisfy(file ->
                            assertThat(Files.readString(file)).as("%s", file).doesNotContainPattern(flag));
        }
    }

    @Test
    void noPackageIsCrowded() {
        Map<String, Long> counts =
                topLevel().collect(Collectors.groupingBy(JavaClass::getPackageName, Collectors.counting()));

        // The released interfaces cannot move.
        assertThat(counts.remove("org.baryboot.api")).isLessThanOrEqualTo(30);
        assertThat(counts)
                .allSatisfy((name, count) -> assertThat(count).as(name).isLessThanOrEqualTo(22));
    }

    @Test
    void noTwoClassesShareAName() {
        // The released checkpoint forwards to its namesake.
        assertThat(topLevel()
                        .filter(type -> !type.getName().equals("org.baryboot.paper.Checkpoint"))
                        .map(JavaClass::getSimpleName))
                .doesNotHaveDuplicates();
    }

    private static Stream<JavaClass> topLevel() {
        return MAIN.stream()
                .filter(type -> type.isTopLevelClass() && !type.getSimpleName().equals("package-info"));
    }

    private static List<String> usedBy(String root) {
        return MAIN.stream()
                .filter(type -> type.getName().startsWith(root + "."))
                .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                .map(dependency ->
                        dependency.getTargetClass().getBaseComponentType().getName())
                .filter(name -> name.startsWith("org.baryboot."))
                .distinct()
                .toList();
    }

    private static String[] packages(String names) {
        return Stream.of(names.split(" "))
                .map(name -> "org.baryboot." + name + "..")
                .toArray(String[]::new);
    }
}
