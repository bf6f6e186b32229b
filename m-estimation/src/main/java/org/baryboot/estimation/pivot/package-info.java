/** Replicates that each come with their own standard errors: the bootstrap-t, and the wild bootstrap. */
@NullMarked
package org.baryboot.estimation.pivot;

import org.jspecify.annotations.NullMarked;
