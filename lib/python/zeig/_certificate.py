"""Writing certificates with the engine, and checking them without it."""

from __future__ import annotations

import os
import pathlib
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from typing import Unpack

from . import _engine
from ._errors import InputError, InternalError
from ._options import Common, Path, engine_options
from ._state import begin

_VALID, _INVALID, _BAD_INPUT = 0, 1, 2


@dataclass(frozen=True)
class CertificateCheck:
    """True when the certificate is valid. `message` says what it proves, or why it does not."""

    valid: bool
    message: str

    def __bool__(self) -> bool:
        return self.valid


def certificate(
    state: object, *, digits: int = 12, uncertainty: object = 0, **common: Unpack[Common]
) -> str:
    """The JSON text of a proof of bounds on G, for check_certificate() and zeig-check."""
    call, read = begin(state, common, engine_options(common, digits, uncertainty=uncertainty))
    return call.finish(_engine.certificate(read, call.options()))


def write_certificate(path: Path, text: str) -> None:
    try:
        pathlib.Path(path).write_text(text, encoding="utf-8")
    except OSError as error:
        raise InputError(f"cannot write the certificate to '{path}': {error.strerror}") from None


def check_certificate(certificate: Path) -> CertificateCheck:
    """Checks a certificate's file, or its text. Raises InputError when it cannot be read.

    This runs zeig-check in a process of its own, which never loads the engine.
    """
    if isinstance(certificate, str) and certificate.lstrip().startswith("{"):
        with tempfile.TemporaryDirectory() as folder:
            file = pathlib.Path(folder, "certificate.json")
            write_certificate(file, certificate)
            return check_certificate(file)
    checker = pathlib.Path(__file__).with_name("_check.py")
    run = subprocess.run(
        [sys.executable, "-I", "-S", "-X", "utf8", checker, os.path.abspath(certificate)],
        capture_output=True,
        encoding="utf-8",
        errors="replace",
        check=False,
    )
    message = (run.stdout + run.stderr).strip()
    if run.returncode in (_VALID, _INVALID):
        return CertificateCheck(run.returncode == _VALID, message)
    raise InputError(message) if run.returncode == _BAD_INPUT else InternalError(message)
