package org.baryboot.cli.options;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Names the options that most runs of a command need. Its {@code --help} shows these, and {@code --help-all} the rest too. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface Essentials {
    String[] value();
}
