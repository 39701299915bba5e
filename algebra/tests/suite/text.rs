//! Reading and printing polynomials, fields and system files.

use escalier_algebra::*;

use crate::support::*;

fn read(names: &str, text: &str) -> Result<String, String> {
    let list = ring(Rationals, names, "grevlex")
        .parse_list(text)
        .map_err(|error| error.to_string())?;
    Ok(list
        .iter()
        .map(ToString::to_string)
        .collect::<Vec<_>>()
        .join(" | "))
}

/// The variables, a text, and the polynomials that it is read as.
const READINGS: &[(&str, &str, &str)] = &[
    ("x,y", "2x**2y - x y + 2x2y", "4*x^2*y-x*y"),
    ("x,y", "x² − 0.25·y¹⁰ = 1e-1", "-1/4*y^10+x^2-1/10"),
    (
        "x,y",
        "-x^2 + -(y - 1)(y + 1) + x(2) + 2^3^2",
        "-x^2-y^2+2*x+513",
    ),
    (
        "x,y",
        "x*y/6 - x/(1+2) + y^{2} + x^(1)",
        "1/6*x*y+y^2+2/3*x",
    ),
    (
        "x1,x2,x10",
        "x_1 x[2] + x(10) - x₁x_{2}^2 + x1x10",
        "-x1*x2^2+x1*x2+x1*x10+x10",
    ),
    ("α,β", "αβ^2 - α", "α*β^2-α"),
    ("x,y,xy", "xy - x*y", "-x*y+xy"),
    ("x,y", "x + # first\n y\n\ny - 1\n", "x+y | y-1"),
    ("x,y", "x^2\n - y,\n x;,", "x^2-y | x"),
    ("x,y", "[x-1,2*y]:", "x-1 | 2*y"),
    ("x,y", "ideal(x, (x + y)*y);", "x | x*y+y^2"),
    ("x,μ", "𝑥ˆ2 − µ", "x^2-μ"),
    ("x,y", "_[1]=-x2y+1\n_[2]=y", "-x^2*y+1 | y"),
    ("x,y", "matrix {{x-1, y^2}}", "x-1 | y^2"),
    (
        "x,y",
        "Ideal (x - 1, y^2) of Multivariate Polynomial Ring in x, y over Rational Field",
        "x-1 | y^2",
    ),
    (
        "x,y",
        "GroebnerBasis([x - 1, y**2], x, y, domain='ZZ', order='lex')",
        "x-1 | y^2",
    ),
    (
        "x,y",
        "Eq(x, 2*y)\nPoly(y**2, x, y, domain='ZZ')",
        "x-2*y | y^2",
    ),
    (
        "x,y",
        "(2)*x + (3) y\n(2)x\n1\n\tx\t+\ty",
        "2*x+3*y | 2*x | 1 | x+y",
    ),
    ("x,y", "(x + 1)*(y + 1)\n(x)", "x*y+x+y+1 | x"),
    ("x,y", "(x\ty)\n[x (2)]", "x*y | 2*x"),
];

#[test]
fn polynomials_are_read_as_people_write_them() {
    for &(names, text, expected) in READINGS {
        assert_eq!(read(names, text).as_deref(), Ok(expected), "{text}");
    }
}

#[test]
fn numbers_may_have_negative_exponents_and_julias_fractions() {
    let cases = [
        ("h,w", "h*w = 10**-14", "h*w-1/100000000000000"),
        (
            "x",
            "2^(-3)*x, 2^{-3}x, 2⁻³x, (1/2 + 1)^-2, -2^-2^2, 2^(-1)^2",
            "1/8*x | 1/8*x | 1/8*x | 4/9 | -1/16 | 2",
        ),
        (
            "x",
            "x - 1//2, (3//4)*x^2, (-1//3)x, 1//2/3",
            "x-1/2 | 3/4*x^2 | -1/3*x | 1/6",
        ),
    ];
    for (names, text, expected) in cases {
        assert_eq!(read(names, text).as_deref(), Ok(expected), "{text}");
    }
    let ring = ring(field("GF(9)"), "x", "lex");
    assert_eq!(ring.parse("a^-3*x + 2^-1"), ring.parse("a^5*x + 2"));
}

