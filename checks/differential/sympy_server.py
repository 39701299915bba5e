"""Answers each line `PRIME ORDER X,Y,Z POLYNOMIAL...` with the reduced basis, and a last line."""

import sys

from sympy import GF, sympify
from sympy.polys.groebnertools import groebner
from sympy.polys.rings import PolyRing

for line in sys.stdin:
    prime, order, names, *texts = line.split()
    ring = PolyRing(names, GF(int(prime)), order)
    generators = [ring.from_expr(sympify(text)) for text in texts]
    basis = groebner([f for f in generators if f], ring)
    print([0, *(g.as_expr() for g in basis)])
    print("finished")
