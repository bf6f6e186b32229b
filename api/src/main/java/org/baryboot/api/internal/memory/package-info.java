/** The limit on memory, shared by baryboot's own modules and no one else. */
@NullMarked
package org.baryboot.api.internal.memory;

import org.jspecify.annotations.NullMarked;
