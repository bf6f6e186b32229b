"""Writes the test files with the programs that users write theirs with.

Run from anywhere with NumPy, SciPy, h5py, pandas and NetworkX, and with Rscript on the path. The data are the
closed forms below, which Fixtures.java repeats.
"""
import gzip
import pathlib
import shutil
import subprocess

import h5py
import networkx as nx
import numpy as np
import pandas as pd
import scipy
import scipy.io
import scipy.sparse

HERE = pathlib.Path(__file__).resolve().parent
OUT = HERE.parent / "resources/org/baryboot/formats"
NAMES = ["Fz", "left V1", "7a", "Oz"]

k, i, j = np.meshgrid(range(3), range(4), range(4), indexing="ij")
STACK = (1 + k + i * j + 2 * (i + j)) / 8 + 9.0 * (i == j)
SPECTRA = STACK + 1j * (j - i) * (k + 1) / 4
GRAPH = np.where((i == j) | (i * j == 3), 0, STACK)[0]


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


shutil.rmtree(OUT, ignore_errors=True)
for write in [write_numpy, write_matlab, write_matlab_73, write_pandas, write_networkx]:
    write()
r = subprocess.run(["Rscript", HERE / "make_files.R"], cwd=OUT, check=True, capture_output=True, text=True).stdout
versions = [f"{module.__name__} {module.__version__}" for module in [np, scipy, h5py, pd, nx]]
path("VERSIONS").write_text("\n".join(versions + [r]))
# Keeps the encodings and line ends that are under test.
path(".gitattributes").write_text("* -text\n")
