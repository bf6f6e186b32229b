/** Finding plugins, calling them, and sending them to another JVM by name. */
@NullMarked
package org.baryboot.estimation.catalog;

import org.jspecify.annotations.NullMarked;
