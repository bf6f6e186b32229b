/** Short cuts to a replicate's distance that take far fewer products than a sweep, and the check of their errors. */
@NullMarked
package org.baryboot.geometry.reduced;

import org.jspecify.annotations.NullMarked;
