#!/usr/bin/env python3
"""Measures the simulation against MuJoCo, and the check of a path against the number of obstacles.

    cargo build --release && python3 benches/motion.py target/release/liftsim

Needs Linux, GNU time and `pip install mujoco`. It runs on one core, and exits with 1 if a target is missed.
"""

import json
import math
import os
import random
import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import mujoco

SWING = Path(__file__).with_name("swing.toml")
LIFT = Path(__file__).parent.parent / "scenarios" / "pick-and-place-over-a-wall.toml"
REPEATS = 5


def run(*command):
    """The CPU seconds of a whole process, and what it wrote."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    done = subprocess.run([str(part) for part in command], capture_output=True, text=True, check=True)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime, done


def mujoco_seconds():
    """The CPU seconds of MuJoCo's stepping alone, on the rig of swing.toml at 2 ms, with contacts off."""
    lean, hook = math.radians(5), 2 + math.sqrt(4**2 - 2**2 - 1**2)
    x, z = 20 * math.sin(lean), -20 * math.cos(lean)
    lugs = [(2, 1), (2, -1), (-2, -1), (-2, 1)]

    def line(start, end, length, stiffness):
        return f'<spatial stiffness="{stiffness}" springlength="0 {length}"><site site="{start}"/><site site="{end}"/></spatial>'

    model = mujoco.MjModel.from_xml_string(f"""
        <mujoco>
          <option timestep="0.002" gravity="0 0 -9.80665"><flag contact="disable" constraint="disable"/></option>
          <worldbody>
            <site name="tip"/>
            <body pos="{x} 0 {z}">
              <joint type="slide" axis="1 0 0"/><joint type="slide" axis="0 1 0"/><joint type="slide" axis="0 0 1"/>
              <inertial pos="0 0 0" mass="300" diaginertia="1 1 1"/><site name="hook"/>
            </body>
            <body pos="{x} 0 {z - hook}">
              <freejoint/><inertial pos="0 0 1" mass="10000" diaginertia="6667 16667 16667"/>
              {"".join(f'<site name="lug{i}" pos="{a} {b} 2"/>' for i, (a, b) in enumerate(lugs))}
            </body>
          </worldbody>
          <tendon>{line("tip", "hook", 20, 2e6)}{"".join(line("hook", f"lug{i}", 4, 5e6) for i in range(4))}</tendon>
        </mujoco>""")
    data = mujoco.MjData(model)
    began = time.process_time()
    mujoco.mj_step(model, data, 300_000)
    spent = time.process_time() - began
    if data.time < 599:
        sys.exit("MuJoCo diverged")
    return spent


def speed(liftsim):
    pairs = [(run(liftsim, "simulate", SWING, "--json")[0], mujoco_seconds()) for _ in range(REPEATS)]
    own, peer = (min(times) for times in zip(*pairs))
    print(f"600 s of swing: liftsim {own:.3f} s, MuJoCo {mujoco.__version__} {peer:.3f} s: {peer / own:.1f} times as fast")
    return peer / own >= 10


def accuracy(liftsim):
    def values(*more):
        return {key: own["value"] for key, own in json.loads(run(liftsim, "simulate", SWING, "--json", *more)[1].stdout)["values"].items()}

    usual = values()
    fine = values("--set", f"simulation.step={usual['simulation.step'] / 10:.12f} s")
    peaks = [key for key in usual if key.endswith(("peak_tension", "peak_hook_load"))]
    worst = max(abs(usual[key] / fine[key] - 1) for key in peaks)
    print(f"peak tensions at a step of {usual['simulation.step'] * 1e3:.2f} ms and at a tenth of it: {100 * worst:.4f} % apart")
    return worst <= 0.01


def memory(liftsim, folder):
    def kibibytes(seconds):
        outputs = ["-o", folder / "history.csv", "--every", 10, "-o", folder / "history.svg"]
        _, done = run("time", "-f", "%M", liftsim, "simulate", SWING, "--set", f"simulation.duration={seconds} s", *outputs)
        return int(done.stderr.split()[-1])

    short, long = kibibytes(1200), kibibytes(19_200)
    print(f"peak memory with a table and a plot: {short / 1024:.1f} MiB for 20 minutes, {long / 1024:.1f} MiB for 320")
    return long <= 1.1 * short


def obstacles(liftsim, folder):
    """Each row of a sweep checks the whole path; the difference between two sweeps leaves out the loading."""

    def seconds_a_path(count):
        draw, tables = random.Random(1), []
        while len(tables) < count:
            x, y = draw.uniform(-60, 60), draw.uniform(-60, 60)
            # The crane, the trailer and the plinth are left clear. Within reach, the load passes over low things.
            if all(math.dist((x, y), place) > 8 for place in [(0, 0), (-11, -5.5), (-3, 15)]):
                height = draw.uniform(0.5, 3) if math.hypot(x, y) < 22 else draw.uniform(1, 12)
                size = f'["1 m", "1.5 m", "{height:.2f} m"]'
                tables.append(f'[site.obstacles.o{len(tables)}]\nat = ["{x:.2f} m", "{y:.2f} m"]\nsize = {size}\n')

        def sweep(rows):
            path = folder / "obstacles.toml"
            vary = f'[sweep.vary]\n"steps.1.hoist" = {{ from = "4 m", to = "{4 + (rows - 1) / 1024} m", step = "{1 / 1024} m" }}\n'
            path.write_text(LIFT.read_text() + "".join(tables) + vary)
            run(liftsim, "check", path)  # it must pass, since a collision ends the search for that obstacle
            return min(run(liftsim, "sweep", path)[0] for _ in range(REPEATS))

        return (sweep(210) - sweep(10)) / 200

    few, many = seconds_a_path(100), seconds_a_path(1000)
    print(f"a path among 100 obstacles: {few * 1e3:.2f} ms; among 1,000: {many * 1e3:.2f} ms: {many / few:.2f} times the cost")
    return many < 3 * few


def main():
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    liftsim = Path(sys.argv[1]).resolve()
    os.sched_setaffinity(0, {max(os.sched_getaffinity(0))})
    with tempfile.TemporaryDirectory() as name:
        met = [speed(liftsim), accuracy(liftsim), memory(liftsim, Path(name)), obstacles(liftsim, Path(name))]
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
