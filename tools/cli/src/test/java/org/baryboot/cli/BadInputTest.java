package org.baryboot.cli;

import java.nio.file.Path;
import java.util.List;
import org.baryboot.formats.Outputs;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Bad data and bad usage exit with status 2, and say where the fault is and what to do. */
class BadInputTest {
    @TempDir
    Path folder;

    @BeforeEach
    void writeSamples() {
        SampleFiles.writeTo(folder);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            covariance | 2,1,0;0.5,2,0;0,0,2             | symmetric
            covariance | 1,3,0;3,1,0;0,0,1               | positive semi-definite
            covariance | 2,NaN,0;NaN,2,0;0,0,2           | row 1
            covariance | 2,1;1,2                         | 2
            graph      | 0,1,0;1,0,0;0,0,0               | connected
            graph      | 0,1,-1;1,0,1;-1,1,0             | negative
            """)
    void aBadObservationIsNamedWithItsFault(String kind, String rows, String cause) {
        String good = kind.equals("graph") ? "0,1,2\n1,0,3\n2,3,0\n" : "2,1,0\n1,2,0\n0,0,2\n";
        Outputs.write(folder.resolve("data/first.csv"), good);
        Outputs.write(folder.resolve("data/second.csv"), good);
        Outputs.write(folder.resolve("data/third.csv"), rows.replace(';', '\n') + "\n");

        for (String command : List.of("estimate", "bootstrap", "distance")) {
            Run.in(folder, command + " data --as " + kind).refused("third", cause);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            bootstrap covariances/sub-01.csv                              | sub-01
            distance covariances/sub-01.csv                               | a distance needs two
            bootstrap graphs.npy                                          | --as graph
            bootstrap graphs                                              | --as graph
            estimate missing.npy                                          | missing.npy
            estimate                                                      | INPUT
            bootstrp covariances.npy                                      | did you mean bootstrap
            bootstrap covariances.npy --replicate 5                       | did you mean --replicate
            bootstrap covariances.npy --replicates 0                      | replicates
            bootstrap covariances.npy --replicates 1e3                    | not a whole number
            bootstrap covariances.npy --level 95                          | such as 0.95
            bootstrap covariances.npy --level NaN                         | --level
            bootstrap covariances.npy --threads 0                         | thread
            bootstrap covariances.npy --tolerance 0                       | tolerance
            bootstrap covariances.npy --method fast                       | calibrated, studentized, wild or auto
            bootstrap covariances.npy --scheme normal                     | poisson
            bootstrap covariances.npy --shape 2                           | It is for the scheme gamma
            bootstrap covariances.npy --option colour=red                 | colour
            bootstrap covariances.npy --replicate-weights weights.txt --scheme gamma | cannot be combined
            bootstrap covariances.npy --cluster-column subject            | --clusters FILE
            bootstrap covariances.npy --force                             | needs --out
            estimate covariances.npy --out groups.txt/below               | is not a folder
            estimate covariances.npy --estimator median                   | log-euclidean
            estimate covariances.npy --shrinkage 2                        | from 0 to 1
            estimate graphs --as graph --shrinkage 0.1                    | on matrices
            estimate covariances.npy --edge-epsilon 1                     | --as graph
            estimate covariances.npy --precision 7                        | precision
            estimate covariances.npy --encoding klingon                   | klingon
            estimate covariances.npy --response y                         | --estimator
            estimate covariances.npy --estimator euclidean --guarantee    | bures-wasserstein
            estimate covariances.npy --plugin groups.txt                  | groups.txt: This is not a jar
            plugins --plugin=absent.jar                                   | absent.jar
            """)
    void badUsageNamesTheRemedy(String line, String words) {
        Run.in(folder, line).refused(words);
    }

    @Test
    void aNegativeWeightIsNamed() {
        Outputs.write(folder.resolve("weights.txt"), "1\n1\n-1\n" + "1\n".repeat(SampleFiles.N - 3));

        Run.in(folder, "estimate covariances --weights weights.txt").refused("weights.txt", "negative");
    }

    @Test
    void noCommandListsTheCommands() {
        Run.in(folder, "").refused("Commands:", "bootstrap");
    }
}
