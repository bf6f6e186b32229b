package org.baryboot.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.baryboot.formats.Fixtures.DEFAULTS;
import static org.baryboot.formats.Fixtures.assertRefused;
import static org.baryboot.formats.Fixtures.matrixInput;
import static org.baryboot.formats.Fixtures.write;

import java.nio.file.Path;
import java.util.List;
import org.baryboot.api.internal.text.Words;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TreesTest {
    @TempDir
    Path tree;

    private void file(String name) {
        write(tree.resolve(name), (name.hashCode() & 0xffff) + 2 + ",1\n1,2\n");
    }

    private List<String> names(String... patterns) {
        return matrixInput(tree, DEFAULTS.withSelect(List.of(patterns))).names();
    }

    @ParameterizedTest
    @CsvSource({
        "sub-%d/func/sub-%<d_task-rest_relmat.tsv, sub-%d/func/sub-%<d_task-motor_relmat.tsv, *task-rest_relmat.tsv",
        "sub-%d/sub-%<d_seg-4S156_relmat.tsv, sub-%d/sub-%<d_seg-4S256_relmat.tsv, *seg-4S156_relmat.tsv",
        "s%d/count.csv, s%d/meanFA.csv, count.csv",
        "ho/NYU_005%d_rois_ho.1D, aal/NYU_005%d_rois_aal.1D, *_rois_ho.1D"
    })
    void kindsAreOfferedAndNeverPooled(String wanted, String other, String pattern) {
        for (int subject = 1; subject <= 3; subject++) {
            file(Words.format(wanted, subject));
            file(Words.format(other, subject));
        }

        assertRefused(() -> matrixInput(tree, DEFAULTS), "'" + pattern + "') for 3 files");
        assertRefused(() -> names("*"), "several kinds", pattern);
        assertThat(names(pattern)).hasSize(3);
    }

    @ParameterizedTest
    @CsvSource({"%s/sub-%d/fc.csv, aal/**/fc.csv", "sub-%2$d/%1$s/fc.csv, aal/fc.csv", "%s/sub-%d.csv, aal/*.csv"})
    void kindsMayDifferOnlyInAFolder(String layout, String pattern) {
        for (int subject = 1; subject <= 3; subject++) {
            file(Words.format(layout, "aal", subject));
            file(Words.format(layout, "schaefer", subject));
        }

        assertRefused(() -> names("*.csv"), "several kinds", "'" + pattern + "') for 3 files");
        assertThat(names(pattern)).hasSize(3);
        assertThat(names(pattern, pattern.replace("aal", "schaefer"))).hasSize(6);
    }

    @Test
    void sessionsRunsAndGroupsAreOneKind() {
        List.of(
                        "patients/sub-1/ses-a/sub-1_ses-a_run-1_fc.csv",
                        "patients/sub-1/ses-b/sub-1_ses-b_fc.csv",
                        "controls/sub-X/sub-X_fc.csv",
                        ".git/sub-3_fc.csv")
                .forEach(this::file);

        assertThat(names("*fc.csv")).containsExactly("sub-X_fc.csv", "sub-1_ses-a_run-1_fc.csv", "sub-1_ses-b_fc.csv");
    }

    @Test
    void filesOfOneNameAreNamedByTheirFolders() {
        List.of("100307/rest/fc.csv", "100408/rest/fc.csv", "99/rest/fc.csv").forEach(this::file);

        assertThat(names("fc.csv")).containsExactly("99/rest", "100307/rest", "100408/rest");
        assertRefused(() -> names("*.npy"), "No file", "'fc.csv') for 3 files");
    }
}
