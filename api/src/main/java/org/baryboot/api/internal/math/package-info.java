/** Linear algebra on plain arrays, shared by baryboot's own modules and no one else. */
@NullMarked
package org.baryboot.api.internal.math;

import org.jspecify.annotations.NullMarked;
