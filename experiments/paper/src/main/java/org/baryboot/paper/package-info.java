/** The experiments of the paper, coverage studies on any population, and checkpoints for long runs. */
@NullMarked
package org.baryboot.paper;

import org.jspecify.annotations.NullMarked;
