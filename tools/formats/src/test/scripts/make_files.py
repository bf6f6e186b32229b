"""Writes the test files with the programs that users write theirs with.

Run from anywhere with NumPy, SciPy, h5py, pandas, openpyxl, NetworkX, nibabel and scikit-learn, and with Rscript on
the path. The data are the closed forms below, which Fixtures.java repeats.
"""
import gzip
import pathlib
import subprocess

import h5py
import networkx as nx
import nibabel
import numpy as np
import openpyxl
import pandas as pd
import scipy
import scipy.io
import scipy.sparse
import sklearn.covariance

HERE = pathlib.Path(__file__).resolve().parent
OUT = HERE.parent / "resources/org/baryboot/formats"
NAMES = ["Fz", "left V1", "7a", "Oz"]

k, i, j = np.meshgrid(range(3), range(4), range(4), indexing="ij")
STACK = (1 + k + i * j + 2 * (i + j)) / 8 + 9.0 * (i == j)
SPECTRA = STACK + 1j * (j - i) * (k + 1) / 4
GRAPH = np.where((i == j) | (i * j == 3), 0, STACK)[0]
t, node = np.meshgrid(range(30), range(4), indexing="ij")
SERIES = (1 + node) * (np.sin(t * t * (node + 1) / 7) + np.cos(t)) + 100 * node


def path(name):
    (OUT / name).parent.mkdir(parents=True, exist_ok=True)
    return OUT / name


def write_numpy():
    np.save(path("stack/plain.npy"), STACK)
    np.save(path("stack/big-endian.npy"), STACK.astype(">f8"))
    np.save(path("stack/fortran.npy"), np.asfortranarray(STACK))
    np.save(path("stack/float32.npy"), STACK.astype(">f4"))
    np.save(path("stack/float16.npy"), STACK.astype("f2"))
    np.save(path("stack/last-axis.npy"), STACK.transpose(1, 2, 0))
    np.save(path("stack/four-axes.npy"), STACK[:, None])
    with open(path("stack/version-3.npy"), "wb") as file:
        np.lib.format.write_array(file, STACK, version=(3, 0))
    np.savez(path("stack/stored.npz"), STACK)
    np.savez_compressed(path("stack/with-others.npz"), covs=STACK, age=[1.0, 2.0, 3.0], names=NAMES)
    for code in ["i1", "<i2", ">i4", "<i8", "u1", ">u2", "<u4", ">u8"]:
        limits = np.iinfo(code[-2:])
        np.save(path(f"integer/{code[-2:]}.npy"), np.array([[limits.max, 1], [1, limits.min]], dtype=code))
    np.save(path("other/strings.npy"), ["Köln", "Bonn am Rhein", "Köln"])
    np.save(path("other/bool.npy"), GRAPH > 0)
    np.save(path("complex/complex128.npy"), SPECTRA)
    np.save(path("complex/complex64-fortran.npy"), np.asfortranarray(SPECTRA.astype(">c8")))
    np.save(path("other/pickled.npy"), np.array([STACK[0], STACK[1, :2]], dtype=object), allow_pickle=True)
    np.savez(path("other/subjects.npz"), sub10=STACK[2], sub1=STACK[0], sub2=STACK[1])
    for name, indices in {
        "lower": np.tril_indices(4, -1),
        "upper": np.triu_indices(4, 1),
        "lower-diagonal": np.tril_indices(4),
        "upper-diagonal": np.triu_indices(4),
    }.items():
        np.save(path(f"triangle/{name}.npy"), np.array([matrix[indices] for matrix in STACK]))
    np.save(path("triangle/full.npy"), STACK.reshape(3, 16))
    np.savetxt(path("matrix/numpy.txt"), STACK[0], header="written by savetxt")
    np.savetxt(path("matrix/numpy.csv"), STACK[0], delimiter=",", fmt="%.6f")
    np.savetxt(path("labelled/numpy.csv"), STACK[0], delimiter=",", fmt="%g", header=",".join(NAMES))
    np.savetxt(path("complex-text/numpy.txt"), SPECTRA[0])
    np.savetxt(path("graph/numpy-edges.txt"), [(a, b, GRAPH[a, b]) for a, b in zip(*np.nonzero(GRAPH))])


