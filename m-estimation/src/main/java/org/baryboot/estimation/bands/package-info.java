/** Limits that hold for all entries at once. */
@NullMarked
package org.baryboot.estimation.bands;

import org.jspecify.annotations.NullMarked;
