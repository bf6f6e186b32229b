/** The commands that study the methods themselves. Only these know the experiments. */
@NullMarked
package org.baryboot.cli.study;

import org.jspecify.annotations.NullMarked;
