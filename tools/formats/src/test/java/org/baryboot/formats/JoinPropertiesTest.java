package org.baryboot.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.baryboot.formats.Fixtures.DEFAULTS;
import static org.baryboot.formats.Fixtures.write;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.description.MatrixLayout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** However a table is shuffled, renamed, respelled, padded or damaged, nothing gets another's row. */
class JoinPropertiesTest {
    private static final int TRIALS = 250;
    private static final int SIZE = 12;
    private static final List<String> HEADERS =
            List.of("id", "participant_id", "subject", "No", "Code", "RID", "record", "name", "index", "label", "Nr");
    private static final List<String> REGIONS =
            List.of("LAmy", "RAmy", "LHip", "RHip", "PCC", "mPFC", "V1", "V2", "M1", "S1", "L_Ins", "R_Ins");

    @TempDir
    Path folder;

    /** A table whose column "value" has "v" and the index of the thing that each row belongs to, modulo a number of levels. */
    private static final class Trial {
        private final Random random;
        private final List<List<String>> columns = new ArrayList<>();
        private final List<Integer> order;
        private final List<String> truth;
        /** Whether a second column fits the names as well as the ids do, so that no rule can choose. */
        boolean ambiguous;

        int damaged = -1;

        Trial(long seed, List<String> truth) {
            random = new Random(seed * 7919);
            this.truth = truth;
            order = new ArrayList<>(IntStream.range(0, truth.size()).boxed().toList());
            if (random.nextInt(4) > 0) {
                Collections.shuffle(order, random);
            }
        }

        String spelled(List<String> forms) {
            return forms.get(random.nextInt(forms.size()));
        }

        /** Adds ids, of which one may be mistyped, lost, out of range or another's. */
        void addIds(IntFunction<String> id) {
            List<String> ids = add(id);
            if (random.nextBoolean()) {
                int row = random.nextInt(ids.size());
                damaged = order.get(row);
                String other = ids.stream()
                        .filter(one -> !one.equals(ids.get(row)))
                        .findFirst()
                        .orElseThrow();
                ids.set(row, spelled(List.of("x" + ids.get(row) + "q", "", "77", other)));
            }
        }

        List<String> add(IntFunction<String> cell) {
            columns.add(new ArrayList<>(order.stream().map(cell::apply).toList()));
            return columns.get(columns.size() - 1);
        }

        void addDecoys(boolean idsAreNumbers) {
            List<Integer> ranks = new ArrayList<>(order);
            Collections.shuffle(ranks, random);
            List<IntFunction<String>> fitting = List.of(
                    thing -> "" + (order.indexOf(thing) + 1),
                    thing -> "" + order.indexOf(thing),
                    thing -> "" + (ranks.get(thing) + 1));
            List<IntFunction<String>> others = List.of(
                    thing -> "h" + (char) ('a' + ranks.get(thing)) + "z",
                    thing -> "" + (70001 + 13 * ranks.get(thing)),
                    thing -> "2020-03-" + (ranks.get(thing) + 1),
                    thing -> 20 + ranks.get(thing) + ".5");
            for (IntFunction<String> decoy : fitting) {
                if (random.nextInt(3) == 0) {
                    add(decoy);
                    ambiguous |= idsAreNumbers;
                }
            }
            others.stream().filter(decoy -> random.nextInt(3) == 0).forEach(this::add);
        }

        String text() {
            List<String> headers = new ArrayList<>(HEADERS);
            Collections.shuffle(headers, random);
            add(truth::get);
            headers.set(columns.size() - 1, "value");
            IntStream.range(0, columns.size()).forEach(j -> columns.get(j).add(0, headers.get(j)));
            Collections.shuffle(columns, random);
            return IntStream.rangeClosed(0, order.size())
                    .mapToObj(row ->
                            columns.stream().map(column -> column.get(row)).collect(Collectors.joining(",")))
                    .collect(Collectors.joining("\n", "", "\n"));
        }

