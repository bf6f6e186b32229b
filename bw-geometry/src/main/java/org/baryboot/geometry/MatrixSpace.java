package org.baryboot.geometry;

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
        return form::entries;
    }

    @Override
    public List<String> entryNames() {
        return form.layout().entryNames();
    }
}
