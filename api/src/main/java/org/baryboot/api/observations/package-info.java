/** Observations of several parts, which the command line assembles from tables, and the entries of matrices as they were observed. */
@NullMarked
package org.baryboot.api.observations;

import org.jspecify.annotations.NullMarked;
