"""Proves that E_G > 0.2431 for ALL s in [0, 1], for psi(s) = sqrt(s) W + sqrt(1-s) W-bar.

The least value is 1/4, at s = 1/2. The proof covers [0, 1] with cells, and in each uses:

1. zeig's upper bound on G at the cell's centre t.
2. Stability: G(psi(s)) <= G(psi(t)) + |psi(s) - psi(t)|.
3. W and W-bar are orthonormal, and (sqrt(s) - sqrt(t))^2 <= (s - t)^2 / t, so
   |psi(s) - psi(t)|^2 <= (s - t)^2 / (t (1 - t)).

Every number is a fraction, so no step rounds. An argument replaces the ceiling on G.
"""

import sys
from fractions import Fraction

import zeig

SMALLEST_RADIUS = Fraction(1, 2**20)


def main(ceiling: Fraction) -> int:
    open_cells = [(Fraction(1, 2), Fraction(1, 2))]
    closed = 0
    while open_cells:
        t, radius = open_cells.pop()
        # These bounds hold even if the result is partial.
        overlap = zeig.measure(f"sqrt({t})*w(3) + sqrt({1 - t})*dicke(3,2)").overlap
        margin = ceiling - overlap.upper
        if margin > 0 and margin**2 > radius**2 / (t * (1 - t)):
            closed += 1
        elif overlap.lower >= ceiling:
            print(f"refuted: G >= {ceiling} at s = {t}")
            return 1
        elif radius < SMALLEST_RADIUS:
            print(f"undecided near s = {t}")
            return 3
        else:
            open_cells += [(t - radius / 2, radius / 2), (t + radius / 2, radius / 2)]
    print(f"proved: G < {ceiling}, so E_G > {1 - ceiling**2}, for all s in [0, 1] ({closed} cells)")
    return 0


if __name__ == "__main__":
    sys.exit(main(Fraction(sys.argv[1] if len(sys.argv) > 1 else "87/100")))
