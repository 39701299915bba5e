//! What is written for Singular, Macaulay2 and LaTeX. Each form here was loaded by that program.

use crate::support::{Desk, Run};

fn export(format: &str, arguments: &str) -> Run {
    Desk::new().run(&format!("gb --format {format} {arguments}"))
}

#[test]
fn singular_gets_a_ring_that_holds_the_degrees() {
    let ring = |power: &str| export("singular", &format!("--vars x,y -e {power}-1")).ok();
    assert!(ring("x^100").starts_with("ring basisRing = 0, (x,y), dp;"));
    for power in ["x^32768", "x^16000*y^17000", "x^2147483647"] {
        assert!(ring(power).starts_with("ring basisRing = 0, (x,y), (dp, L(2147483647));"));
    }
}

#[test]
fn what_a_program_could_not_load_is_refused_with_the_reason() {
    for format in ["singular", "macaulay2"] {
        export(format, "--vars x --field GF(536870909^2) -e x").ok();
        export(format, "--vars x --field GF(536870923^2) -e x").fails(2, "past 2^29");
        export(format, "--vars x,y --order weight:2147483648,1 -e x").fails(2, "no weights");
    }
    assert!(
        export("singular", "--vars x --field 2147483659 -e x")
            .ok()
            .contains("(integer,2147483659)")
    );
    export("macaulay2", "--vars x --field 2^127-1 -e x").fails(2, "past 2^64");
    export("macaulay2", "--vars x,y -e x^2147483647").ok();
    export("macaulay2", "--vars x,y -e x^2147483647*y").fails(2, "no degrees past");
    export("macaulay2", "--vars x,y --order weight:3,1 -e x^1000000000")
        .fails(2, "no degrees past");
}

#[test]
fn macaulay2_is_spared_a_factoring_and_its_own_names() {
    assert!(
        export("macaulay2", "--vars x --field GF(2^8) -e x")
            .ok()
            .contains("(GF(ZZ/2[a]/")
    );
    assert!(
        export("macaulay2", "--vars x --field GF(2^200) -e x")
            .ok()
            .contains("(toField(ZZ/2[a]/")
    );
    assert!(
        export("macaulay2", "--vars o1 -e o1")
            .ok()
            .starts_with("-- v1 is o1\n")
    );
}

#[test]
fn latex_spells_every_name_in_ascii_and_no_two_alike() {
    let cases = [
        ("Γ,Δ,ϑ", r"{\Gamma}^{2} {\Delta} {\vartheta}"),
        ("é,𝑥₁,ℓ", r"\acute{e}^{2} x_{1} {\ell}"),
        ("x'_1,p(1)(2),Α", r"{x'}_{1}^{2} p_{1,2} A"),
        ("ж,x1,x_1", r"\mathsf{v}_{1}^{2} x_{1} \mathsf{v}_{3}"),
    ];
    for (names, expected) in cases {
        let product = names.replacen(',', "^2*", 1).replace(',', "*");
        let text = export("latex", &format!("--vars {names} -e {product}")).ok();
        assert_eq!(text.lines().nth(1), Some(&*format!("& {expected}")));
    }
    assert!(
        export("latex", "--vars ж -e ж")
            .ok()
            .ends_with("% \\mathsf{v}_{1} is ж\n")
    );
    let text = export("latex", "--vars x --field GF(27,Γ^3+2Γ+1) -e x+2Γ^2+1").ok();
    assert!(text.contains(r"& x + (2 {\Gamma}^{2} + 1)"), "{text}");
}

#[test]
fn latex_breaks_long_polynomials_and_loses_nothing() {
    let system = "--vars x,y,z --order lex -e x-7^300/11^200*y (y+z+1)^25";
    let text = export("latex", system).ok();
    let displays: Vec<_> = text.split("\\begin{align*}").skip(1).collect();
    assert!(displays.len() > 1 && displays.iter().all(|d| d.matches('&').count() <= 16));
    // At 5 points for each digit, 69 fill the width of a page.
    let digits = |text: &str| {
        text.matches(|c: char| c.is_ascii_digit())
            .collect::<String>()
    };
    assert!(text.lines().all(|line| digits(line).len() < 69));
    let plain = export("text", system).ok();
    assert_eq!(
        digits(&text),
        digits(plain.strip_prefix("x,y,z\n0\n").unwrap())
    );
}
