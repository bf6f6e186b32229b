package org.baryboot.cli.options;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.baryboot.api.EstimatorProvider;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.SchemeProvider;
import org.baryboot.formats.common.Disk;
import org.jspecify.annotations.Nullable;

/** Finds {@code --plugin} before the command line is parsed, since plugins bring options of their own. */
public final class PluginJars {
    public static final String OPTION = "--plugin";
    public static final String DESCRIPTION = "A jar with more estimators or schemes. Repeat it for several jars.";

    private static final String SERVICES = "META-INF/services/";

    private PluginJars() {}

    /** Returns the loader of the jars. One without providers may be a library of another, so it is only warned of. */
    public static URLClassLoader loader(
            List<String> words, Path folder, @Nullable ClassLoader parent, Consumer<String> warnings)
            throws IOException {
        List<Path> jars = new ArrayList<>();
        for (int i = 0; i < words.size() && !words.get(i).equals("--"); i++) {
            if (words.get(i).startsWith(OPTION + "=")) {
                jars.add(folder.resolve(words.get(i).substring(OPTION.length() + 1)));
            } else if (words.get(i).equals(OPTION) && i + 1 < words.size()) {
                jars.add(folder.resolve(words.get(i + 1)));
            }
        }
        jars.stream()
                .filter(jar -> !declaresProvider(jar))
                .forEach(jar -> warnings.accept(jar
                        + ": This jar declares no estimator or scheme, so it serves only as a library. Name your provider's class in its file "
                        + SERVICES + EstimatorProvider.class.getName()
                        + ", or SchemeProvider, even if it is a module."));
        URL[] places = new URL[jars.size()];
        for (int k = 0; k < places.length; k++) {
            places[k] = jars.get(k).toUri().toURL();
        }
        return new URLClassLoader(places, parent);
    }

    // A class loader would pass over a missing or damaged jar in silence.
    private static boolean declaresProvider(Path jar) {
        Disk.requireNoDanglingLink(jar);
        if (!Files.isRegularFile(jar)) {
            throw new InvalidInputException(jar + ": There is no such file; " + OPTION + " takes a jar.");
        }
        try (JarFile file = new JarFile(jar.toFile())) {
            for (Class<?> service : List.of(EstimatorProvider.class, SchemeProvider.class)) {
                JarEntry list = file.getJarEntry(SERVICES + service.getName());
                if (list != null
                        && new String(file.getInputStream(list).readAllBytes(), StandardCharsets.UTF_8)
                                .lines()
                                .anyMatch(line -> !line.replaceFirst("#.*", "").isBlank())) {
                    return true;
                }
            }
            return false;
        } catch (IOException damaged) {
            throw new InvalidInputException(jar + ": This is not a jar (" + damaged.getMessage() + ").", damaged);
        }
    }
}
