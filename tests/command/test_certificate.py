"""measure --certificate and zeig-check: true claims pass, and nothing else does."""

import ast
import copy
import itertools
import json
import math
import pathlib
import random
import subprocess
import sys
import types
from fractions import Fraction

import pytest

ROOT = pathlib.Path(__file__).resolve().parents[2]
CHECKER = ROOT / "tools" / "zeig-check"
STORED = ROOT / "tests" / "certificate" / "data"
CODE = compile(CHECKER.read_text(encoding="utf-8"), CHECKER, "exec", dont_inherit=True)


def new_checker():
    module = sys.modules["zeig_check"] = types.ModuleType("zeig_check")
    exec(CODE, module.__dict__)
    return module


@pytest.fixture
def check(tmp_path, capsys):
    """The exit status and the output of the checker, run in this process for speed."""

    def run(content):
        path = tmp_path / "checked.json"
        text = json.dumps(content) if isinstance(content, dict) else content
        path.write_bytes(text.encode() if isinstance(text, str) else text)
        status = new_checker().main([str(path)])
        return status, "".join(capsys.readouterr())

    return run


@pytest.fixture
def certify(zeig, tmp_path, check):
    def run(state, *options, **keywords):
        path = tmp_path / "written.json"
        done = zeig("measure", "--certificate", path, *options, "--", state, **keywords)
        assert done.returncode == 0, done.stderr
        status, output = check(path.read_bytes())
        assert status == 0, output
        return json.loads(path.read_text(encoding="utf-8"))

    return run


def stored(name):
    return json.loads((STORED / f"{name}.json").read_text(encoding="utf-8"))


def bounds(certificate):
    return Fraction(certificate["lower"]), Fraction(certificate["upper"])


def random_kets(dims, seed):
    rng = random.Random(seed)
    return " + ".join(
        f"({rng.randint(-9, 9)} + {rng.randint(-9, 9)}i)|{''.join(map(str, ket))}>"
        for ket in itertools.product(*map(range, dims))
    )


def random_symmetric(order, levels, seed, imaginary):
    rng = random.Random(seed)
    counts = (n for n in itertools.product(range(order + 1), repeat=levels) if sum(n) == order)
    return " + ".join(
        f"({rng.randint(1, 9)} + {imaginary * rng.randint(-9, 9)}i)sym{n}" for n in counts
    )


def cluster(parties):
    kets = map("".join, itertools.product("01", repeat=parties))
    signs = {ket: sum(a == b == "1" for a, b in itertools.pairwise(ket)) % 2 for ket in kets}
    return " ".join(f"{'+-'[sign]} |{ket}>" for ket, sign in signs.items())


@pytest.mark.parametrize(
    ("state", "square"),
    [
        ("w(3)", Fraction(4, 9)),
        ("|100> + i|010> - |001>", Fraction(4, 9)),
        ("(x1 + i*x2)^2*(x1 - i*x2)", Fraction(4, 9)),
        ("|10000> + i|01000> - |00100> + |00010> + |00001>", Fraction(4, 5) ** 4),
        ("3|100> + 4|010> + 5|001>", Fraction(1, 2)),
        ("ghz(300)", Fraction(1, 2)),
        ("ghz(4,3)", Fraction(1, 3)),
        (cluster(6), Fraction(1, 8)),
        ("3|00> + 4i|11>", Fraction(16, 25)),
        ("dicke(40,20)", Fraction(math.comb(40, 20), 2**40)),
        ("sym(2,2,2)", Fraction(90, 3**6)),
        ("dicke(6,1) + dicke(6,5)", Fraction(2, 9)),
        ("w(9)*(|0> + i|1>)", Fraction(8, 9) ** 8),
        ("w(3)*(|00> - |11>)", Fraction(2, 9)),
        ("|0,0,999> + |0,5,0> + |7,0,0>", Fraction(4, 9)),
        ("(|0> + 2|1>)^3", 1),
        ("|0> + |1>", 1),
        ("1e400|000> + 2e400|111> + 1e-400|010>*0", Fraction(4, 5)),
    ],
)
def test_bounds_enclose_closed_forms(certify, state, square):
    certificate = certify(state)
    lower, upper = bounds(certificate)
    assert lower**2 <= square <= upper**2
    assert upper - lower <= lower / 10**12
    assert certificate["state"] == state


@pytest.mark.parametrize(
    ("state", "digits"),
    [
        *((random_kets([2, 2, 2], seed), 12) for seed in range(4)),
        (random_kets([2, 2, 2], 4), 40),
        (random_kets([4, 3, 2], 0), 12),
        (random_kets([5, 7], 0), 12),
        (random_kets([2, 2, 2, 2], 2), 8),
        (random_symmetric(6, 3, 0, imaginary=0), 12),
        (random_symmetric(60, 2, 0, imaginary=0), 30),
        (random_symmetric(10, 2, 0, imaginary=1), 12),
    ],
    ids=itertools.count(),
)
def test_bounds_meet_those_of_the_engine(zeig, certify, state, digits):
    lower, upper = bounds(certify(state, "--digits", digits))
    engine = bounds(zeig.json("measure", state, "--digits", digits + 3)["overlap"])
    assert lower <= engine[1]
    assert engine[0] <= upper <= lower + lower / 10**digits


