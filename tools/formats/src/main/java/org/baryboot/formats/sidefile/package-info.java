/** The weights, groups, clusters and strata that go with the data. */
@NullMarked
package org.baryboot.formats.sidefile;

import org.jspecify.annotations.NullMarked;
