/** What the checks of a model found. */
@NullMarked
package org.baryboot.estimation.review;

import org.jspecify.annotations.NullMarked;
