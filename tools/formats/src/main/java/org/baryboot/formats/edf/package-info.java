/** EDF, EDF+ and BDF recordings, and their connectomes. */
@NullMarked
package org.baryboot.formats.edf;

import org.jspecify.annotations.NullMarked;
