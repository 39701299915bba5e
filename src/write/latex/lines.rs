//! Breaking a formula into lines. Widths are generous estimates in points, at a type size of 10.

/// The standard classes have 345 points. The rest is left for the indent and the marks at a break.
const LINE_WIDTH: f64 = 300.0;

pub(super) const DIGIT_WIDTH: f64 = 5.0;
const SIGN_WIDTH: f64 = 13.0;

/// The size of an exponent or an index, next to that of its base.
pub(super) const SCRIPT_SCALE: f64 = 0.85;

/// How a piece follows the one before it.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Joint {
    /// It starts with its own operator.
    Operator,
    /// It multiplies what comes before.
    Factor,
    /// It goes on with the same number.
    Digits,
}

/// A part of a formula that stays on one line.
#[derive(Clone)]
pub(super) struct Piece {
    pub(super) text: String,
    pub(super) width: f64,
    pub(super) joint: Joint,
}

impl Piece {
    pub(super) fn factor(text: String, width: f64) -> Self {
        Self {
            text,
            width,
            joint: Joint::Factor,
        }
    }

    pub(super) fn zero() -> Self {
        Self::factor("0".into(), DIGIT_WIDTH)
    }

    pub(super) fn put_sign(&mut self, operator: char) {
        self.text = format!("{operator} {}", self.text);
        self.width += SIGN_WIDTH;
        self.joint = Joint::Operator;
    }
}

/// The `pieces` and then the `ending`. A line breaks before an operator where it can. A product
/// that goes on starts the next line with a dot, and a number that goes on ends in a backslash.
pub(super) fn break_into_lines(pieces: Vec<Piece>, ending: &str) -> Vec<String> {
    let mut lines = Vec::new();
    let mut line = String::new();
    let mut used = 0.0;
    for term in pieces.chunk_by(|_, next| next.joint != Joint::Operator) {
        let term_width: f64 = term.iter().map(|piece| piece.width).sum();
        for (index, piece) in term.iter().enumerate() {
            let needed = if index == 0 { term_width } else { piece.width };
            if !line.is_empty() && used + needed > LINE_WIDTH {
                let (end, start) = match piece.joint {
                    Joint::Operator => ("", "\\quad "),
                    Joint::Factor => ("", "\\quad \\cdot "),
                    Joint::Digits => ("\\backslash", "\\quad "),
                };
                lines.push(std::mem::replace(&mut line, start.into()) + end);
                used = 0.0;
            } else if !line.is_empty() && piece.joint != Joint::Digits {
                line.push(' ');
            }
            line.push_str(&piece.text);
            used += piece.width;
        }
    }
    lines.push(line + ending);
    lines
}
