"""One value of each kind that pickles. `stored/` has them as each version of the format wrote them."""

import numpy as np

import escalier
from escalier import Code, PolynomialRing, elgamal, lattice, rsa


def samples():
    ring = PolynomialRing("x,y", order="lex")
    ideal = ring.ideal("x^2 - y^3, x^3 - y^2 + x/2")
    homogeneous = ring.ideal("x^2, x*y")
    hamming = Code("bch:7,4")
    fields = ["7", "GF(2^255-19)", "GF(9)", "QQ[a]/(a^2-2)", "QQ(a)", "GF(7)(a)", "ZZ", "ZZ/12"]
    bases = {
        f"basis over {field}": PolynomialRing("x,y", field)
        .ideal(f"2*x^2 - {'a' if 'a' in field or field == 'GF(9)' else 3}*y, x*y - 5")
        .groebner_basis()
        for field in fields
    }
    return bases | {
        "ring": ring,
        "polynomial": ring("x^2/3 - y"),
        "factors": ring("x^2 - y^2").factor(),
        "ideal": homogeneous,
        "basis": ideal.groebner_basis(),
        "radical": homogeneous.radical(),
        "ideal with a root": ring.ideal_of_equations("x = sqrt(2)*y"),
        "verdict": ideal.check_basis("x"),
        "series": ideal.hilbert_series(),
        "components": homogeneous.minimal_primes(),
        "solutions": ring.solve("x^4 = 4, 2y = 1", complex=True, exact=True, multiplicities=True),
        "submodule": homogeneous.syzygies(),
        "module basis": ring.submodule("[x, 1], [y, 0]", "pot").groebner_basis(),
        "resolution": homogeneous.resolution(),
        "orders": ideal.compare_orders(["lex"], steps=True),
        "best order": ring.ideal("x").search_order(),
        "fan": ring.ideal("x - y").groebner_fan(),
        "staircase": ring.ideal("x, y").groebner_basis().staircase(),
        "progress": escalier.Progress("pairs", 1, None),
        "recurrences": escalier.recurrences([[1, 0], [1]], 2, trace=True),
        "lattice": lattice.Lattice.kernel([[1, 2, 3]], modulus=5),
        "Hilbert basis": lattice.hilbert_basis([[1, -2]], ">="),
        "project": lattice.Project("cubic"),
        "code": Code("rs:15,11", first_root=0, primitive="a^2", length=7),
        "code of a table": Code("grs:2", 5, table=np.array([[0, 1, 2, 3]])),
        "distance": hamming.distance(),
        "decoded": hamming.try_decode([1, 0, 0, 0, 0, 0, 0]),
        "precomputation": hamming.precompute(),
        "candidate": escalier.identify_code(hamming.generator_matrix())[0],
        "rates": hamming.simulate("bsc", 0.1, trials=10),
        "rate": hamming.simulate("bsc", 0.0, trials=10)[0],
        "RSA keys": [rsa.PrivateKey(61, 53), rsa.PublicKey(3233, 17)],
        "ElGamal keys": [elgamal.PrivateKey(p=23, secret=6), elgamal.PublicKey(2, 3, binary=5)],
    }
