#!/usr/bin/env python3
"""Measures checks and sweeps along a path, beside a build of commit da936e7.

    python3 benches/paths.py target/release/liftsim ../released/target/release/liftsim

Needs Linux. Exits with 1 if a target is missed.
"""

import math
import resource
import shutil
import struct
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from pathlib import Path

BENCHES = Path(__file__).parent
EXCHANGER = BENCHES.parent / "scenarios" / "exchanger-over-a-pipe-rack.toml"
REPEATS = 3
BAD_INPUT = 2

Command = Sequence[str | Path]


def processor_seconds(command: Command) -> float:
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    if done.returncode == BAD_INPUT:
        sys.exit(done.stderr)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def least(command: Command) -> float:
    return min(processor_seconds(command) for _ in range(REPEATS))


def sweep(builds: Sequence[str], name: str, axes: Sequence[str], target: float) -> bool:
    varied = [part for axis in axes for part in ("--vary", axis)]
    own, released = (least([build, "sweep", EXCHANGER, "--threads", "1", *varied]) for build in builds)
    print(f"100 rows over {name}: {own:.3f} s against {released:.3f} s, {released / own:.0f} times as fast")
    return released / own >= target


def envelope(liftsim: str) -> bool:
    began = time.perf_counter()
    processor_seconds([liftsim, "envelope", EXCHANGER])
    spent = time.perf_counter() - began
    print(f"the default envelope: {spent:.1f} s by the clock")
    return spent < 10


def check(liftsim: str, name: str, scenario: Path) -> bool:
    spent = least([liftsim, "check", scenario])
    print(f"{name}: {spent:.2f} s")
    return spent < 0.5


def write_drum(path: Path, around: int = 250, along: int = 200) -> None:
    """A binary STL of a drum 5 m long and 1 m across, with two triangles to each patch of its shell."""

    def point(i: int, j: int) -> tuple[float, float, float]:
        angle = math.tau * (i % around) / around
        return (5 * j / along - 2.5, 0.5 * math.cos(angle), 0.5 + 0.5 * math.sin(angle))

    with path.open("wb") as file:
        file.write(bytes(80) + struct.pack("<I", 2 * around * along))
        for i in range(around):
            for j in range(along):
                a, b, c, d = point(i, j), point(i + 1, j), point(i + 1, j + 1), point(i, j + 1)
                for corners in ((*a, *b, *c), (*a, *c, *d)):
                    file.write(struct.pack("<12fH", 0, 0, 0, *corners, 0))


def with_drum(folder: Path) -> Path:
    """The exchanger's lift, with the drum as its load."""
    write_drum(folder / "drum.stl")
    shutil.copytree(EXCHANGER.parent / "meshes", folder / "meshes")
    vessel = 'shape = "vessel"\ndiameter = "1.3 m"\nlength = "5.6 m"\n'
    before, after = EXCHANGER.read_text().split(vessel)
    scenario = folder / "drum.toml"
    scenario.write_text(before + 'mesh = { file = "drum.stl", unit = "m" }\n' + after)
    return scenario


def main() -> None:
    builds = sys.argv[1:]
    if len(builds) != 2:
        sys.exit(__doc__)
    liftsim = builds[0]
    across = '{from="-1 m",to="1 m",count=10}'
    soils = '{from="100 kPa",to="300 kPa",count=100}'
    met = [
        sweep(builds, "crane positions", [f"crane.at.x={across}", f"crane.at.y={across}"], 5),
        sweep(builds, "the soil's limit", [f"ground.allowed_pressure={soils}"], 30),
        envelope(liftsim),
        check(liftsim, "a path with 40 slings", BENCHES / "forty-slings.toml"),
        check(liftsim, "a tandem path that cannot hang", BENCHES / "tandem-that-cannot-hang.toml"),
    ]
    with tempfile.TemporaryDirectory() as folder:
        met.append(check(liftsim, "a path with a load of 100,000 triangles", with_drum(Path(folder))))
    sys.exit(0 if all(met) else 1)


if __name__ == "__main__":
    main()
