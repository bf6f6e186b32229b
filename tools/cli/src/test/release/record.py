"""Records what a release gives, for ReleaseTest: record.py UNPACKED_ARCHIVE NEW_FOLDER.

A case is left out if a folder release-* beside the new one holds it already, with all its fields.
"""

import json
import re
import shutil
import subprocess
import sys
from pathlib import Path

import numpy as np

N, D = 16, 4
SEEDED = " --seed 1 --replicates 40"
LINE = "table.csv --estimator least-squares --response y --columns x1,x2"
REGRESS = "regress covariances.npy --covariates people.csv"
TABLE = "regress table.csv --estimator"
NETWORKS = " --networks networks.txt --component-threshold 1.5"
THREE = "compare covariances.npy --groups people.csv --group-column site"
RESULTS = {
    "demo": "demo --seed 1 --replicates 20",
    "estimate-graphs": "estimate graphs.npy --as graph --guarantee",
    "estimate-shrunk": "estimate covariances.npy --shrinkage 0.1 --weights weights.txt",
    "estimate-logistic": "estimate table.csv --estimator logistic --response treated --columns x1",
    "distance-matrices": "distance covariances.npy",
    "distance-logarithms": "distance covariances.npy --estimator log-euclidean",
    "refit": "bootstrap covariances.npy --interval bca --bands" + SEEDED,
    "linear": "bootstrap graphs.npy --as graph --method linear --scheme exponential --bands" + SEEDED,
    "asymptotic": "bootstrap spectra.npy --method asymptotic --bands" + SEEDED,
    "calibrated": "bootstrap covariances.npy --method calibrated --clusters subjects.txt" + SEEDED,
    "blocks": "bootstrap covariances.npy --estimator euclidean --scheme moving-block --bands" + SEEDED,
    "given-weights": "bootstrap graphs.npy --as graph --estimator euclidean --replicate-weights rows.csv --seed 1",
    "regression": f"bootstrap {LINE} --scheme exponential --weights w --bands" + SEEDED,
    "strata": "bootstrap table.csv --estimator huber --columns y,x1 --strata site --scheme bayesian" + SEEDED,
    "quantile": "bootstrap table.csv --estimator quantile --columns y --bands" + SEEDED,
    "compare-matrices": "compare covariances.npy --groups groups.txt" + SEEDED,
    "compare-refit": "compare graphs.npy --as graph --groups groups.txt --method refit" + SEEDED,
    "compare-paired": "compare table.csv --estimator mean --columns y,x1 --groups treated --clusters subject" + SEEDED,
    "coverage": "coverage covariances.npy --sample-size 8 --curves 6 --method refit,calibrated" + SEEDED,
    "wsbm": "reproduce wsbm --sample-sizes 6 --curves 3 --seed 1 --replicates 12",
    "regress-numeric": f"{REGRESS} --test age --adjust group --at age=30,group=patient" + NETWORKS + SEEDED,
    "regress-factor": f"{REGRESS} --test site --adjust age" + NETWORKS + SEEDED,
    "regress-two-terms": f"{REGRESS} --test group,age" + SEEDED,
    "regress-clusters": f"{REGRESS} --test age --clusters subjects.txt --weights weights.txt" + SEEDED,
    "regress-euclidean": f"{REGRESS} --test group --adjust age --estimator euclidean" + SEEDED,
    "regress-median": f"{REGRESS} --test group --estimator bures-wasserstein-median" + SEEDED,
    "regress-graphs": "regress graphs.npy --as graph --covariates people.csv --test group --adjust age" + SEEDED,
    "regress-series": "regress series --as series --series-shrinkage ledoit-wolf --covariates people.csv --test group"
    + SEEDED,
    "regress-mean": f"{TABLE} mean --columns y,x2 --test x1 --adjust site --clusters subject" + SEEDED,
    "regress-least-squares": f"{TABLE} least-squares --response y --columns x1,x2 --test treated" + SEEDED,
    "regress-huber": f"{TABLE} huber --columns y --test x1 --adjust site" + SEEDED,
    "compare-three": THREE + " --bands" + NETWORKS + SEEDED,
    "compare-networks": "compare covariances.npy --groups groups.txt" + NETWORKS + SEEDED,
    "compare-least-squares": f"compare {LINE} --groups site" + SEEDED,
    "features": "features covariances.npy --out out",
    "features-graphs": "features graphs.npy --as graph --out out",
    "series": "estimate series --as series --measure covariance --series-shrinkage oas",
    "studentized": "bootstrap table.csv --estimator mean --columns y,x1 --method studentized --bands" + SEEDED,
    "wild": f"bootstrap {LINE} --method wild --bands" + SEEDED,
    "auto": "bootstrap covariances.npy --method auto" + SEEDED,
    "affine-invariant": "bootstrap covariances.npy --estimator affine-invariant" + SEEDED,
    "median": "bootstrap covariances.npy --estimator bures-wasserstein-median" + SEEDED,
    "median-graphs": "bootstrap graphs.npy --as graph --estimator bures-wasserstein-median" + SEEDED,
    "instruments": "bootstrap table.csv --estimator instrumental-variables --response y --columns x1"
    " --instruments x1,x2" + SEEDED,
    "quantile-regression": "bootstrap table.csv --estimator quantile-regression --response y --columns x1,x2" + SEEDED,
    "plugins": "plugins",
}
# The job, counted from 0, in the middle of which each of these runs is stopped.
CHECKPOINTS = {
    "refit": 0,
    "regression": 1,
    "compare-matrices": 2,
    "compare-refit": 1,
    "coverage": 0,
    "regress-two-terms": 1,
    "regress-least-squares": 0,
    "compare-networks": 3,
    "compare-three": 3,
    "wild": 0,
    "studentized": 0,
}
COMMANDS = "demo estimate bootstrap distance features compare regress connectome coverage plugins".split() + [
    "reproduce " + study for study in ("wsbm", "eegbci", "complexity")
]