/// Each text is what the program printed for the polynomials beside it.
#[test]
fn the_output_of_singular_and_macaulay2_is_read() {
    let cases = [
        ("x,y", "y2-6x,xy-3,2x2-y", "y^2-6*x | x*y-3 | 2*x^2-y"),
        (
            "x,y",
            "y2-6x,xy-3,2x2-3/2y",
            "y^2-6*x | x*y-3 | 2*x^2-3/2*y",
        ),
        ("x,y", "x2-1,0,y-1", "x^2-1 | 0 | y-1"),
        ("x,y", "I[1]=x-1/2y\nI[2]=y", "x-1/2*y | y"),
        ("x,y", "| y2-x xy-1 x2-y |", "y^2-x | x*y-1 | x^2-y"),
        (
            "x,y,e",
            "| x-1/2y -3e2+2e-1 1/2 0 |",
            "x-1/2*y | -3*e^2+2*e-1 | 1/2 | 0",
        ),
        (
            "x_1,x_2,z1,y",
            "| x_1^2x_2-1/2y z1^2y-3z1 -y10 |",
            "x_1^2*x_2-1/2*y | z1^2*y-3*z1 | -y^10",
        ),
        ("x,y", "{-2} | x2  |\n{-1} | y-1 |", "x^2 | y-1"),
        ("x,y", "ideal x", "x"),
        ("x,y", "ideal x^2", "x^2"),
        ("x,y", "ideal 1", "1"),
        ("x,y", "monomialIdeal(x,y^2)", "x | y^2"),
        ("x,y", "ideal()", ""),
        ("x,y", "matrix {}", ""),
    ];
    for (names, text, expected) in cases {
        assert_eq!(read(names, text).as_deref(), Ok(expected), "{text}");
    }
    let plane = ring(field("GF(9)"), "x,y", "grevlex");
    let expected = plane.parse_list("(a + 1)*x^2 + a*y - 1, a - x, -a*y^2");
    for text in [
        "(a+1)*x2+(a)*y-1,-x+(a),(-a)*y2",
        "| (a+1)x2+ay-1 -x+a -ay2 |",
    ] {
        assert_eq!(plane.parse_list(text), expected, "{text}");
    }
    assert_eq!(read("x", "x2-1e-1").as_deref(), Ok("x^2-1/10"));
}

#[test]
fn another_field_overrides_a_header_but_never_a_polynomial() {
    let seven = || "7".parse::<AnyField>().unwrap();
    let ring = ring(field("7"), "x,R", "lex");
    let known = ["2^255-19", "ZZ", "ZZ/6", "QQ(a,b)", "QQ[a]/(a^2+1)"];
    let lacking = [
        "6",
        "2^255-21",
        "RR(53)",
        "(0,a)",
        "QQ(a,a)",
        "QQ[a]/(a^2-1)",
        "GF(2^9999)",
        "GF(4, a^2+1)",
    ];
    for name in lacking.into_iter().chain(known) {
        let text = format!("x,y\n{name}\nx - 8");
        assert_eq!(
            SystemFile::parse(&text).is_err(),
            lacking.contains(&name),
            "{name}"
        );
        let file = SystemFile::parse_over(&text, seven()).unwrap();
        assert_eq!(
            (file.field(), file.polynomials(&ring)),
            (&seven(), ring.parse_list("x - 1"))
        );
    }
    for polynomial in [
        "x^2 - 1", "R", "R(x+1)", "C*x", "C + 1", "2x", "q", "F[1]=x", "C1*x", "F1-1", "F:=x",
        "C(x+1)", "QQ x",
    ] {
        let text = format!("x,R\n{polynomial}\nx - 8");
        assert!(
            SystemFile::parse_over(&text, seven()).is_err(),
            "{polynomial}"
        );
    }
}

