/** Plans, jobs and outcomes: what all kinds of replicates share. */
@NullMarked
package org.baryboot.estimation.replicate;

import org.jspecify.annotations.NullMarked;
