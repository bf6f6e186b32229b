package org.baryboot.graphs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.baryboot.api.InvalidInputException;
import org.junit.jupiter.api.Test;

class GraphTest {
    @Test
    void findsComponents() {
        double[][] weights = new double[5][5];
        weights[0][3] = weights[3][0] = 2;
        weights[3][2] = weights[2][3] = 1e-300;
        assertThat(Graph.of(weights).components()).containsExactly(List.of(0, 2, 3), List.of(1), List.of(4));
    }

    @Test
    void copiesArrays() {
        double[][] weights = {{0, 1}, {1, 0}};
        Graph graph = Graph.of(weights);
        weights[0][1] = 5;
        graph.adjacency()[0][1] = 7;
        assertThat(graph.weight(0, 1)).isEqualTo(1);
    }

    @Test
    void refusesLoopsAndDirectedEdges() {
        assertThatThrownBy(() -> Graph.of(new double[][] {{0, 1}, {1, 3}}))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("loop of weight 3.0 in row 2");
        assertThatThrownBy(() -> Graph.of(new double[][] {{0, 1}, {0, 0}})).hasMessageContaining("not symmetric");
    }
}
