//! Polynomials in LaTeX.

use escalier::{Field, Polynomial};
use itertools::Itertools;

const GREEK: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi o pi rho varsigma sigma tau upsilon phi chi psi omega";

/// A name as letters with a subscript, and nothing that LaTeX would obey.
fn latex_name(name: &str) -> String {
    let escape = |text: &str| -> String {
        let spell =
            |c: char| match (c, GREEK.split(' ').nth((c as usize).wrapping_sub('α' as usize))) {
                (_, Some("o")) => "o".into(),
                (_, Some(letter)) => format!("{{\\{letter}}}"),
                ('_' | '{' | '}', _) => format!("\\{c}"),
                ('₀'..='₉', _) => (c as u32 - '₀' as u32).to_string(),
                _ => c.to_string(),
            };
        text.chars().map(spell).collect()
    };
    let (stem, index) = name.split_at(
        name.find(|c: char| !c.is_alphabetic() && c != '\'')
            .filter(|&at| at > 0)
            .unwrap_or(name.len()),
    );
    let stem = if stem.chars().count() > 1 {
        format!("\\mathit{{{}}}", escape(stem))
    } else {
        escape(stem)
    };
    match index.trim_matches(|c| "_[](){}".contains(c)) {
        "" => stem + &escape(index),
        index => format!("{stem}_{{{}}}", escape(&index.replace('_', ","))),
    }
}

pub fn latex<F: Field>(f: &Polynomial<F>) -> String {
    let ring = f.ring();
    let terms = f.terms().iter().enumerate().map(|(place, (monomial, c))| {
        let text = ring.base().format(c);
        let (sign, size) = text
            .strip_prefix('-')
            .map_or((if place == 0 { "" } else { " + " }, &*text), |size| (" - ", size));
        let coefficient = match (size.split_once('/'), ring.base().generator()) {
            _ if size == "1" && !monomial.is_one() => None,
            (Some((numerator, denominator)), _) => {
                Some(format!("\\frac{{{numerator}}}{{{denominator}}}"))
            }
            (_, Some((generator, _))) => {
                let power = |term: &str| {
                    term.split_once('^')
                        .map_or(term.into(), |(base, exponent)| format!("{base}^{{{exponent}}}"))
                };
                let sum = size
                    .split('+')
                    .map(power)
                    .join("+")
                    .replace('*', " ")
                    .replace(generator, &latex_name(generator));
                Some(if size.contains('+') { format!("({sum})") } else { sum })
            }
            _ => Some(size.into()),
        };
        let used = ring.names().zip(monomial.iter()).filter(|(_, exponent)| **exponent > 0);
        let powers = used.map(|(name, &e)| {
            if e == 1 { latex_name(name) } else { format!("{}^{{{e}}}", latex_name(name)) }
        });
        format!("{sign}{}", coefficient.into_iter().chain(powers).format(" "))
    });
    terms.collect()
}
