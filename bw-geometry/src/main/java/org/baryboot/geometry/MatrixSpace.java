package org.baryboot.geometry;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.LinearOperator;
import org.baryboot.api.ParameterSpace;
import org.baryboot.geometry.linalg.RealForm;

/** Hermitian matrices with the Frobenius distance. Their entries are those on and above the diagonal. */
class MatrixSpace implements ParameterSpace<HermitianMatrix> {
    final RealForm form;

    MatrixSpace(RealForm form) {
        this.form = form;
    }

    @Override
    public int dimension() {
        return form.dimension();
    }

    @Override
    public double[] coordinates(HermitianMatrix point) {
        return form.coordinates(point);
    }

    @Override
    public HermitianMatrix point(double[] coordinates) {
        return form.point(coordinates);
    }

    @Override
    public double[] entries(HermitianMatrix point) {
        return form.pack(point, 1);
    }

    @Override
    public LinearOperator entriesDerivative(HermitianMatrix at) {
        return coordinates -> entries(form.point(coordinates));
    }

    @Override
    public List<String> entryNames() {
        List<String> names = new ArrayList<>(dimension());
        addNames(form.complex() ? "re " : "", 0, names);
        if (form.complex()) {
            addNames("im ", 1, names);
        }
        return Collections.unmodifiableList(names);
    }

    private void addNames(String prefix, int aboveDiagonal, List<String> names) {
        for (int i = 0; i < form.size(); i++) {
            for (int j = i + aboveDiagonal; j < form.size(); j++) {
                names.add(prefix + "(" + label(i) + ", " + label(j) + ")");
            }
        }
    }

    private String label(int row) {
        return form.labels().isEmpty()
                ? Integer.toString(row + 1)
                : form.labels().get(row);
    }
}
