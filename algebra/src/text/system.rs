//! System files: a line of variables, a line naming the field, then the polynomials.

use std::ops::Range;

use hashbrown::HashSet;

use super::AnyField;
use super::fields::galois_arguments;
use super::lexer::{Kind, excerpt, is_digits, token_at, tokens};
use super::parser::Parser;
use super::ring_names::names_a_ring;
use super::written::Written;
use crate::error::{ParseError, Result};
use crate::polynomial::{Polynomial, PolynomialRing};
use crate::ring::{Ring, Units};

/// A system file whose header has been read. The polynomials are read once the ring is chosen.
///
/// ```
/// # use escalier_algebra as escalier;
/// use escalier::{AnyField, Field, Lex, PolynomialRing, Result, SystemFile};
///
/// fn basis<F: Field>(file: &SystemFile, field: &F) -> Result<String> {
///     let ring = PolynomialRing::new(field.clone(), file.variables(), Lex)?;
///     Ok(ring.ideal(file.polynomials(&ring)?)?.groebner_basis()?.to_string())
/// }
///
/// let file = SystemFile::parse("x,y\n7\nx^2+y,\nx*y = 1")?;
/// let text = match file.field() {
///     AnyField::Rationals(field) => basis(&file, field)?,
///     AnyField::Galois(field) => basis(&file, field)?,
///     other => format!("{} is not expected", other.name()),
/// };
/// assert_eq!(text, "y^3+1,\nx+y^2");
/// # Ok::<(), escalier::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct SystemFile<'a> {
    pub(crate) text: &'a str,
    variables: Vec<&'a str>,
    /// Where the variables are listed.
    declaration: Range<usize>,
    field: AnyField,
    /// The offset at which the polynomials start.
    pub(crate) body: usize,
}

/// Where the parts of a system file are.
struct Layout {
    variables: Range<usize>,
    field: Range<usize>,
    /// The offset at which the polynomials start.
    body: usize,
}

impl Layout {
    fn of(text: &str) -> Self {
        let first_line = line_at(text, 0);
        let leading_comments = &text[..first_line.start];
        let after = |label: &str| Some(line_at(text, leading_comments.find(label)? + label.len()));
        if let Some(variables) = after("#variable order:")
            && let Some(field) = after("#field characteristic:")
        {
            return Self {
                variables,
                field,
                body: 0,
            };
        }
        let field = line_at(text, first_line.end);
        Self {
            variables: first_line,
            body: field.end,
            field,
        }
    }

    /// The line that names the field, without any punctuation at its end.
    fn field_name<'a>(&self, text: &'a str) -> &'a str {
        let line = text[self.field.clone()].trim_end();
        line.trim_end_matches([',', ';'])
    }
}

/// The span from the first token at or after `position` to the end of its line, or to a comment.
fn line_at(text: &str, position: usize) -> Range<usize> {
    let start = token_at(text, position).start;
    match text[start..].find(['\n', '#']) {
        Some(length) => start..start + length,
        None => start..text.len(),
    }
}

/// Reads the distinct names in this `span` of `text`, of which there must be at least one.
fn variables_in(text: &str, span: Range<usize>) -> Result<Vec<&str>> {
    const EXPECTED: &str = "expected a list of variables such as `x,y,z`";
    let mut names = Vec::new();
    let mut seen = HashSet::new();
    for token in tokens(&text[..span.end], span.start) {
        let refuse = |fault: String| Err(ParseError::at(text, token.start, fault).into());
        match token.kind {
            Kind::Separator => {}
            Kind::Word if seen.insert(token.text) => names.push(token.text),
            Kind::Word => {
                let name = excerpt(token.text);
                return refuse(format!("the variable `{name}` is declared twice"));
            }
            _ => return refuse(format!("{EXPECTED}, found `{}`", excerpt(token.text))),
        }
    }
    if names.is_empty() {
        return Err(ParseError::at(text, span.start, EXPECTED).into());
    }
    Ok(names)
}

