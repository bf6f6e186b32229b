/** How an estimate describes itself to a reader: the layout of its entries, and facts about it. */
@NullMarked
package org.baryboot.api.description;

import org.jspecify.annotations.NullMarked;
