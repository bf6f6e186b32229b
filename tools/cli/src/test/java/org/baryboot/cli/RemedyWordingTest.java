package org.baryboot.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Field;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.baryboot.cli.console.Remedies;
import org.baryboot.formats.Outputs;
import org.baryboot.formats.remedy.ReadSetting;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The library gives the kind of a remedy, and the command line its flag. */
class RemedyWordingTest {
    @TempDir
    Path folder;

    @Test
    void everySettingOfTheReadersIsAFlag() throws IllegalAccessException {
        String help = Run.in(folder, "compare --help").out()
                + Run.in(folder, "connectome --help").out();
        List<ReadSetting<?>> withoutFlag = new ArrayList<>();

        for (Field field : ReadSetting.class.getFields()) {
            if (field.get(null) instanceof ReadSetting<?> setting) {
                String flag = Remedies.flag(setting.name()).split(" ", 2)[0];
                if (!Pattern.compile("(?m)^ +" + flag + "[= \\n]").matcher(help).find()) {
                    withoutFlag.add(setting);
                }
            }
        }

        // The command line sets these itself, and no complaint offers them.
        assertThat(withoutFlag)
                .extracting(ReadSetting::name)
                .containsExactlyInAnyOrder("Loop", "WorkingBytes", "KeptNodes", "Atlas", "DependenceWarnings");
    }

    @Test
    void theOptionsForReadingHaveAFixedOrder() {
        assertThat(Run.in(folder, "estimate --help").out())
                .containsSubsequence(
                        "Reading files:",
                        "--variable=NAME",
                        "--sheet=NAME",
                        "--drop-missing ",
                        "--select=GLOB",
                        "--slice=N",
                        "--edge-weight=NAME",
                        "--node-numbering=HOW");
    }

    @Test
    void aReadersRemediesBecomeFlags() {
        Outputs.write(folder.resolve("g.csv"), "0,1,-1\n1,0,1\n-1,1,0\n");

        Run.in(folder, "estimate g.csv --as graph --layout matrix")
                .refused(
                        "Give --negative-edges absolute, --negative-edges clip to remove such edges, or --edge-threshold T");
    }

    @Test
    void anEstimatorsRemedyBecomesAFlag() {
        SampleFiles.writeStack(
                folder.resolve("s.npy"), new double[][] {{1, 0}, {0, 0}}, new double[][] {{0, 0}, {0, 1}});

        Run.in(folder, "estimate s.npy --stack-axis first").refused("or give --shrinkage 0.01 to regularise");
    }

    @Test
    void eachSideFileNamesItsOwnOptionForTheColumn() {
        SampleFiles.writeTo(folder);

        Run.in(folder, "estimate covariances --strata participants.csv").refused("Give --stratum-column NAME");
        Run.in(folder, "compare covariances --groups participants.csv").refused("Give --group-column NAME");
    }

    @Test
    void aJobBeyondTheHeapNamesBothWaysOut() {
        SampleFiles.writeTo(folder);

        Run.in(folder, "bootstrap covariances.npy --replicates 2000000000").refused("would need", "Ask for fewer");
    }

    @Test
    void userTextThatLooksLikeAFlagChangesNoAdvice() {
        Outputs.write(folder.resolve("--as graph.csv"), "a,b\n1,2\n3,4\n5,6\n");

        Run.in(folder, List.of("estimate", "./--as graph.csv")).refused("an --estimator such as mean");
    }
}
