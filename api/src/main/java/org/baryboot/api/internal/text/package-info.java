/** The wording of numbers and lists, shared by baryboot's own modules and no one else. */
@NullMarked
package org.baryboot.api.internal.text;

import org.jspecify.annotations.NullMarked;
