/** How text, JSON and progress are written. Nothing here knows any statistics. */
@NullMarked
package org.baryboot.cli.console;

import org.jspecify.annotations.NullMarked;
