/**
 * Contract tests for plugins, on JUnit 5. Extend {@link org.baryboot.testkit.EstimatorContract} or {@link
 * org.baryboot.testkit.SchemeContract} in a test class. All checks are seeded, so a result never changes between runs.
 */
@NullMarked
package org.baryboot.testkit;

import org.jspecify.annotations.NullMarked;
