/** The trials of a coverage study. */
@NullMarked
package org.baryboot.paper.coverage;

import org.jspecify.annotations.NullMarked;
