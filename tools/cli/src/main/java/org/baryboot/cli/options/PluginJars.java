package org.baryboot.cli.options;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.JarFile;
import org.baryboot.api.InvalidInputException;
import org.baryboot.formats.common.Disk;
import org.jspecify.annotations.Nullable;

/** Finds {@code --plugin} before the command line is parsed, since plugins bring options of their own. */
public final class PluginJars {
    public static final String OPTION = "--plugin";
    public static final String DESCRIPTION = "A jar with more estimators or schemes. Repeat it for several jars.";

    private PluginJars() {}

    public static URLClassLoader loader(List<String> words, Path folder, @Nullable ClassLoader parent) {
        List<URL> jars = new ArrayList<>();
        for (int i = 0; i < words.size() && !words.get(i).equals("--"); i++) {
            if (words.get(i).startsWith(OPTION + "=")) {
                jars.add(checked(folder.resolve(words.get(i).substring(OPTION.length() + 1))));
            } else if (words.get(i).equals(OPTION) && i + 1 < words.size()) {
                jars.add(checked(folder.resolve(words.get(i + 1))));
            }
        }
        return new URLClassLoader(jars.toArray(URL[]::new), parent);
    }

    // A class loader would pass over a missing or damaged jar in silence.
    private static URL checked(Path jar) {
        Disk.requireNoDanglingLink(jar);
        if (!Files.isRegularFile(jar)) {
            throw new InvalidInputException(jar + ": There is no such file; " + OPTION + " takes a jar.");
        }
        try {
            new JarFile(jar.toFile()).close();
            return jar.toUri().toURL();
        } catch (IOException damaged) {
            throw new InvalidInputException(jar + ": This is not a jar (" + damaged.getMessage() + ").", damaged);
        }
    }
}
