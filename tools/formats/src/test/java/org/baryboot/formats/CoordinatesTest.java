package org.baryboot.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.description.MatrixLayout;
import org.baryboot.estimation.classical.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CoordinatesTest {
    private static final ReadOptions PLAIN = ReadOptions.defaults();

    @TempDir
    Path folder;

    private Path file(String name, String lines) {
        Outputs.write(folder.resolve(name), lines.replace('/', '\n') + "\n");
        return folder.resolve(name);
    }

    private Table read(String name, String lines, String... labels) {
        return Inputs.coordinates(file(name, lines), MatrixLayout.ofGraph(3, List.of(labels)), PLAIN)
                .value();
    }

    /** The y and BrainNet's colours look like the nodes' numbers in another order. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a.csv  | ROI Label,ROI Name,R,A,S/1,a,-1.5,3,7/2,b,0,1,8/3,c,4,2,9      | true
            a.csv  | ROI Index,Label Name,R,A,S/3,c,4,2,9/1,a,-1.5,3,7/2,b,0,1,8    | true
            a.csv  | id,name,x,y,z/0,Background,,,/1,a,-1.5,3,7/2,b,0,1,8/3,c,4,2,9 | true
            a.csv  | MNI_z;MNI_y;MNI_x/7;3;-1,5/8;1;0/9;2;4                         | false
            a.csv  | X (mm),y.mni,Zcoord,size/-1.5,3,7,10/0,1,8,20/4,2,9,30         | false
            a.txt  | -1.5 3 7/0 1 8/4 2 9                                           | false
            a.txt  | a -1.5 3 7/b 0 1 8/c 4 2 9                                     | true
            a.node | #my atlas/-1.5 3 7 2 1 a/0 1 8 3 1 b/4 2 9 1 1 c               | true
            a.node | -1.5 3 7 2 1 -/0 1 8 3 1 -/4 2 9 1 1 -                         | false
            """)
    void readsAnAtlasAsItIsPublished(String name, String lines, boolean hasNames) {
        Table atlas = read(name, lines);

        assertThat(atlas.numbers("x")).containsExactly(-1.5, 0, 4);
        assertThat(atlas.numbers("y")).containsExactly(3, 1, 2);
        assertThat(atlas.numbers("z")).containsExactly(7, 8, 9);
        assertThat(atlas.columns()).hasSize(hasNames ? 4 : 3);
        if (hasNames) {
            assertThat(atlas.text("name")).containsExactly("a", "b", "c");
        }
    }

    @Test
    void joinsByNameAndFindsTheNetworks() {
        Table atlas = read("a.csv", "name,network,x,y,z/d,Vis,4,0,0/c,Vis,3,0,0/b,,2,0,0/a,Motor,1,0,0", "a", "b", "c");

        assertThat(atlas.numbers("x")).containsExactly(1, 2, 3);
        assertThat(atlas.text("network")).containsExactly("Motor", "no network", "Vis");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            L,P,S/1,2,3/4,5,6/7,8,9                           | no x, y and z, nor R, A and S
            x,y,z,R,A,S/1,2,3,1,2,3/4,5,6,4,5,6/7,8,9,7,8,9   | several sets of coordinates
            mni_x,tal_x,y,z/1,1,2,3/4,4,5,6/7,7,8,9           | "mni_x", "tal_x"
            1,5,5,5/2,6,6,6/3,7,7,7                           | which of 4 columns of numbers
            1,5,5/2,6,6/3,7,7                                 | may be x or only count the rows
            x,y,z/1,2,3/4,5,6                                 | 2 rows of coordinates for 3 nodes
            x,y,z/1,2,3/4,,6/7,8,9                            | Line 3 has no y
            x,y,z/1,2,3/4,5,6/7,8,9mm                         | Line 4 has for z "9mm"
            name,x,y,z/a,1,2,3/b,4,5,6/e,7,8,9                | node c
            name,x,y,z/u,1,2,3/v,4,5,6/w,7,8,9                | "name"
            """)
    void refusesWhatIsInDoubt(String lines, String words) {
        assertThatThrownBy(() -> read("atlas.csv", lines, "a", "b", "c"))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("atlas.csv", words);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2,1/1,2          | a b
            ,u,v/u,2,1/v,1,2 | u v
            """)
    void namesOnlyNodesThatHaveNoNames(String matrix, String names) {
        ReadOptions options = PLAIN.withAtlas(file("atlas.csv", "id,name,x,y,z/2,b,5,5,5/1,a,7,7,7"));

        var sample = Inputs.matrices(List.of(file("m.csv", matrix)), options).value();

        assertThat(sample.get(0).layout().labels()).containsExactly(names.split(" "));
    }

    @Test
    void namingTheNodesLeavesTheNoteOnCoordinatesToTheirReader() {
        ReadOptions options = PLAIN.withAtlas(file("atlas.csv", "id,name,x,y,z/2,b,5,5,5/1,a,7,7,7"));

        assertThat(Inputs.matrices(List.of(file("m.csv", "2,1/1,2")), options).notes())
                .singleElement()
                .asString()
                .contains("Took the names of the nodes from the column \"name\"", "node 1 has \"1\" on line 3")
                .doesNotContain("x, y and z");
    }
}
