/** The effects of a term on each entry, on blocks of networks and on connected components. */
@NullMarked
package org.baryboot.estimation.entries;

import org.jspecify.annotations.NullMarked;
