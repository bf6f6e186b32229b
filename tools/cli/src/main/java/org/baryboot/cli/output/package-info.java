/** Presents the library's results as text, JSON and files. */
@NullMarked
package org.baryboot.cli.output;

import org.jspecify.annotations.NullMarked;
