"""Proved bounds on the geometric measure of entanglement, and Z-eigenpairs of tensors.

>>> from fractions import Fraction
>>> import zeig
>>> result = zeig.measure("w(3)", digits=30)
>>> result.overlap.lower <= Fraction(2, 3) <= result.overlap.upper
True
>>> zeig.prove("w(3)", "G == 2/3")
True
"""

from ._certificate import CertificateCheck, certificate, check_certificate
from ._commands import decide, eliminate, embed, measure, power, prove, spectrum
from ._engine import version as _version
from ._errors import Error, InputError, InputWarning, InternalError, Interrupted, Undecided
from ._interval import Complex, Exact, Interval
from ._plot import plot
from ._results import (
    Answer,
    Eigenpair,
    Elimination,
    Embedding,
    Family,
    MajoranaPoint,
    Measure,
    PowerEstimate,
    Proof,
    Spectrum,
)
from ._state import State
from ._table import Row, Table, merge_tables, read_table, table

__version__ = _version

__all__ = [
    "Answer",
    "CertificateCheck",
    "Complex",
    "Eigenpair",
    "Elimination",
    "Embedding",
    "Error",
    "Exact",
    "Family",
    "InputError",
    "InputWarning",
    "InternalError",
    "Interrupted",
    "Interval",
    "MajoranaPoint",
    "Measure",
    "PowerEstimate",
    "Proof",
    "Row",
    "Spectrum",
    "State",
    "Table",
    "Undecided",
    "certificate",
    "check_certificate",
    "decide",
    "eliminate",
    "embed",
    "measure",
    "merge_tables",
    "plot",
    "power",
    "prove",
    "read_table",
    "spectrum",
    "table",
]
