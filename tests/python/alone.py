"""Run in a new environment that holds zeig and nothing else."""

import importlib.util
import pathlib
import subprocess
import sys
from fractions import Fraction

import zeig

assert importlib.util.find_spec("numpy") is None
package = pathlib.Path(zeig.__file__).parent
assert package.is_relative_to(sys.prefix)
assert (package / "py.typed").exists() and (package / "_engine.pyi").exists()
# The system's libraries are linked, never bundled.
assert [file.name.partition(".")[0] for file in package.parent.rglob("*.so*")] == ["_engine"]

assert Fraction(2, 3) in zeig.measure("w(3)", certificate="w.json").overlap
assert zeig.prove([0, 1, 1, 0, 1, 0, 0, 0], "G == 2/3")
assert zeig.prove({"00": 3, "11": Fraction(4)}, "G == 4/5")
assert zeig.check_certificate("w.json")
subprocess.run([pathlib.Path(sys.prefix, "bin", "zeig-check"), "w.json"], check=True)
try:
    zeig.plot("w(3)")
except ImportError as error:
    assert "Matplotlib" in str(error)
else:
    raise AssertionError("a plot without Matplotlib")