def write_inputs(folder: Path) -> None:
    rng = np.random.default_rng(1)
    later = np.arange(N) >= N // 2
    signals = rng.normal(size=(N, D, 30))
    signals[later, 1] += signals[later, 0]
    waves = signals + 1j * rng.normal(size=signals.shape)
    edges = np.triu(rng.uniform(1, 2, (N, D, D)), 1)
    np.save(folder / "covariances.npy", signals @ signals.transpose(0, 2, 1) / 30)
    np.save(folder / "spectra.npy", waves @ waves.conj().transpose(0, 2, 1) / 30)
    np.save(folder / "graphs.npy", edges + edges.transpose(0, 2, 1))
    np.savetxt(folder / "groups.txt", np.where(later, "patient", "control"), fmt="%s")
    np.savetxt(folder / "subjects.txt", np.arange(N) // 2, fmt="s%d")
    np.savetxt(folder / "weights.txt", 1 + np.arange(N) % 3, fmt="%d")
    np.savetxt(folder / "rows.csv", rng.uniform(0, 2, (20, N)), fmt="%.3f", delimiter=",")
    rows = ["y,x1,x2,treated,site,subject,w"]
    for k, (x1, x2, noise) in enumerate(rng.normal(size=(40, 3))):
        rows.append(f"{1 + 2 * x1 - x2 + noise:.4f},{x1:.4f},{x2:.4f},{k % 2},{'ab'[k // 20]},s{k // 2},{1 + k % 3}")
    (folder / "table.csv").write_text("\n".join(rows) + "\n")
    people = [
        f"{age:.1f},{'patient' if later[k] else 'control'},{'abc'[k % 3]}"
        for k, age in enumerate(rng.uniform(20, 60, N))
    ]
    np.savetxt(folder / "people.csv", people, fmt="%s", header="age,group,site", comments="")
    np.savetxt(folder / "networks.txt", ["front", "front", "back", "back"], fmt="%s")
    (folder / "series").mkdir()
    for k, signal in enumerate(signals):
        np.savetxt(
            folder / f"series/{k + 1}.csv",
            signal.T[: 12 + k % 3],
            fmt="%.2f",
            delimiter=",",
            header="a,b,c,d",
            comments="",
        )


def fields(node, path: str = "") -> set:
    """Returns the paths of a result's fields, but for those that only tell of the run."""
    if isinstance(node, dict):
        return {path}.union(*(fields(node[key], f"{path}/{key}") for key in node.keys() - {"provenance", "seconds"}))
    return {path}.union(*(fields(value, path) for value in node)) if isinstance(node, list) else {path}


def is_held(name: str, case: dict, folder: Path) -> bool:
    earlier = [json.loads(file.read_text()) for file in folder.parent.glob(f"release-*/{name}.json")]
    return any(old["line"] == case["line"] and fields(case) <= fields(old) for old in earlier)


def main(home: Path, folder: Path) -> None:
    inputs = folder / "inputs"
    inputs.mkdir(parents=True)
    write_inputs(inputs)

    def run(line: str) -> str:
        words = ["sh", home / "bin/baryboot", *line.split()]
        return subprocess.run(words, cwd=inputs, check=True, stdout=subprocess.PIPE, text=True).stdout

    for name, line in RESULTS.items():
        case = {"line": line, "result": json.loads(run(line + " --json"))}
        if line.startswith("features"):
            case["features"] = np.load(inputs / "out/features.npy").tolist()
            shutil.rmtree(inputs / "out")
        # Plugins are added as values, not as fields.
        if name == "plugins" or not is_held(name, case, folder):
            (folder / f"{name}.json").write_text(json.dumps(case))
    for name, job in CHECKPOINTS.items():
        if not (folder / f"{name}.json").exists():
            continue
        host = ["java", "-cp", home / "lib/*", Path(__file__).resolve().with_name("StopHalfway.java"), str(job)]
        stopped = subprocess.run([*host, *RESULTS[name].split(), "--out", "out"], cwd=inputs)
        assert stopped.returncode == 130, name
        shutil.move(inputs / "out/checkpoint", folder / f"{name}.checkpoint")
        shutil.rmtree(inputs / "out")
    with open(folder / "options.txt", "w") as options:
        for command in COMMANDS:
            declared = re.findall(r"(?m)^  (?:-\w, |    )--(\[no-])?([\w-]+)", run(command + " --help"))
            names = [f"--{no}{name}" for negatable, name in declared for no in ["", "no-"][: 1 + bool(negatable)]]
            print(command + ":", *names, file=options)
    for file in inputs.iterdir():
        if not any(file.name in case.read_text() for case in folder.glob("*.json")):
            file.unlink()


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve(), Path(sys.argv[2]).resolve())
