/** Confidence sets, and intervals for one entry at a time. */
@NullMarked
package org.baryboot.estimation.confidence;

import org.jspecify.annotations.NullMarked;
