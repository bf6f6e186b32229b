package org.baryboot.cli.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.internal.text.Words;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConsoleTest {
    private final StringWriter err = new StringWriter();

    @Test
    void theTimeLeftIgnoresThePreparation() {
        AtomicLong clock = new AtomicLong();
        ProgressBar progress = new ProgressBar(terminal(true), "replicate", 1000, clock::get);
        clock.set(TimeUnit.MINUTES.toNanos(5));
        IntStream.range(0, 500).forEach(i -> progress.step());
        clock.addAndGet(TimeUnit.SECONDS.toNanos(25));
        progress.step();

        assertThat(err.toString()).endsWith("[############------------] 501 of 1,000 replicates, 25 s left");
        progress.close();
        assertThat(err.toString()).endsWith("  \r");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            # Gigabytes: the heap, the machine's, and the need.
            1    | 24  | 3    | -Xmx6g for
            18   | 24  | 20   | -Xmx21g for
            18   | 24  | 21.5 | -Xmx22118m for
            18   | 24  | 120  | use a machine with more memory than this one's 24 GB
            18   | 24  | 0    | use a machine
            2    | 24  | 0    | -Xmx4g for
            64   | 24  | 0    | use a machine
            0.25 | 1   | 0.3  | -Xmx615m for
            """)
    void theAdvisedHeapIsEnoughAndOnThisMachine(double heap, double memory, double needed, String advice) {
        assertThat(new HeapAdvice(heap * 0x1p30, memory * 0x1p30, "-Xmx").phrase(needed * 0x1p30))
                .startsWith(advice);
    }

    @Test
    void aReaderMayLeaveEarlyButAFullDiskIsAnError() throws IOException {
        Pipe pipe = Pipe.open();
        pipe.source().close();
        OutputStream full = new OutputStream() {
            @Override
            public void write(int value) throws IOException {
                throw new IOException("No space left on device");
            }
        };

        try (OutputStream abandoned = Channels.newOutputStream(pipe.sink())) {
            assertThat(failsToPrint(abandoned)).isFalse();
        }
        assertThat(failsToPrint(full)).isTrue();
    }

    private static boolean failsToPrint(OutputStream stream) {
        PrintWriter text = new PrintWriter(new PipeOutput(stream), false, StandardCharsets.UTF_8);
        text.println("result");
        return text.checkError();
    }

    @Test
    void aLogFileGetsNoProgress() {
        try (ProgressBar progress = new ProgressBar(terminal(false), "replicate", 2)) {
            progress.step();
        }

        assertThat(err.toString()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "0.5, 0.5, 0.5000",
        "-1234567, -1.235e6, -1.235e6",
        "12000, 12000, 12000",
        "9.99996, 10, 10.00",
        "3e-13, 3e-13, 3e-13",
        "0, 0, 0"
    })
    void numbersHaveFourDigits(double value, String shortest, String inAColumn) {
        assertThat(Words.number(value)).isEqualTo(shortest);
        assertThat(Words.fixed(value)).isEqualTo(inAColumn);
    }

    @Test
    void aLabelCannotSteerTheTerminal() {
        Text text = new Text().table(List.of("name"), List.of(List.of("a\u001b[2J\nb")));

        assertThat(text.lines()).containsExactly("  name", "  a [2J b");
    }

    @Test
    void aCommandLineIsQuotedForTheShell() {
        assertThat(Shell.commandLine(List.of("baryboot", "it's $HOME", "--seed=1", "")))
                .isEqualTo("baryboot 'it'\\''s $HOME' --seed=1 ''");
    }

    private Terminal terminal(boolean interactive) {
        return new Terminal(new PrintWriter(Writer.nullWriter()), new PrintWriter(err), interactive);
    }

    @Test
    void longWorkShowsItsProgressAndALogFileHearsOfItTwiceAMinute() {
        for (boolean isWatched : new boolean[] {false, true}) {
            long[] nanos = {0};
            ParallelLoop loop = new WatchedLoop(ParallelLoop.sequential(), terminal(isWatched), () -> nanos[0]);
            for (int second = 0; second <= 40; second++) {
                nanos[0] = second * 1_000_000_000L;
                loop.report("Reading", 100 * second, 4000);
            }
            if (isWatched) {
                assertThat(err.toString())
                        .contains("[############------------] Reading: 2,000 of 4,000")
                        .doesNotContain(" 0 of");
            } else {
                assertThat(err.toString().lines()).containsExactly("progress: Reading: 3,000 of 4,000");
            }
        }
    }

    @Test
    void aLongLoopThatReportsNothingIsCountedAndOneThatDoesKeepsItsWords() {
        long[] nanos = {0};
        ParallelLoop loop = new WatchedLoop(ParallelLoop.sequential(), terminal(false), () -> nanos[0]);
        loop.forEach(40, step -> nanos[0] += 1_000_000_000L);
        loop.forEach(40, step -> {
            nanos[0] += 1_000_000_000L;
            loop.report("Reading", step + 1, 40);
        });
        assertThat(err.toString().lines())
                .containsExactly("progress: Working: 30 of 40", "progress: Reading: 20 of 40");
    }
}
