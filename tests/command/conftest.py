"""End-to-end tests of the command, whose path is in the environment variable ZEIG."""

import json
import os
import pathlib
import subprocess

import pytest

ROOT = pathlib.Path(__file__).resolve().parents[2]


class Command:
    def __init__(self, path):
        self.path = path

    def __call__(self, *arguments, stdin="", **options):
        return subprocess.run(
            [self.path, *map(str, arguments)],
            input=stdin,
            capture_output=True,
            text=True,
            timeout=300,
            check=False,
            **options,
        )

    def json(self, *arguments, code=0, **options):
        done = self(*arguments, "--json", **options)
        assert done.returncode == code, done.stderr
        return json.loads(done.stdout)


@pytest.fixture(scope="session")
def zeig():
    return Command(pathlib.Path(os.environ.get("ZEIG", ROOT / "build" / "zeig")).resolve())
