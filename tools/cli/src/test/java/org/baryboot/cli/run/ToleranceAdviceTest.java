package org.baryboot.cli.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ToleranceAdviceTest {
    @ParameterizedTest
    @CsvSource({"100, 20, 1", "30, 20, 0", "100, 2, 0"})
    void onlyALongRunThatWouldGainMuchIsAdvisedAndAtItsStart(int milliseconds, double gain, int expected) {
        List<String> notes = new ArrayList<>();
        AtomicLong clock = new AtomicLong();
        ToleranceAdvice advice =
                new ToleranceAdvice(tolerance -> tolerance == 0.01 ? 1 : gain, 1e-4, notes::add, clock::get);

        for (int done = 0; done <= 1000; done++) {
            advice.update(done, 1000);
            // The preparation takes long, and is no part of the pace.
            clock.addAndGet(1_000_000L * (done == 0 ? 20_000 : milliseconds));
            if (done >= 40) {
                assertThat(notes).hasSize(expected).allMatch(note -> note.contains("--tolerance 0.01"));
            }
        }
    }
}