def write_matlab():
    cell = np.empty(3, dtype=object)
    cell[:] = list(STACK)
    subjects = np.array([(f"s{n}", m) for n, m in enumerate(STACK)], dtype=[("id", "O"), ("fc", "O")])
    scipy.io.savemat(path("stack/v5.mat"), {"C": STACK.transpose(1, 2, 0), "fs": 250.0, "note": "text"})
    scipy.io.savemat(path("stack/v7-single.mat"), {"C": STACK.astype("f4")}, do_compression=True)
    scipy.io.savemat(path("stack/v5-cell.mat"), {"C": cell})
    scipy.io.savemat(path("stack/v7-struct.mat"), {"s": {"tr": 2, "in": {"C": STACK}}}, do_compression=True)
    scipy.io.savemat(path("stack/v5-struct-array.mat"), {"subjects": subjects})
    scipy.io.savemat(path("complex/v7.mat"), {"S": SPECTRA.transpose(1, 2, 0)}, do_compression=True)
    scipy.io.savemat(path("graph/v5-sparse.mat"), {"A": scipy.sparse.csc_matrix(GRAPH)})
    unsigned = {code: np.array([[np.iinfo(code).max]], dtype=code) for code in ["u1", "u2", "u4", "u8"]}
    scipy.io.savemat(path("other/unsigned.mat"), unsigned)
    scipy.io.savemat(path("other/two.mat"), {"rest": STACK, "s": {"task": 2 * STACK}})


def write_matlab_73():
    """h5py writes the layout that MATLAB gives HDF5: reversed axes, class attributes, references into #refs#."""

    def array(group, name, values, **options):
        values = np.asarray(values).T
        if np.iscomplexobj(values):
            values = np.rec.fromarrays([values.real, values.imag], names="real,imag")
        dataset = group.create_dataset(name, data=values, track_times=False, **options)
        dataset.attrs["MATLAB_class"] = np.bytes_("double")
        return dataset

    def references(file, group, name):
        targets = [[array(file.require_group("#refs#"), key, m).ref] for key, m in zip("cab", STACK)]
        return group.create_dataset(name, data=targets, dtype=h5py.ref_dtype, track_times=False)

    def cell(file):
        references(file, file, "C").attrs["MATLAB_class"] = np.bytes_("cell")

    def sparse(file):
        matrix, group = scipy.sparse.csc_matrix(GRAPH), file.create_group("A")
        group.attrs["MATLAB_sparse"] = np.uint64(4)
        group["data"], group["ir"], group["jc"] = matrix.data, matrix.indices.astype("u8"), matrix.indptr.astype("u8")

    for name, fill in {
        "stack/v73.mat": lambda file: array(file, "C", STACK.transpose(1, 2, 0), compression="gzip"),
        "stack/v73-struct.mat": lambda file: array(file.create_group("s"), "C", STACK),
        "stack/v73-struct-array.mat": lambda file: references(file, file.create_group("subjects"), "fc"),
        "stack/v73-cell.mat": cell,
        "complex/v73.mat": lambda file: array(file, "S", SPECTRA.transpose(1, 2, 0)),
        "graph/v73-sparse.mat": sparse,
    }.items():
        with h5py.File(path(name), "w", userblock_size=512) as file:
            fill(file)
        with open(path(name), "r+b") as file:
            file.write(b"MATLAB 7.3 MAT-file, written by h5py".ljust(116) + bytes(8) + b"\0\2IM")


