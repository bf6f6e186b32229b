/** What every reader needs: settings, notes, limits, names, and access to files. */
@NullMarked
package org.baryboot.formats.common;

import org.jspecify.annotations.NullMarked;
