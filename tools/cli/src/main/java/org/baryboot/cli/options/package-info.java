/** Parsing a command line, and its help page. */
@NullMarked
package org.baryboot.cli.options;

import org.jspecify.annotations.NullMarked;