        /** Returns whether the table was read, rightly, and not refused for a true cause. */
        boolean check(String table, Supplier<List<String>> reading, IntFunction<String> name) {
            try {
                assertThat(reading.get()).as(table).isEqualTo(truth);
                return true;
            } catch (InvalidInputException refusal) {
                String message = refusal.getMessage();
                // A doubled id is a flaw of both its owners.
                boolean namesDamage = damaged >= 0
                        && (message.contains(name.apply(damaged)) || message.contains("Several ids match"));
                boolean asks = (ambiguous && message.contains("could hold the ids"))
                        || (order.equals(order.stream().sorted().toList())
                                && message.contains("may only count the rows"));
                assertThat(namesDamage || asks).as("%s%n%s", message, table).isTrue();
                return false;
            }
        }
    }

    private static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }

    @ParameterizedTest
    @CsvSource({
        "sub-%02d.csv, 1",
        "wave1/sub-%d_ses-1_run-2.csv, 1",
        "sub-%02d_ses-%d.csv, 2",
        "scan_%03d_fc2.csv, 1",
        "s%d_v%d.csv, 2"
    })
    void aStudyIsJoinedRightlyOrItsDamageIsNamed(String pattern, int visits) {
        List<Path> files = IntStream.range(0, SIZE * visits)
                .mapToObj(k -> write(
                        folder.resolve(format(pattern, 1 + k / visits, 1 + k % visits)), "2.5,1\n1," + (3 + k) + "\n"))
                .toList();
        Input<?> data = Inputs.matrices(files, DEFAULTS);
        List<String> truth = IntStream.range(0, files.size())
                .mapToObj(k -> "own" + (char) ('a' + k))
                .toList();
        int read = 0;
        for (int seed = 0; seed < TRIALS; seed++) {
            Trial trial = new Trial(seed, truth);
            String form = trial.spelled(List.of("sub-%02d", "SUB_%d", "%d", "%d.0", "%03d", "P%03d"));
            trial.addIds(k -> format(form, 1 + k / visits));
            if (visits > 1) {
                String visit = trial.spelled(List.of("%d", "%02d", pattern.contains("ses") ? "ses-%d" : "V%d"));
                trial.add(k -> format(visit, 1 + k % visits));
            }
            trial.addDecoys(!form.toLowerCase(Locale.ROOT).startsWith("sub"));
            String text = trial.text();
            Path table = write(folder.resolve("table.csv"), text);
            Supplier<List<String>> reading = seed % 2 == 0
                    ? () -> Inputs.labels(table, "value", data, DEFAULTS).value()
                    : () -> Inputs.covariates(table, List.of("value"), data, DEFAULTS)
                            .value()
                            .text("value");

            read += trial.check(text, reading, data.names()::get) ? 1 : 0;
        }
        assertThat(read).isBetween(TRIALS / 5, TRIALS * 3 / 5);
    }

    @ParameterizedTest
    @CsvSource({"names", "codes", "places"})
    void anAtlasIsJoinedRightlyOrItsDamageIsNamed(String kind) {
        List<String> labels = switch (kind) {
            case "names" -> REGIONS;
            case "codes" ->
                IntStream.range(0, SIZE).mapToObj(k -> "" + (101 + 10 * k)).toList();
            default -> List.of();
        };
        MatrixLayout nodes = MatrixLayout.ofMatrix(SIZE, labels);
        List<String> truth = IntStream.range(0, SIZE)
                .mapToObj(k -> "net" + (char) ('a' + k % 5))
                .toList();
        int read = 0;
        for (int seed = 0; seed < TRIALS; seed++) {
            Trial trial = new Trial(seed, truth);
            String number = trial.spelled(List.of("%d", "%d.0", "%04d"));
            int first = seed % 2;
            int letters = seed % 3;
            trial.addIds(k -> switch (kind) {
                case "names" ->
                    List.of(
                                    labels.get(k),
                                    labels.get(k).toLowerCase(Locale.ROOT),
                                    labels.get(k).replace('_', ' '))
                            .get(letters);
                case "codes" -> format(number, Integer.parseInt(labels.get(k)));
                default -> format(number, first + k);
            });
            trial.addDecoys(labels.isEmpty());
            String text = trial.text();
            Path table = write(folder.resolve("atlas.csv"), text);

            read += trial.check(
                            text,
                            () -> Inputs.networks(table, "value", nodes, DEFAULTS)
                                    .value(),
                            k -> "node " + nodes.label(k))
                    ? 1
                    : 0;
        }
        assertThat(read).isBetween(TRIALS / 8, TRIALS * 3 / 5);
    }
}
