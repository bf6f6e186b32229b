package org.baryboot.api;

import java.util.List;

/**
 * A named plugin that {@link java.util.ServiceLoader} can find. Declare it with {@code provides} in {@code
 * module-info.java}, and in {@code META-INF/services} for the class path.
 */
public interface Provider {
    /** Returns the name that users type: lower-case words joined by hyphens. */
    String name();

    /** Returns one line that says what this is. */
    String description();

    /** Returns the options it takes. The command line offers each as {@code --name value}. */
    default List<Option<?>> options() {
        return List.of();
    }
}