def write_pandas():
    plain, named = pd.DataFrame(STACK[0]), pd.DataFrame(STACK[0], NAMES, NAMES)
    plain.to_csv(path("matrix/pandas.csv"))
    plain.to_csv(path("matrix/pandas-no-index.csv"), index=False)
    plain.to_csv(path("matrix/pandas-no-header.csv"), header=False)
    plain.to_csv(path("matrix/pandas-spaces.txt"), sep=" ")
    path("matrix/pandas.csv.gz").write_bytes(gzip.compress(plain.to_csv().encode(), mtime=0))
    named.to_csv(path("labelled/pandas.csv"))
    named.to_csv(path("labelled/pandas-no-index.tsv"), sep="\t", index=False)
    named.to_csv(path("labelled/pandas-no-header.csv"), header=False)
    named.rename_axis("region").to_csv(path("labelled/pandas-excel.csv"), sep=";", decimal=",", encoding="utf-8-sig")
    named.to_csv(path("labelled/pandas-utf16.txt"), sep="\t", encoding="utf-16")
    named[NAMES[::-1]].to_csv(path("labelled/pandas-columns-reversed.csv"))
    pd.DataFrame(SPECTRA[0]).to_csv(path("complex-text/pandas.csv"))
    table = pd.DataFrame(
        {"y": [1.5, -2.25, np.nan, 1e-7], "n": [1, 2, 3, 4], "site": ["Köln", "a, b", 'say "x"', "Köln"]}
    )
    table.to_csv(path("table/pandas.csv"))
    table.to_csv(path("table/pandas-no-index.tsv"), sep="\t", index=False)
    table.to_csv(path("table/pandas-cp1252.csv"), sep=";", decimal=",", encoding="cp1252", index=False)


def write_networkx():
    graph = nx.from_numpy_array(GRAPH)
    nx.write_weighted_edgelist(graph, path("graph/weighted.edgelist"))
    nx.write_edgelist(graph, path("graph/attributes.txt"))
    nx.write_weighted_edgelist(nx.relabel_nodes(graph, lambda n: n + 1), path("graph/one-based.csv"), delimiter=",")
    nx.write_weighted_edgelist(graph.to_directed(), path("graph/both-directions.txt"))
    named = nx.relabel_nodes(graph, lambda n: f"roi{5 * n}")
    nx.write_weighted_edgelist(named, path("graph/named.tsv"), delimiter="\t")
    nx.to_pandas_edgelist(named).to_csv(path("graph/pandas.csv"))
    nx.write_graphml(named, path("graph/networkx.graphml"))
    nx.write_graphml(graph.to_directed(), path("graph/directed.graphml"))
    for _, _, data in graph.edges(data=True):
        data.update(fibers=data.pop("weight"), length=7.0)
    nx.write_graphml(graph, path("other/two-attributes.graphml"))
    nx.write_edgelist(graph, path("other/two-attributes.edgelist"))


def write_matlab_4():
    for name, variables in {
        "v4/double.mat": {"C": STACK[0], "fs": 250.0, "note": "text"},
        "v4/single.mat": {"C": STACK[0].astype("f4")},
        "v4/sparse.mat": {"C": scipy.sparse.csc_matrix(STACK[0])},
        "named/v4.mat": {"C": STACK[0], "names": np.array(NAMES)},
        "other/v4-complex.mat": {"S": SPECTRA[0]},
    }.items():
        scipy.io.savemat(path(name), variables, format="4")


def write_cifti(name, values, first=None, **header):
    voxels = [nibabel.cifti2.BrainModelAxis.from_mask(np.arange(4) == n, "CortexLeft") for n in range(4)]
    parcels = nibabel.cifti2.ParcelsAxis.from_brain_models(list(zip(NAMES, voxels)))
    image = nibabel.Cifti2Image(values, (first or parcels, parcels), nibabel.Nifti2Header(**header))
    image.set_data_dtype(values.dtype)
    image.to_filename(path(name))


