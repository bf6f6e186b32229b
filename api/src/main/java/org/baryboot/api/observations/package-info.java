/** Observations of several parts, which the command line assembles from tables. */
@NullMarked
package org.baryboot.api.observations;

import org.jspecify.annotations.NullMarked;