# The engine writes the model from its own reading, and the checker measures the distance from its
# reading to that model. So the two agree to 12 digits whenever the certificate is valid.
@pytest.mark.parametrize(
    "state",
    [
        "1/2|00> + 1/2i|01> - -3^2/7|10> + 2^-2|11>",
        "-2^2|00> + (-2)^3|01> + 2**3/3/5|10> + 6/2(1+2)|11>",
        ".5|00> + 5.|01> + 25E-1|10> + 2e|11> + 0",
        "sqrt(-2)|00> + sqrt(1+sqrt(2))|01> + ISQRT(3)/(1-sqrt(5))|10> + sqrt(-3-4j)|11>",
        "2^(1/2)|00> + (-3)^0.5|01> + 5^(-3/2)|10> + sqrt(sqrt(2)^2-2)|11>",
        "cos(1)|00> + sin(pi/5 + i)|01> + exp(2*pi*i/3)|10> + exp(-2)|11>",
        "(sqrt(2) + 1e-80 - sqrt(2))|00> + 2e-80|01> + 3e-80i|11>",
        "|0 1> + 2|1, 0> # a comment with |22> in it\n + 3|12,>|0>",
        "w(2) + 2ghz(2,3) - i*dicke(2,2) + 3sym(0,1,1) + |01>",
        "(|0> + 2i|1>)^2 + |1>(|0> - |2>)^1 * w(1)^0",
        "(x1 + 2ix_2)^2 - 3X1x3 + x2^0*x3^2/7",
        "|0>^9 + dicke(9,4)/sqrt(2)",
    ],
)
def test_the_checker_reads_as_the_engine_does(certify, state):
    assert certify(state)["state"] == state


def test_typeset_signs_are_read(certify, check):
    state = "√2^3|00⟩ − 2e−1×∣01⟩ + (2e–1)|1>⊗|0> + π|11>"
    assert check({**certify(state), "state": state})[0] == 0


def test_other_input_is_rewritten(certify, tmp_path):
    assert certify("|11> + 2|22>", "--base", 1)["state"] == "|00> + 2*|11>"
    assert certify("|00> + abs(-2)|11>", "--dims", 3)["state"] == "|00> + 2*|11>"
    assert certify("|00> + 2^2^2|11> + sqrt(exp(i*pi))|01>")["state"].endswith("16*|11>")
    noisy = [0.5 * (bin(k).count("1") == 1) + (-1) ** k * k * 1e-17 for k in range(16)]
    (tmp_path / "w.json").write_text(json.dumps(noisy))
    lower, upper = bounds(certify(tmp_path / "w.json"))
    assert lower**2 <= Fraction(27, 64) <= upper**2


def test_uncertainty_is_part_of_the_claim(certify, check):
    certificate = certify("w(3)", "--uncertainty", "0.01")
    lower, upper = bounds(certificate)
    assert 0 <= Fraction(2, 3) - Fraction(1, 100) - lower < 1e-11
    assert 0 <= upper - Fraction(2, 3) - Fraction(1, 100) < 1e-11
    assert "within 1/100" in check(certificate)[1]
    assert check({**certificate, "uncertainty": "0.0101"})[0] == 1


@pytest.mark.parametrize(
    ("state", "options", "cause"),
    [
        ("|00> + log(2)|11>", [], "does not read log"),
        ("w(5000)", [], "even with fewer digits"),
        ("w(3)", ["--digits", 3000], "--digits 1"),
    ],
)
def test_refusals_say_why(zeig, tmp_path, state, options, cause):
    done = zeig("measure", state, "--certificate", tmp_path / "c.json", *options)
    assert done.returncode == 2
    assert cause in done.stderr
    assert not (tmp_path / "c.json").exists()


NAMES = ["symmetric", "general", "transpose"]


@pytest.mark.parametrize("name", NAMES)
def test_stored_certificates_keep_checking(zeig, name):
    certificate = stored(name)
    command = [zeig.path.with_name("zeig-check"), STORED / f"{name}.json"]
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    assert f"{certificate['lower']} <= G <= {certificate['upper']}" in done.stdout
    assert certificate["state"] in done.stdout