def write_named():
    """A matrix, and the names of its nodes beside it."""
    cell = np.array(NAMES, dtype=object)
    np.savez(path("named/numpy.npz"), fc=STACK[0], roi_names=NAMES)
    scipy.io.savemat(path("named/v5-cell.mat"), {"fc": STACK[0], "labels": cell})
    scipy.io.savemat(path("named/v5-char.mat"), {"fc": STACK[0], "names": np.array(NAMES)})
    with h5py.File(path("named/v73.mat"), "w", userblock_size=512) as file:
        texts = [
            file.create_dataset(f"#refs#/{key}", data=np.array([[ord(c)] for c in name], "u2"), track_times=False)
            for key, name in zip("abcd", NAMES)
        ]
        names = file.create_dataset("names", data=[[x.ref] for x in texts], dtype=h5py.ref_dtype, track_times=False)
        matrix = file.create_dataset("fc", data=STACK[0], track_times=False)
        for dataset, kind in [(names, "cell"), (matrix, "double"), *((text, "char") for text in texts)]:
            dataset.attrs["MATLAB_class"] = np.bytes_(kind)
    with open(path("named/v73.mat"), "r+b") as file:
        file.write(b"MATLAB 7.3 MAT-file, written by h5py".ljust(116) + bytes(8) + b"\0\2IM")
    write_cifti("named/float32.pconn.nii", STACK[0].astype("f4"))
    write_cifti("named/big-endian.pconn.nii", STACK[0], endianness=">")
    pd.DataFrame(STACK[0], NAMES, NAMES).to_excel(path("named/pandas.xlsx"))


def write_workbook():
    ragged = openpyxl.Workbook()
    for row in [["age", "iq"], [31, 100], [42], [53, 90]]:
        ragged.active.append(row)
    ragged.save(path("other/ragged.xlsx"))
    with pd.ExcelWriter(path("other/two-sheets.xlsx")) as book:
        rows = {"y": [1.5, np.nan, 1e-7], "site": ['say "x"', "a, b", "Köln"], "ok": [True, False, True]}
        pd.DataFrame(rows | {"day": pd.to_datetime(["2020-01-28"] * 3)}).to_excel(
            book, sheet_name="people", index=False
        )
        pd.DataFrame({"y": [7, "#DIV/0!", 9]}).to_excel(book, sheet_name="more", index=False, startrow=2, startcol=1)


def write_series():
    named = pd.DataFrame(SERIES, columns=NAMES)
    np.save(path("series/plain.npy"), SERIES)
    np.savetxt(path("series/plain.txt"), SERIES)
    np.savetxt(path("series/afni.1D"), SERIES, delimiter="\t", header="#10\t#11\t#26\t#3455", comments="")
    np.savez(path("series/nodes-in-rows.npz"), x=SERIES.T, channels=NAMES)
    scipy.io.savemat(path("series/v4.mat"), {"ts": SERIES}, format="4")
    scipy.io.savemat(path("series/v5.mat"), {"ts": SERIES, "tr": 2.0})
    named.to_csv(path("series/pandas.csv"))
    named.to_csv(path("series/pandas.tsv"), sep="\t", index=False)
    named.rename_axis("time").to_excel(path("series/pandas.xlsx"))
    write_cifti("series/nibabel.ptseries.nii", SERIES, nibabel.cifti2.SeriesAxis(0, 2, len(SERIES)))
    standardised = (SERIES - SERIES.mean(0)) / SERIES.std(0)
    for measure, values in {"covariance": SERIES, "correlation": standardised}.items():
        np.save(path(f"expected/{measure}-none.npy"), sklearn.covariance.empirical_covariance(values))
        np.save(path(f"expected/{measure}-ledoit_wolf.npy"), sklearn.covariance.ledoit_wolf(values)[0])
        np.save(path(f"expected/{measure}-oas.npy"), sklearn.covariance.oas(values)[0])


for write in [write_numpy, write_matlab, write_matlab_73, write_pandas, write_networkx]:
    write()
for write in [write_matlab_4, write_named, write_workbook, write_series]:
    write()
r = subprocess.run(["Rscript", HERE / "make_files.R"], cwd=OUT, check=True, capture_output=True, text=True).stdout
versions = [
    f"{module.__name__} {module.__version__}" for module in [np, scipy, h5py, pd, openpyxl, nx, nibabel, sklearn]
]
path("VERSIONS").write_text("\n".join(versions + [r]))
# Keeps the encodings and line ends that are under test.
path(".gitattributes").write_text("* -text\n")
