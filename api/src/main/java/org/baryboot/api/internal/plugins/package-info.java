/** What baryboot's own modules find out about a plugin. It is no part of the API. */
@NullMarked
package org.baryboot.api.internal.plugins;

import org.jspecify.annotations.NullMarked;
