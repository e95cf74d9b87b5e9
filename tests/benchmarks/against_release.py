"""Sweeps and batch rows beside the released commit, by CPU time on one core."""

import json
import os
import subprocess
import sys
import tempfile
import time
from contextlib import ExitStack
from pathlib import Path

from tests.benchmarks.measuring import figure, target
from tests.benchmarks.workloads import KINDS
from tests.support.released import unpack_release
from tests.support.stack import ROOT

_RELEASED_KINDS = ("chain", "belt", "rope", "gear", "winch")
_ROUNDS = 3
_MIN_SECONDS = 2.0
_BATCH_ROWS = 2000
# Where the teeth are left open, this axis stands in for theirs.
_SPEED_AXES = {
    "chain": ("driver_speed", "100 rpm", "1500 rpm"),
    "gear": ("pinion_speed", "300 rpm", "3000 rpm"),
    "winch": ("lift_speed", "0.1 m/s", "0.8 m/s"),
}
# It runs in both trees, and answers each line with the CPU seconds for a point.
_TIMER = """
import json, sys, time
from services.contract.sweeps import accept_sweep
from shared_engine import search
from shared_engine.registry import ELEMENTS
try:
    from shared_engine.worksheet.evaluate import design_many
except ImportError:
    from shared_engine.core.evaluate import design_many

for line in sys.stdin:
    sent = json.loads(line)
    if "drive" not in ELEMENTS:
        sent.get("base", {}).pop("design_shafts", None)
    asked = None if "rows" in sent else accept_sweep(sent, 10**9).work["search"]
    started = time.process_time()
    if asked:
        points = search(sent["kind"], **asked)["evaluated"]
    else:
        points = len(design_many(ELEMENTS[sent["kind"]], sent["rows"]))
    print((time.process_time() - started) / points, flush=True)
"""


def _sweeps(kind):
    """Each with its name, and the share of the released rate that it must keep, if there is a target."""
    duty, parts, vary, objective = KINDS[kind]
    sent = {"kind": kind, "base": duty, "vary": vary, "objectives": [{"minimise": objective}], "max_front": 10}
    # Today's winch has shafts, keys and bearings to select as well. They are left out where every part is given.
    selected = 0.1 if kind == "winch" else 0.25
    yield "parts given", sent | {"base": duty | parts}, 0.9
    yield "selected", sent, selected
    if kind in _SPEED_AXES:
        speed, low, high = _SPEED_AXES[kind]
        base = {name: value for name, value in duty.items() if name != speed}
        axes = {speed: {"from": low, "to": high, "count": 10}} | {name: vary[name] for name in vary if name != "z"}
        yield "selected with the teeth", sent | {"base": base, "vary": axes}, selected
    if kind == "winch":
        # The release's own workload has no lift height, without which a drum has no length and so no shaft.
        yield "selected, with the drum's shaft", sent | {"base": duty | {"lift_height": "15 m"}}, None


def _chain_batch():
    rows = [
        {"power": 0.5 + row % 61, "driver_speed": 50 + 7 * (row % 211), "ratio": 1.5 + row % 9 / 2}
        for row in range(_BATCH_ROWS)
    ]
    return {"kind": "chain", "rows": rows}


def _start_timer(tree):
    environment = os.environ | {"PYTHONPATH": str(tree), "OPENBLAS_NUM_THREADS": "1"}
    command = [sys.executable, "-P", "-c", _TIMER]
    return subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True, env=environment)


def _rates(timers, sent):
    """The two trees take turns, and each one's best round counts. A short task gets more rounds."""

    def seconds(timer):
        print(json.dumps(sent), file=timer.stdin, flush=True)
        return float(timer.stdout.readline())

    rounds, until = [], time.monotonic() + _MIN_SECONDS
    while len(rounds) < _ROUNDS or time.monotonic() < until:
        rounds.append([seconds(timer) for timer in timers])
    return [1 / min(each) for each in zip(*rounds, strict=True)]


def against_release(kinds=_RELEASED_KINDS):
    with tempfile.TemporaryDirectory() as folder, ExitStack() as running:
        timers = [running.enter_context(_start_timer(tree)) for tree in (unpack_release(Path(folder)), ROOT)]
        for kind in kinds:
            for name, sent, share in _sweeps(kind):
                released, today = _rates(timers, sent)
                figure(f"{kind}, {name}", today, "points/s")
                if share:
                    target("  over the release", today / released, at_least=share)
                else:
                    figure("  over the release", today / released, "x")
        if "chain" in kinds:
            released, today = _rates(timers, _chain_batch())
            figure("chain batch, selected with the teeth", today, "rows/s")
            figure("  over the release", today / released, "x")


SECTIONS = {"released": against_release}