def alterations(c):
    lower, upper = bounds(c)
    width = upper - lower
    yield {"lower": str(lower + width / 2)}
    yield {"upper": str(upper - width / 2)}
    yield {"lower": c["upper"], "upper": c["lower"]}
    yield {"state": f"{c['state']} + |{'0' * len(c['roles'])}>/1000"}
    yield {"state": "ghz(7)"}
    yield {"state": "|000> - |000>"}
    yield {"witness": [[[0, "1", "0"]]]}
    yield {"witness": [[[0, "0", "0"]]]}
    yield {"witness": c["witness"] * 2}
    yield {"model": c["model"][1:]}
    yield {"model": c["model"] + c["model"][:1]}
    yield {"scale": str(2 * int(c["scale"]))}
    yield {"moduli": not c["moduli"]}
    yield {"roles": "c" * len(c["roles"])}
    # Consistent, but false.
    yield {"upper": c["lower"], "bound": str(int(int(c["bound"]) * (lower / upper) ** 2))}
    leaves = c["leaves"]
    for k in {0, len(leaves) // 2, len(leaves) - 1}:
        yield {"leaves": leaves[:k] + leaves[k + 1 :]}
        yield {"leaves": [*leaves, leaves[k]]}
        yield {"leaves": [*leaves, leaves[k] + "a"]}
        yield {"leaves": [*leaves[:k], leaves[k] + "z", leaves[k] + "Z", *leaves[k + 1 :]]}
    yield {"leaves": [*leaves, "9:"]}
    if c["transposes"]:
        yield {"transposes": []}
        yield {"transposes": [{**c["transposes"][0], "party": c["roles"].index("c")}]}
        negative = ["-1" if k % 5 == 0 else "0" for k in range(16)]
        yield {"transposes": [*c["transposes"], {"party": 0, "matrix": negative}]}
    else:
        yield {"leaves": sorted({leaf.split(":")[0] + ":" for leaf in leaves})}


@pytest.mark.parametrize("name", NAMES)
def test_each_alteration_is_invalid(check, name):
    certificate = stored(name)
    for change in alterations(certificate):
        status, output = check({**certificate, **change})
        assert status == 1, change
        assert output.startswith("zeig-check: invalid: ")


def test_a_state_that_is_not_symmetric_cannot_pass_for_it(check):
    # Sharing one vector, |01> reaches only 1/2.
    forged = {
        **stored("symmetric"),
        **{"state": "|01>", "lower": "0", "upper": "0.9", "witness": [[[0, "1", "0"]]]},
        **{"roles": "ss", "symmetric": True, "moduli": True, "leaves": ["0:", "1:"]},
        **{"scale": "1000000", "bound": "700000"},
    }
    for ket, entry in itertools.product(([0, 1], [1, 0]), ("500000", "1000000")):
        assert check({**forged, "model": [[ket, entry, "0"]]})[0] == 1
    assert check({**forged, "state": "w(2)", "model": [[[0, 1], "707107", "0"]]})[0] == 0


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (b"", "not JSON"),
        (b"\xff\xfe\xfd", "not JSON"),
        (b"[]", "must be an object"),
        (b"[" * 100000, "too deep"),
        (b'{"lower": "0", "lower": "1"}', "'lower' is repeated"),
        (b'{"version": ' + b"1" * 5000 + b"}", "too long"),
        (b'{"format": "zeig-certificate", "version": 1}', "is missing"),
        ({"format": "other"}, "not a certificate"),
        ({"version": 2}, "version 2 is unknown"),
        ({"version": True}, "whole number"),
        ({"extra": 1}, "'extra' is unknown"),
        ({"lower": 0.5}, "must be a string"),
        ({"lower": "1e999999999"}, "moderate size"),
        ({"upper": "nan"}, "decimal"),
        ({"upper": "1/0"}, "decimal"),
        ({"uncertainty": "-1"}, "at least 0"),
        ({"scale": "9" * 20000}, "digits"),
        ({"leaves": ["0:a-"]}, "a leaf"),
        ({"model": [[0]]}, "an entry"),
        ({"state": "|0> +"}, "'state'"),
        ({"state": "|00> + |0>"}, "unlike terms"),
        ({"state": "|00>\n|1>"}, "'state'"),
        ({"state": "\ud800"}, "'state'"),
        ({"state": "(" * 5000 + "|0>" + ")" * 5000}, "too deep"),
        ({"state": "1e99999999999|0>"}, "too large"),
        ({"state": "9^9^9^9|0>"}, "too large"),
        ({"state": "(|0> + |1>)^4096"}, "too large"),
        ({"state": "dicke(60,30)*|0>"}, "too large"),
        ({"state": "ghz(1000000,1000000)"}, "too large"),
    ],
    ids=itertools.count(),
)
def test_malformed_files_get_a_message(check, change, cause):
    status, output = check(change if isinstance(change, bytes) else {**stored("general"), **change})
    assert status == 2
    assert cause in output