/// The variables, a text, and a part of the message that refuses it.
const FAULTS: &[(&str, &str, &str)] = &[
    (
        "x,y",
        "1/2x",
        "column 3: `…/2x` can be read as `(…/2)*x` or as `…/(2*x)`",
    ),
    (
        "x,y",
        "x-1,5*y",
        "the decimal 1.5, or the end of one polynomial",
    ),
    ("x,y", "x^2\n-y", "line 2, column 1: this line can continue"),
    (
        "x,y",
        "x,\ny\nx*y",
        "line 3, column 1: a comma or an operator is missing",
    ),
    (
        "x,y",
        "x,\ny\n*x",
        "line 3, column 1: a line cannot start with `*`",
    ),
    ("x,y", " 2\nx  - 1", "an exponent of the line below"),
    (
        "x,y",
        "x+y = 1   (1)\nx-y = 3   (2)",
        "column 11: `(1)` can be a factor or the number",
    ),
    ("x,y", "x+y = 1,  (2.1)\nx-y", "`(2.1)` can be"),
    ("x,y", "x\n(2) -x+y", "`(2)` can be"),
    ("x,y", "1. x+y\n2. x-1", "`1.` can be"),
    ("x,y", "x^2-1\tx-y", "two factors or two polynomials"),
    ("x,y", "[x\ty]\n[y\tx]", "two factors or two polynomials"),
    ("x,y", "(x+1)\ty", "two factors or two polynomials"),
    (
        "x1,x2",
        "x1\nx2\nx[3]=1",
        "`x[3]` is not a declared variable",
    ),
    ("x,y", "Ideal (x) of R\ny", "not a declared variable"),
    ("x,y", "x + z", "column 5: `z` is not a declared variable"),
    ("x1,x2", "x12", "not a declared variable"),
    ("a,ab,bc,c", "abc", "`a*bc` or as `ab*c`"),
    ("e,x", "2e-3", "power of ten"),
    ("x,x2", "x(2)", "indexed variable or the product"),
    ("x,y", "x/y", "not a constant"),
    ("x,y", "x/(1-1)", "is zero"),
    ("x,y", "x^-1", "non-negative integer"),
    ("x,y", "(x + 1)^(-2)", "non-negative integer"),
    ("x,y", "xy⁻¹", "non-negative integer"),
    ("x,y", "x*(1-1)^-1", "`(1-1)^-1` divides by zero"),
    ("x,y", "2^2^-1", "not a fraction"),
    ("x,y", "10^-2000000000", "limit on expansion"),
    ("x,y", "x/2//3", "Julia takes `//` before `/`"),
    ("x,y", "x - 1 // 2", "found `/`"),
    ("x,y", "x2 - 1,5y", "the decimal 1.5"),
    ("x,y", "x2-1,5*y", "the decimal 1.5"),
    ("x,y", "x2+y2=2,25", "the decimal 2.25"),
    ("x,y", "x2+y2-2,25", "the decimal 2.25"),
    ("x,y", "x2-0,5y", "the decimal 0.5"),
    ("x,y", "x2-1,05y", "the decimal 1.05"),
    ("x,y", "y-1/2(x2+1)", "can be read as"),
    ("x,y", "x2−1/2y", "can be read as"),
    ("x,y", "x2-3/2/4y", "can be read as"),
    ("e,x", "x2-1e-3", "power of ten"),
    ("x,x2,y", "| x2-y |", "`x2` can be that variable or `x^2`"),
    ("x,y,xy", "| xy |", "`xy` can be that variable or `x*y`"),
    ("e,x", "3e2-x", "power of ten"),
    ("x,y", "ideal x+y", "not a declared variable"),
    ("x,y", "| x - y |", "column 6: between bars, a space ends"),
    (
        "x,y",
        "| x y |\n| y x |",
        "line 2, column 1: a matrix of generators has one row or one column",
    ),
    ("x,y", "| x y |\nx", "line 2, column 1: expected a row"),
    ("x,y", "| x=y |", "found `=`"),
    ("x,y", "(x + y", "column 1: this bracket is never closed"),
    ("x,y", "2 3", "found `3`"),
    ("x,y", "1.2.3", "not a number"),
    ("x,y", "x^2147483647*x", "exceeds the limit"),
    ("a,b,c,d,e,f", "(a+b+c+d+e+f+1)^60000", "limit on expansion"),
    ("x", "9^9^9^9", "exceeds the limit"),
    ("x", "9^9^9", "limit on expansion"),
    ("x", "1e999999999", "digits"),
];

#[test]
fn faults_and_double_readings_are_located() {
    for &(names, text, expected) in FAULTS {
        let message = read(names, text).unwrap_err();
        assert!(message.contains(expected), "{text}: {message}");
    }
}

fn meets_the_limit<F: Field>(field: F, text: &str) -> bool {
    let error = ring(field, "x,y", "lex").parse(text).err();
    error.is_some_and(|error| error.to_string().contains("limit on expansion"))
}

/// The numbers in each refused text fill few words, but arithmetic on them takes gcds and allocations.
#[test]
fn costly_algebraic_numbers_count_towards_the_limit() {
    let cubic = || number_field("a^3-2");
    assert!(meets_the_limit(cubic(), "((a^-11+11x*a+2)^20+1)^16"));
    assert!(meets_the_limit(cubic(), "((a+1)^70*x+a*y+1)^300"));
    assert!(!meets_the_limit(cubic(), "(x/3+a*y+a^2/2)^30"));

    let high = || number_field("a^60-a-1");
    assert!(meets_the_limit(high(), "1/((a+2)^300+1)"));
    assert!(!meets_the_limit(high(), "1/((a+2)^10+1) + a^-59"));
}

#[test]
fn a_dense_algebraic_number_times_its_inverse_is_one() {
    let ring = ring(number_field("a^60-a-1"), "x", "lex");
    let product = ring.parse("(1/((a+2)^40+1)) * ((a+2)^40+1)");
    assert_eq!(product.unwrap().to_string(), "1");
}

