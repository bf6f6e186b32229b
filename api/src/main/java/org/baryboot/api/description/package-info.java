/** How an estimator describes things to a reader: the layout of entries, facts about its estimate, and the observed entries. */
@NullMarked
package org.baryboot.api.description;

import org.jspecify.annotations.NullMarked;
