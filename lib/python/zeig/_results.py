"""What the commands answer. The attributes are the members of the command's JSON."""

from __future__ import annotations

import json
from collections.abc import Callable
from dataclasses import dataclass, field, fields
from decimal import ROUND_FLOOR
from fractions import Fraction
from typing import Any, Literal, Self, TypeAlias

from ._errors import Undecided, in_keywords
from ._interval import Complex, Exact, Interval, fraction_of, rounded_text

Status: TypeAlias = Literal["certified", "partial"]

_LINE_LENGTH = 80
_SHOWN_ITEMS = 8
_SHOWN_CHARACTERS = 200


def _brief(value: object) -> str:
    if isinstance(value, list):
        rest = [f"... {len(value) - _SHOWN_ITEMS} more"] if len(value) > _SHOWN_ITEMS else []
        items = [*map(_brief, value[:_SHOWN_ITEMS]), *rest]
        if sum(map(len, items)) < _LINE_LENGTH:
            return f"[{', '.join(items)}]"
        return "[" + "".join(f"\n    {item}," for item in items).replace("\n", "\n    ") + "\n    ]"
    if isinstance(value, str) and len(value) > _SHOWN_CHARACTERS:
        return f"{value[:_SHOWN_CHARACTERS]!r}..."
    # The only bare fraction in a result is a lower bound.
    return rounded_text(value, ROUND_FLOOR) if isinstance(value, Fraction) else repr(value)


@dataclass(frozen=True, repr=False, kw_only=True)
class Answer:
    """What every answer has. str() gives the text that the command prints."""

    schema: int = field(repr=False)
    command: str = field(repr=False)
    dims: list[int]
    notes: list[str]
    """How the input was read, why an answer is partial, and so on."""
    _json: str = field(repr=False, compare=False)
    _text: str = field(repr=False, compare=False)

    @classmethod
    def _from_reply(cls, reply: tuple[str, str]) -> Self:
        members = json.loads(reply[0])
        known = {member.name for member in fields(cls)} & members.keys()
        values = {name: _READERS.get(name, _same)(members[name]) for name in known}
        return cls(**values, _json=reply[0], _text=reply[1])

    def to_json(self) -> str:
        """What the command prints with --json."""
        return self._json

    def __str__(self) -> str:
        return self._text.rstrip("\n")

    def __repr__(self) -> str:
        values = (
            (member.name, getattr(self, member.name)) for member in fields(self) if member.repr
        )
        lines = (
            f"    {name}={_brief(value)},\n" for name, value in values if value not in (None, [])
        )
        return f"{type(self).__name__}(\n{''.join(lines)})"


@dataclass(frozen=True)
class MajoranaPoint:
    """A point of the Bloch sphere in radians. Not a certified quantity."""

    theta: float
    phi: float
    multiplicity: int


@dataclass(frozen=True, repr=False, kw_only=True)
class Measure(Answer):
    """G, the largest overlap with a product state, and what follows from it."""

    status: Status
    """A partial answer's bounds hold, but are wider than asked."""
    method: str
    digits: int
    overlap: Interval
    overlap_squared: Interval
    geometric_measure: Interval
    """1 - G^2."""
    log_measure: Interval
    """-log2 G^2."""
    symmetric: bool
    nonnegative: bool
    nearest: list[list[Complex]]
    """One unit vector for each party, or a single one for a symmetric state."""
    majorana: list[MajoranaPoint] = field(default_factory=list)


@dataclass(frozen=True)
class Eigenpair:
    value: Interval
    vector: list[Interval]
    kind: Literal["maximum", "minimum", "saddle", "degenerate"]


@dataclass(frozen=True)
class Family:
    """An eigenvalue with infinitely many eigenvectors, of which `vector` is one."""

    value: Interval
    vector: list[Interval]
    equation: str


@dataclass(frozen=True, repr=False, kw_only=True)
class Spectrum(Answer):
    """Z-eigenpairs by falling value. The lists of a certified answer are complete."""

    status: Status
    method: str
    digits: int
    normalized: bool
    real: bool
    eigenpairs: list[Eigenpair]
    families: list[Family]
    unresolved: list[str]
    """The parts of the region that a partial answer leaves open."""
    radius: Interval | None = None
    gap: Interval | None = None
    convergence_radius: Interval | None = None


@dataclass(frozen=True, repr=False, kw_only=True)
class Elimination(Answer):
    """Polynomials that SymPy, Sage and PARI read. d_t is for qubits; h to d_v are for qutrits."""

    f: str
    g: str
    d_t: str | None = None
    h: str | None = None
    f_uv: str | None = None
    g_uv: str | None = None
    d_v: str | None = None
    d: list[str]
    """The coefficients of d_t or d_v, constant term first. They may hold radicals."""
    matrix: list[list[str]] | None = None


@dataclass(frozen=True, repr=False, kw_only=True)
class Proof(Answer):
    """The verdict on a claim. As a truth value it raises Undecided rather than guess."""

    claim: str
    verdict: Literal["proved", "refuted", "undecided"]
    reason: str
    value: Interval
    """The enclosure of the claim's left side that was reached."""

    def __bool__(self) -> bool:
        if self.verdict == "undecided":
            raise Undecided(self)
        return self.verdict == "proved"


@dataclass(frozen=True, repr=False, kw_only=True)
class PowerEstimate(Answer):
    """What the power method reached. Only `lower` is proved."""

    status: Literal["estimate"]
    estimate: float
    lower: Fraction
    normalized: bool
    irreducible: bool | None
    shift: float
    starts: int
    rounds: int
    vectors: list[list[Complex]]


@dataclass(frozen=True, repr=False, kw_only=True)
class Embedding(Answer):
    """For a nonnegative state, G is `factor` times the Z-spectral radius of `form`."""

    form: str
    factor: str


def _same(value: Any) -> Any:
    return value


def _interval(member: dict[str, Any]) -> Interval:
    exact = member.get("exact")
    if exact:
        coefficients = [int(fraction_of(text)) for text in exact["minimal_polynomial"]]
        exact = Exact(coefficients, exact.get("closed_form"))
    return Interval(fraction_of(member["lower"]), fraction_of(member["upper"]), exact)


def _vectors(member: list[list[dict[str, str]]]) -> list[list[Complex]]:
    return [[Complex(fraction_of(z["re"]), fraction_of(z["im"])) for z in row] for row in member]


def _each(kind: Callable[..., object]) -> Callable[[list[dict[str, Any]]], list[object]]:
    return lambda entries: [
        kind(**{name: _READERS.get(name, _same)(value) for name, value in entry.items()})
        for entry in entries
    ]


_READERS: dict[str, Callable[[Any], Any]] = {
    "overlap": _interval,
    "overlap_squared": _interval,
    "geometric_measure": _interval,
    "log_measure": _interval,
    "value": _interval,
    "radius": _interval,
    "gap": _interval,
    "convergence_radius": _interval,
    "vector": lambda entries: [_interval(entry) for entry in entries],
    "nearest": _vectors,
    "vectors": _vectors,
    "majorana": _each(MajoranaPoint),
    "eigenpairs": _each(Eigenpair),
    "families": _each(Family),
    "estimate": float,
    "lower": fraction_of,
    "notes": lambda notes: [in_keywords(note) for note in notes],
}