/// In characteristic 3, the 81st power of a sum is the sum of the 81st powers.
#[test]
fn a_power_with_dense_elements_of_a_large_extension_is_read() {
    let Ok(AnyField::Extension(field)) = "GF(3^300)".parse() else {
        panic!("the field is too large for words")
    };
    let ring = ring(WideField::Extension(field), "x,y", "lex");
    let sum = "(a^7777*x+a^5555*y+x*y+1)";
    let power = ring.parse(&format!("{sum}^80*{sum}")).unwrap();
    let expected = "(a^7777*x)^81+(a^5555*y)^81+(x*y)^81+1";
    assert!(power == ring.parse(expected).unwrap());
}

#[test]
fn long_algebraic_numbers_are_read_as_they_are_printed() {
    let ring = ring(number_field("a^60-a-1"), "x", "lex");
    let mut random = Random::from_seed(0);
    let terms: Vec<_> = (2..60)
        .rev()
        .map(|power| format!("{}*a^{power}", random.bits(14_000)))
        .collect();
    let text = format!("x+({})", terms.join("+"));
    assert!(ring.parse(&text).unwrap().to_string() == text);
}

#[test]
fn huge_texts_meet_a_limit() {
    let harmonic: String = (1..200_000).map(|n| format!("+1/{n}")).collect();
    assert!(
        read("x", &harmonic)
            .unwrap_err()
            .contains("limit on expansion")
    );
    assert!(
        read("x", &"x(2)".repeat(250_000))
            .unwrap_err()
            .contains("not a declared variable")
    );
    let names = (0..16_000).map(|i| format!("x{i}")).collect::<Vec<_>>();
    assert!(
        read(&names.join(","), &names.join("+"))
            .unwrap_err()
            .contains("too many terms")
    );
    assert!(
        read("x", &"(".repeat(1_000_000))
            .unwrap_err()
            .contains("nested")
    );
}

#[test]
fn faults_in_fields_and_headers_are_located() {
    assert!(
        ring(field("7"), "x", "lex")
            .parse("x/14")
            .unwrap_err()
            .to_string()
            .contains("zero in GF(7)")
    );
    for (text, expected) in [
        ("x,y,x\n0\nx", "line 1, column 5"),
        ("x\n# note\n 15\nx", "line 3, column 2"),
        ("x\nGF(4, a^2+1)\nx", "not irreducible"),
        ("x", "field"),
    ] {
        assert!(
            SystemFile::parse(text)
                .unwrap_err()
                .to_string()
                .contains(expected),
            "{text}"
        );
    }
}

#[test]
fn printed_bases_read_back() {
    fn round_trip<F: Field>(field: F) {
        let ring = ring(field, "x,y_1,z[2]", "grlex");
        for seed in 0..20 {
            let ideal = ideal(&ring, seed as usize % 4, 2, 5, &mut Random::from_seed(seed));
            assert!(
                ideal
                    .generators()
                    .iter()
                    .all(|f| ring.parse(&f.to_string()).as_ref() == Ok(f))
            );
            let basis = ideal.groebner_basis().unwrap();
            let mut bytes = Vec::new();
            basis.write_system(&mut bytes).unwrap();
            let file = SystemFile::parse(std::str::from_utf8(&bytes).unwrap()).unwrap();
            assert!(file.variables().eq(ring.names()) && file.field().name() == ring.base().name());
            assert_eq!(
                GroebnerBasis::verify(&ring, &file.polynomials(&ring).unwrap(), &options()),
                Ok(basis)
            );
        }
    }
    round_trip(Rationals);
    for name in [
        "2",
        "32003",
        "GF(2^8)",
        "GF(2^8, b^8+b^4+b^3+b+1)",
        "GF(27)",
    ] {
        round_trip(field(name));
    }
}

#[test]
fn a_fields_name_reads_back() {
    for name in [
        "GF(2, a+1)",
        "GF(7^1, a+4)",
        "GF(7^1)",
        "GF(2^70)",
        "GF(9, b^2+1)",
        "ZZ/5",
        "0",
    ] {
        let field: AnyField = name.parse().unwrap();
        assert_eq!(field.name().parse(), Ok(field), "{name}");
    }
}

#[test]
fn powers_of_brackets_are_repeated_products() {
    fn check<F: Field>(field: F) {
        let ring = ring(field, "x,y", "grevlex");
        let mut random = Random::from_seed(1);
        for exponent in 0..12 {
            let f = polynomial(&ring, 3, 4, &mut random);
            assert_eq!(
                ring.parse(&format!("({f})^{exponent}")),
                Ok((0..exponent).fold(ring.one(), |power, _| power * &f))
            );
        }
    }
    check(Rationals);
    for name in ["2", "7", "GF(49)", "32003"] {
        check(field(name));
    }
    let power = ring(Rationals, "x", "lex").parse("(x+1)^2000").unwrap();
    assert_eq!(
        power.evaluate(&[Rationals.one()]),
        Ok(Rationals.pow(&Rationals.from_i64(2), 2000))
    );
}
