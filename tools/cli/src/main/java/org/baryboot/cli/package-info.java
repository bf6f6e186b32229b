/** The commands and their options. Each reads its input, calls the library, and fills in a result. */
@NullMarked
package org.baryboot.cli;

import org.jspecify.annotations.NullMarked;
