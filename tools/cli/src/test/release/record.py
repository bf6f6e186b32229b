"""Records what a release gives, for ReleaseTest: record.py UNPACKED_ARCHIVE NEW_FOLDER."""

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
    "plugins": "plugins",
}
# The job, counted from 0, in the middle of which each of these runs is stopped.
CHECKPOINTS = {"refit": 0, "regression": 1, "compare-matrices": 2, "compare-refit": 1, "coverage": 0}
COMMANDS = "demo estimate bootstrap distance compare connectome coverage plugins".split() + [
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


def main(home: Path, folder: Path) -> None:
    inputs = folder / "inputs"
    inputs.mkdir(parents=True)
    write_inputs(inputs)

    def run(line: str) -> str:
        words = ["sh", home / "bin/baryboot", *line.split()]
        return subprocess.run(words, cwd=inputs, check=True, stdout=subprocess.PIPE, text=True).stdout

    for name, line in RESULTS.items():
        (folder / f"{name}.json").write_text(json.dumps({"line": line, "result": json.loads(run(line + " --json"))}))
    for name, job in CHECKPOINTS.items():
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


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve(), Path(sys.argv[2]).resolve())
