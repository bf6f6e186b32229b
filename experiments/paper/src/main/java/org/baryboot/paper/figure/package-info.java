/** What the studies' figures share. */
@NullMarked
package org.baryboot.paper.figure;

import org.jspecify.annotations.NullMarked;
