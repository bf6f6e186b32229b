package org.baryboot.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.net.URISyntaxException;
import java.nio.ByteBuffer;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.baryboot.api.Option;
import org.baryboot.api.Provider;
import org.junit.jupiter.api.DynamicTest;

/** What users and the service loader need from any provider. */
final class ProviderChecks {
    private ProviderChecks() {}

    static Stream<DynamicTest> of(Provider provider, Class<?> service) {
        return Stream.of(
                dynamicTest("describes itself", () -> describesItself(provider)),
                dynamicTest("is declared as a service", () -> isDeclared(provider.getClass(), service)));
    }

    private static void describesItself(Provider provider) {
        isLabelled(provider.name(), provider.description());
        Set<String> names = new HashSet<>();
        for (Option<?> option : provider.options()) {
            isLabelled(option.name(), option.description());
            assertTrue(names.add(option.name()), "Two options are called " + option.name() + ".");
            option.defaultValue().ifPresent(value -> assertEquals(value, option.parse(value.toString())));
        }
    }

    private static void isLabelled(String name, String description) {
        assertTrue(
                name.matches("[a-z][a-z0-9]*(-[a-z0-9]+)*"),
                "'" + name + "' is not lower-case words joined by hyphens.");
        assertTrue(
                !description.isBlank() && description.lines().count() == 1, name + " needs a description of one line.");
    }

    private static void isDeclared(Class<?> provider, Class<?> service) throws IOException, URISyntaxException {
        Path home = Path.of(
                provider.getProtectionDomain().getCodeSource().getLocation().toURI());
        if (Files.isDirectory(home)) {
            isDeclaredIn(home, provider.getName(), service.getName());
        } else {
            try (FileSystem jar = FileSystems.newFileSystem(home)) {
                isDeclaredIn(jar.getPath("/"), provider.getName(), service.getName());
            }
        }
    }

    /** The class path reads META-INF/services and the module path reads the module descriptor, so the two must agree. */
    static void isDeclaredIn(Path root, String provider, String service) throws IOException {
        Path file = root.resolve("META-INF/services/" + service);
        Set<String> listed = (Files.exists(file) ? Files.readAllLines(file) : List.<String>of())
                .stream()
                        .map(line -> line.replaceFirst("#.*", "").strip())
                        .filter(line -> !line.isEmpty())
                        .collect(Collectors.toSet());
        assertTrue(listed.contains(provider), "Add the line " + provider + " to META-INF/services/" + service + ".");
        Path module = root.resolve("module-info.class");
        if (Files.exists(module)) {
            Set<String> provided =
                    ModuleDescriptor.read(ByteBuffer.wrap(Files.readAllBytes(module))).provides().stream()
                            .filter(provides -> provides.service().equals(service))
                            .flatMap(provides -> provides.providers().stream())
                            .collect(Collectors.toSet());
            assertEquals(listed, provided, "module-info.java must provide the classes in META-INF/services/" + service);
        }
    }
}
