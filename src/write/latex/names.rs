//! The names of variables in LaTeX, as letters with a subscript.
//!
//! Only commands that pdflatex knows are used, and no character of a name can act as a command.

use std::collections::{HashMap, HashSet};

use itertools::Itertools;
use unicode_normalization::UnicodeNormalization;

use super::lines::{DIGIT_WIDTH, Piece, SCRIPT_SCALE};

/// Each letter is followed by its command.
const LETTERS: &str = "αalpha βbeta γgamma δdelta εepsilon ζzeta ηeta θtheta ιiota κkappa λlambda \
    μmu νnu ξxi πpi ρrho ςvarsigma σsigma τtau υupsilon φphi χchi ψpsi ωomega ϑvartheta ϖvarpi \
    ϱvarrho ΓGamma ΔDelta ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΥUpsilon ΦPhi ΨPsi ΩOmega ℓell ℏhbar \
    ℵaleph ıimath";

/// Greek letters that have no command, each followed by the Latin letter that it is set as.
const LOOK_ALIKES: &str = "ΑA ΒB ΕE ΖZ ΗH ΙI ΚK ΜM ΝN ΟO ΡP ΤT ΧX οo";

/// Each combining mark is followed by its command.
const ACCENTS: &str = "\u{300}grave \u{301}acute \u{302}hat \u{303}tilde \u{304}bar \u{306}breve \
    \u{307}dot \u{308}ddot \u{30a}mathring \u{30c}check";

/// A wider name would not leave room on its line.
const WIDEST_NAME: f64 = 200.0;

/// The widths in points of most small letters, of `M` and `W`, and of all other characters.
const SMALL_LETTER_WIDTH: f64 = 6.5;
const WIDEST_LETTER_WIDTH: f64 = 11.0;
const OTHER_WIDTH: f64 = 9.2;

/// The characters that part a name from its indices, as in `x_1` and `x[1]`.
const INDEX_MARKS: [char; 7] = ['_', '[', ']', '(', ')', '{', '}'];

/// The names of one ring, no two of which look the same.
pub(super) struct Names<'a> {
    spellings: HashMap<&'a str, Piece>,
    /// What each stand-in stands for.
    pub(super) legend: Vec<String>,
}

impl<'a> Names<'a> {
    /// A name that cannot be set, or that would look like an earlier one, gets a stand-in.
    pub(super) fn new(names: impl Iterator<Item = &'a str>) -> Self {
        let mut spellings = HashMap::new();
        let mut legend = Vec::new();
        let mut taken = HashSet::new();
        for (number, name) in (1..).zip(names) {
            let own = spell_name(name)
                .filter(|piece| piece.width <= WIDEST_NAME && taken.insert(piece.text.clone()));
            let piece = own.unwrap_or_else(|| {
                let stand_in = format!("\\mathsf{{v}}_{{{number}}}");
                legend.push(format!("{stand_in} is {name}"));
                Piece::factor(stand_in, width(&format!("v{number}")))
            });
            spellings.insert(name, piece);
        }
        Self { spellings, legend }
    }

    pub(super) fn of(&self, name: &str) -> &Piece {
        &self.spellings[name]
    }
}

fn look_up(table: &'static str, c: char) -> Option<&'static str> {
    table.split(' ').find_map(|entry| entry.strip_prefix(c))
}

fn spell_name(name: &str) -> Option<Piece> {
    let radicand = name
        .strip_prefix("sqrt(")
        .and_then(|rest| rest.strip_suffix(')'));
    if let Some(digits) = radicand.filter(|digits| digits.bytes().all(|c| c.is_ascii_digit())) {
        return Some(Piece::factor(
            format!("\\sqrt{{{digits}}}"),
            OTHER_WIDTH + width(digits),
        ));
    }
    let ends_stem = |c: char| !c.is_alphabetic() && c != '\'';
    let stem_end = name.find(ends_stem).filter(|&at| at > 0);
    let (stem, rest) = name.split_at(stem_end.unwrap_or(name.len()));
    let index = rest
        .split(INDEX_MARKS)
        .filter(|part| !part.is_empty())
        .join(",");
    let mut text = spell(stem)?;
    if stem.trim_end_matches('\'').chars().count() > 1 {
        text = format!("\\mathit{{{text}}}");
    } else if stem.ends_with('\'') {
        // A prime is an exponent, and a letter can have only one.
        text = format!("{{{text}}}");
    }
    if index.is_empty() {
        return Some(Piece::factor(text + &spell(rest)?, width(name)));
    }
    let width = width(stem) + SCRIPT_SCALE * width(&index);
    let subscript = spell(&index)?;
    Some(Piece::factor(format!("{text}_{{{subscript}}}"), width))
}

fn spell(text: &str) -> Option<String> {
    text.chars().map(spell_letter).collect()
}

fn spell_letter(c: char) -> Option<String> {
    if let Some(command) = look_up(LETTERS, c) {
        return Some(format!("{{\\{command}}}"));
    }
    if let Some(latin) = look_up(LOOK_ALIKES, c) {
        return Some(latin.into());
    }
    if "_{}".contains(c) {
        return Some(format!("\\{c}"));
    }
    if c.is_ascii() {
        return Some(c.into());
    }
    // Styled letters and subscript digits become plain ones, and accents come apart from letters.
    let mut parts = [c].into_iter().nfkd();
    let base = parts.next()?;
    if base == c || !base.is_alphanumeric() {
        return None;
    }
    let mut text = spell_letter(base)?;
    for mark in parts {
        text = format!("\\{}{{{text}}}", look_up(ACCENTS, mark)?);
    }
    Some(text)
}

fn width(text: &str) -> f64 {
    let of_letter = |c: char| match c {
        '0'..='9' | ',' | '\'' => DIGIT_WIDTH,
        'a'..='z' if c != 'm' && c != 'w' => SMALL_LETTER_WIDTH,
        'M' | 'W' => WIDEST_LETTER_WIDTH,
        _ => OTHER_WIDTH,
    };
    text.chars().map(of_letter).sum()
}