def product_proof(roles, *kets, **changes):
    """A proof of nothing, with a model of these kets."""
    return {
        **stored("general"),
        **{"state": f"|{'0' * len(roles)}>", "lower": "0", "upper": "1", "roles": roles},
        **{"witness": [[[0, "1", "0"]]], "model": [[ket, "1", "0"] for ket in kets]},
        **{"symmetric": False, "moduli": True, "scale": "1", "bound": "999", "leaves": [":"]},
        **{"transposes": [], **changes},
    }


@pytest.mark.parametrize(
    "changes",
    [
        {"state": f"|{'0' * 10**4}>" + "*1" * 1000},
        {"state": f"|{'0' * 10**4}>" + "/1" * 1000},
        {"transposes": [{"party": 0, "matrix": ["1"]}] * 200},
    ],
    ids=itertools.count(),
)
def test_work_on_long_kets_is_counted(changes):
    def run(**fields):
        checker = new_checker()
        checker.STATE_WORK.left = checker.PROOF_WORK.left = 10**6
        checker.check(checker.certificate_of(product_proof("r" * 10**4, [0] * 10**4, **fields)))

    run()
    with pytest.raises(Exception, match="too large to check"):
        run(**changes)


def test_many_long_coefficients_are_refused(check):
    long = "9" * 10**4
    fields = {"scale": long, "bound": long, "leaves": [",".join("0" * 11) + ":"]}
    status, output = check(product_proof("s" * 11, [0] * 11, [1] * 11, **fields))
    assert status == 2
    assert "too large to check" in output


def test_a_missing_file_gets_a_message(tmp_path, capsys):
    assert new_checker().main([str(tmp_path / "none.json")]) == 2
    assert "cannot be read" in capsys.readouterr().err


def test_no_damaged_field_causes_a_traceback(check):
    rng = random.Random(1)
    values = [None, True, -1, 0, 7, 1.5, "", "0", "-5", "s", ":", [], [[]], {}, [0, "1", "0"]]
    for name in NAMES * 25:
        holder = certificate = stored(name)
        key = rng.choice(list(holder))
        while isinstance(holder[key], (list, dict)) and holder[key] and rng.random() < 0.8:
            holder = holder[key]
            key = rng.choice(list(holder) if isinstance(holder, dict) else range(len(holder)))
        holder[key] = copy.deepcopy(rng.choice(values))
        status, output = check(certificate)
        assert output.startswith("valid" if status == 0 else "zeig-check: ")


def test_balls_contain_exact_results():
    checker = new_checker()
    rng = random.Random(2)

    def contains(ball, re, im):
        unit = Fraction(2) ** ball.exp
        inside = (re / unit - ball.re) ** 2 + (im / unit - ball.im) ** 2 <= ball.rad**2
        return inside and not (ball.real and im)

    def sample():
        """A ball and a point on its edge."""
        re, im, rad = rng.randint(-999, 999), rng.randint(-999, 999), rng.choice([0, 5, 50])
        exp, (x, y) = rng.randint(-40, 40), rng.choice([(3, 4), (-4, 3), (5, 0), (-5, 0)])
        im = im if y else 0
        point = [
            (centre + rad * step // 5) * Fraction(2) ** exp for centre, step in ((re, x), (im, y))
        ]
        return checker.Ball(re, im, rad, exp, real=not y), *point

    for _ in range(1500):
        checker.Ball.precision = rng.randint(4, 30)
        (x, a, b), (y, c, d) = sample(), sample()
        assert contains(x + y, a + c, b + d)
        assert contains(x * y, a * c - b * d, a * d + b * c)
        low, high = abs(x).ends()
        assert max(low, 0) ** 2 <= a * a + b * b <= high**2
        try:
            quotient, root = x / y, (x * x).sqrt()
        except checker.ImpreciseError:
            continue
        norm = c * c + d * d
        assert contains(quotient, (a * c + b * d) / norm, (b * c - a * d) / norm)
        assert contains(root, a, b) if (a, b) > (0, 0) else contains(root, -a, -b)
    for checker.Ball.precision in range(16, 48):
        assert contains(checker.pi(), Fraction(math.pi), 0)
        turned = checker.exponential(checker.Ball(1, 3))
        assert contains(turned, Fraction(math.e * math.cos(3)), Fraction(math.e * math.sin(3)))


def test_the_checker_needs_only_integers_and_python_3_9():
    tree = ast.parse(CHECKER.read_text(encoding="utf-8"), feature_version=(3, 9))
    nodes = list(ast.walk(tree))
    assert not any(isinstance(getattr(node, "value", 0), (float, complex)) for node in nodes)
    modules = {node.module for node in nodes if isinstance(node, ast.ImportFrom)}
    modules |= {name.name for node in nodes if isinstance(node, ast.Import) for name in node.names}
    assert {name.split(".")[0] for name in modules} <= sys.stdlib_module_names