/// Fails at the first of the variables in this `span` of `text` that is also a symbol of the `field`.
fn check_distinct(text: &str, span: Range<usize>, field: &AnyField) -> Result<()> {
    let symbols = field.symbols();
    let mut names = tokens(&text[..span.end], span.start);
    let Some(token) = names.find(|token| symbols.contains(&token.text)) else {
        return Ok(());
    };
    let name = excerpt(token.text);
    let fault = match field {
        AnyField::Functions(_) => format!(
            "`{name}` is both a variable and a parameter of {}",
            excerpt(&field.name())
        ),
        _ => format!("the variable `{name}` is already the name of the field's generator"),
    };
    Err(ParseError::at(text, token.start, fault).into())
}

/// How the names of rings begin that cannot be mistaken for polynomials.
const RING_PREFIXES: [&str; 4] = ["GF(", "QQ(", "QQ[", "ZZ/"];

impl<'a> SystemFile<'a> {
    /// Reads the header of `text`. The comments that msolve puts above a basis serve as one too.
    pub fn parse(text: &'a str) -> Result<Self> {
        Self::with_field(text, |name, _| name.parse())
    }

    /// Reads the header, with `field` in place of the one that it names. The header may then name an
    /// unsupported ring, such as `RR`. A line that could be a polynomial is still an error.
    pub fn parse_over(text: &'a str, field: AnyField) -> Result<Self> {
        Self::with_field(text, |name, variables| {
            if !names_a_ring(name, variables) {
                name.parse::<AnyField>()?;
            }
            Ok(field)
        })
    }

    fn with_field(
        text: &'a str,
        read_field: impl FnOnce(&str, &[&str]) -> Result<AnyField>,
    ) -> Result<Self> {
        let layout = Layout::of(text);
        let variables = variables_in(text, layout.variables.clone())?;
        if layout.field.is_empty() {
            let fault = "a line naming the field should follow";
            return Err(ParseError::at(text, layout.variables.end, fault).into());
        }
        let field = read_field(layout.field_name(text), &variables)
            .map_err(|error| ParseError::at(text, layout.field.start, error))?;
        Ok(Self {
            text,
            variables,
            declaration: layout.variables,
            field,
            body: layout.body,
        })
    }

    /// Whether `text` begins with a list of names and a line that looks like a field's name.
    pub fn has_header(text: &str) -> bool {
        let layout = Layout::of(text);
        let field = layout.field_name(text);
        variables_in(text, layout.variables).is_ok()
            && (is_digits(field)
                || RING_PREFIXES.iter().any(|prefix| field.starts_with(prefix))
                || field.parse::<AnyField>().is_ok())
    }

    /// Reads a list of variable names, separated by commas or spaces.
    pub fn parse_variables(text: &str) -> Result<Vec<&str>> {
        variables_in(text, 0..text.len())
    }

    /// The same, where a name must not be a [symbol](AnyField::symbols) of the `field`.
    #[doc(hidden)]
    pub fn parse_variables_over<'t>(text: &'t str, field: &AnyField) -> Result<Vec<&'t str>> {
        check_distinct(text, 0..text.len(), field)?;
        Self::parse_variables(text)
    }

    /// Fails at the first variable of the header that is also a [symbol](AnyField::symbols) of its field.
    #[doc(hidden)]
    pub fn check_variables(&self) -> Result<()> {
        check_distinct(self.text, self.declaration.clone(), &self.field)
    }

    /// The variables, largest first.
    pub fn variables(&self) -> impl ExactSizeIterator<Item = &'a str> + Clone {
        self.variables.iter().copied()
    }

    /// The field that the header names.
    pub fn field(&self) -> &AnyField {
        &self.field
    }

    /// The polynomials, read in `ring`, whose field and variables override those of the header.
    pub fn polynomials<R: Units>(&self, ring: &PolynomialRing<R>) -> Result<Vec<Polynomial<R>>> {
        Parser::new(ring, self.text, self.body).list()
    }

    pub(crate) fn written<R: Units>(&self, ring: &PolynomialRing<R>) -> Result<Written<R>> {
        Written::read(ring, self.text, self.body)
    }
}

impl<R: Ring> PolynomialRing<R> {
    /// The two header lines of a system file for this ring, each with its line break.
    pub fn system_header(&self) -> String {
        let name = self.base().name();
        // Q and the prime fields are written as their characteristic, which msolve reads too.
        let field = match galois_arguments(&name) {
            Some(prime) if is_digits(prime) => prime,
            _ if name == "QQ" => "0",
            _ => &name,
        };
        format!("{}\n{field}\n", self.names().collect::<Vec<_>>().join(","))
    }
}
