//! Systems of polynomials or of vectors: a system file, a bare list, or a basis stored as JSON.

use escalier_algebra::{
    AnyField, AnyModuleOrder, GeneratorKind, Grevlex, Order, Rationals, SystemFile,
};
use itertools::Itertools;
use serde::Deserialize;
use serde::de::IgnoredAny;

use super::json;
use super::source::Source;
use crate::dynamic::{AnyEquations, AnyIdeal, AnyRing, AnySubmodule};
use crate::front::{Error, InFile, Place, Result};

/// The engine's limit, which is checked here before a zero vector is spelt out.
const LARGEST_RANK: usize = 1 << 24;

/// The names in a list of variables such as `x,y,z`.
#[doc(hidden)]
pub fn variables(list: &str) -> Result<Vec<&str>> {
    SystemFile::parse_variables(list).map_err(|error| Error::in_text(error, list))
}

/// What the caller gives in place of a file's header. By default, that is nothing.
#[derive(Clone, Copy, Debug, Default)]
pub struct Header<'a> {
    variables: Option<&'a str>,
    field: Option<&'a AnyField>,
    parameters: Option<&'a str>,
}

impl<'a> Header<'a> {
    /// A list of `variables` such as `x,y,z`, and a `field`. Each overrides the file's if it is given.
    pub fn new(variables: Option<&'a str>, field: Option<&'a AnyField>) -> Self {
        Self {
            variables,
            field,
            parameters: None,
        }
    }

    /// Also a list of names that are to be [parameters](System::with_parameters), if it is given.
    pub fn with_parameters(self, parameters: Option<&'a str>) -> Self {
        Self { parameters, ..self }
    }

    fn parse_file<'t>(&self, text: &'t str) -> escalier_algebra::Result<SystemFile<'t>> {
        match self.field {
            Some(field) => SystemFile::parse_over(text, field.clone()),
            None => SystemFile::parse(text),
        }
    }

    fn given_variables(&self) -> Result<Option<Vec<String>>> {
        let Some(list) = self.variables else {
            return Ok(None);
        };
        let names = variables(list).map_err(|error| error.at(Place::Variables))?;
        Ok(Some(names.into_iter().map(String::from).collect()))
    }

    /// Whether `text` has a header that names a ring we lack, which the given field replaces. Its
    /// second line must not be a polynomial in the `variables` that a file without one would have.
    fn replaces_ring_of(&self, text: &str, variables: &[String]) -> bool {
        if self.field.is_none() || self.parse_file(text).is_err() {
            return false;
        }
        let Some(second_line) = text.lines().filter(|line| has_content(line)).nth(1) else {
            return true;
        };
        let names: Vec<&str> = variables.iter().map(String::as_str).collect();
        let ring = AnyRing::new(&AnyField::Rationals(Rationals), &names, Grevlex.into());
        !ring.is_ok_and(|ring| ring.parse_ideal(second_line).is_ok())
    }
}

/// A system whose field and variables are known, and whose polynomials are still text.
///
/// ```
/// use escalier::read::{Header, Source, System};
/// use escalier::{Lex, Options};
///
/// let source = Source::from_text("circle.ms", "x,y\nGF(7)\nx^2 + y^2 = 1,\nx = y");
/// let ideal = System::read(source, Header::default())?.into_ideal(Lex.into())?;
/// assert_eq!(ideal.groebner_basis(&Options::new())?.to_string(), "y^2+3,\nx+6*y");
/// # Ok::<(), escalier::front::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct System {
    field: AnyField,
    variables: Vec<String>,
    name: String,
    text: String,
    has_header: bool,
}

impl System {
    /// Reads a system file, or a basis stored as JSON. A file without a header needs the variables
    /// in `header`, and is over Q unless that gives a field.
    pub fn read(source: Source, header: Header) -> Result<Self> {
        let system = Self::read_like(source, header, None)?;
        match header.parameters {
            Some(list) => system.with_parameters(list),
            None => Ok(system),
        }
    }

    /// A list of polynomials in these `variables`, over Q unless a `field` is given. Errors call
    /// the list by this `name`.
    #[doc(hidden)]
    pub fn from_list(
        name: &str,
        list: String,
        variables: &str,
        field: Option<&AnyField>,
    ) -> Result<Self> {
        let header = Header::new(Some(variables), field);
        let variables = header.given_variables()?.unwrap_or_default();
        Self::without_header(name, list, variables, field).checked(header)
    }

    /// The same system with the names in a `list` such as `a,b` as parameters of its field. Each must be
    /// one of its variables, or occur in its polynomials.
    pub fn with_parameters(self, list: &str) -> Result<Self> {
        let names = variables(list).map_err(|error| error.at(Place::Parameters))?;
        let is_known = |name: &str| {
            self.variables.iter().any(|variable| variable == name) || self.text.contains(name)
        };
        if let Some(name) = names.iter().find(|name| !is_known(name)) {
            let fault = format!("`{name}` does not occur in {}", self.name);
            return Err(Error::Inconsistent(fault).at(Place::Parameters));
        }
        self.demote(&names)
    }

    /// Makes parameters of these `names`.
    fn demote(mut self, names: &[&str]) -> Result<Self> {
        self.field = self
            .field
            .with_parameters(names)
            .map_err(|error| Error::from(error).at(Place::Parameters))?;
        self.variables
            .retain(|variable| !names.contains(&variable.as_str()));
        if self.variables.is_empty() {
            return Err(
                Error::Inconsistent("at least one variable must remain".into())
                    .at(Place::Parameters),
            );
        }
        Ok(self)
    }

    /// This system, unless one of its variables has the name of a parameter or a generator.
    fn checked(self, header: Header) -> Result<Self> {
        if let Some(list) = header.variables {
            let names = SystemFile::parse_variables_over(list, &self.field);
            names.map_err(|error| Error::in_text(error, list).at(Place::Variables))?;
        } else if self.has_header {
            let file = SystemFile::parse_over(&self.text, self.field.clone());
            let checked = file.and_then(|file| file.check_variables());
            checked
                .map_err(|error| Error::in_text(error, &self.text))
                .in_file(&self.name)?;
        }
        Ok(self)
    }

    /// Reads a second operand, which must lie in the ring of this system. It needs no header.
    #[doc(hidden)]
    pub fn read_companion(&self, source: Source, header: Header) -> Result<Self> {
        let mut other = Self::read_like(source, header, Some(self))?;
        if let Some(list) = header.parameters {
            other = other.demote(&variables(list)?)?;
        }
        if other.field != self.field || other.variables != self.variables {
            let mismatch = escalier_algebra::Error::RingMismatch(self.describe(), other.describe());
            return Err(mismatch.into());
        }
        Ok(other)
    }

    /// The ideal that the polynomials generate, in the system's ring under `order`.
    pub fn into_ideal(self, order: Order) -> Result<AnyIdeal> {
        let ring = self.ring(order)?;
        self.into_ideal_of(&ring)
    }

    /// The same as equations, which may have denominators and square roots.
    pub fn into_equations(self, order: Order) -> Result<AnyEquations> {
        let ring = self.ring(order)?;
        ring.read_equations(&self.text, self.has_header)
            .in_file(&self.name)
    }

    /// Whether the generators are polynomials or vectors.
    pub fn generator_kind(&self) -> GeneratorKind {
        let file = self
            .has_header
            .then(|| SystemFile::parse_over(&self.text, self.field.clone()));
        match file {
            Some(Ok(file)) => file.generator_kind(),
            _ => GeneratorKind::of(&self.text),
        }
    }

    /// The submodule that the generators give as vectors, over the system's ring under `order`.
    pub fn into_submodule(
        self,
        order: Order,
        module_order: AnyModuleOrder,
    ) -> Result<AnySubmodule> {
        let ring = self.ring(order)?;
        ring.read_submodule(&self.text, self.has_header, module_order)
            .in_file(&self.name)
    }

    /// The coefficients.
    pub fn field(&self) -> &AnyField {
        &self.field
    }

    fn ring(&self, order: Order) -> Result<AnyRing> {
        let names: Vec<&str> = self.variables.iter().map(String::as_str).collect();
        AnyRing::new(&self.field, &names, Grevlex.into())
            .in_file(&self.name)?
            .with_order(order)
            .map_err(|error| error.at(Place::Order))
    }

    /// The ideal that the polynomials generate when they are read in `ring`.
    pub fn into_ideal_of(self, ring: &AnyRing) -> Result<AnyIdeal> {
        let ideal = if self.has_header {
            ring.parse_system(&self.text)
        } else {
            ring.parse_ideal(&self.text)
        };
        ideal.in_file(&self.name)
    }

    /// A file without a header takes its ring from `header`, or else from the system `like` it.
    fn read_like(mut source: Source, header: Header, like: Option<&Self>) -> Result<Self> {
        let text = read_text(&mut source)?;
        let name = source.name();
        let variables = match (header.given_variables(), like) {
            (Ok(None), None) => return Self::with_header(name, text, header),
            (Ok(None), Some(like)) => Ok(like.variables.clone()),
            (given, _) => given.map(Option::unwrap_or_default),
        };
        let names = variables.as_deref().unwrap_or_default();
        if SystemFile::has_header(&text) || header.replaces_ring_of(&text, names) {
            return Self::with_header(name, text, header);
        }
        let field = header.field.or(like.map(|like| &like.field));
        // The field of the other system may have parameters that are among the given variables.
        let system = Self::without_header(name, text, variables?, field);
        if like.is_some() {
            Ok(system)
        } else {
            system.checked(header)
        }
    }

    fn with_header(name: &str, text: String, header: Header) -> Result<Self> {
        let file = header.parse_file(&text).map_err(|error| {
            let error = Error::in_text(error, &text).in_file(name);
            if error.is_limit() || SystemFile::has_header(&text) {
                error
            } else {
                Error::NoHeader(Box::new(error))
            }
        })?;
        let variables = match header.given_variables()? {
            Some(variables) => variables,
            None => file.variables().map(String::from).collect(),
        };
        let system = Self {
            field: file.field().clone(),
            variables,
            name: name.into(),
            text,
            has_header: true,
        };
        // A basis over parameters is read with the same arguments as the system that it came from.
        if header.parameters.is_some() {
            Ok(system)
        } else {
            system.checked(header)
        }
    }

    fn without_header(
        name: &str,
        text: String,
        variables: Vec<String>,
        field: Option<&AnyField>,
    ) -> Self {
        Self {
            field: field.cloned().unwrap_or(AnyField::Rationals(Rationals)),
            variables,
            name: name.into(),
            text,
            has_header: false,
        }
    }

    fn describe(&self) -> String {
        let variables = self.variables.join(",");
        format!("{}[{variables}] in {}", self.field.name(), self.name)
    }
}

/// The text of `source`, or of the system file that says the same if it holds a basis as JSON.
fn read_text(source: &mut Source) -> Result<String> {
    let mut text = source.read_all()?;
    if json::is_object(&text) {
        text = stored_as_text(&text).in_file(source.name())?;
    }
    if text.trim().is_empty() {
        return Err(Error::Malformed("the file is empty".into()).in_file(source.name()));
    }
    if repeats_header(&text) {
        return Err(several_systems().in_file(source.name()));
    }
    Ok(text)
}

/// Whether the header of `text` stands again after an empty line, as it does between components.
fn repeats_header(text: &str) -> bool {
    fn first_two_lines(text: &str) -> Vec<&str> {
        text.lines()
            .map(str::trim)
            .filter(|line| has_content(line))
            .take(2)
            .collect()
    }
    let header = first_two_lines(text);
    let mut headers = text
        .split("\n\n")
        .filter(|part| first_two_lines(part) == header);
    headers.nth(1).is_some() && SystemFile::has_header(text)
}

fn has_content(line: &str) -> bool {
    !line.trim().is_empty() && !line.trim().starts_with('#')
}

fn several_systems() -> Error {
    Error::Malformed(
        "this is a list of systems, such as the components of an ideal; give one of them".into(),
    )
}

fn stored_as_text(json: &str) -> Result<String> {
    #[derive(Deserialize)]
    struct Ring {
        variables: Vec<String>,
        field: String,
        /// Only vectors have one.
        rank: Option<usize>,
        components: Option<IgnoredAny>,
    }

    #[derive(Deserialize)]
    struct Stored<T> {
        #[serde(alias = "universal_basis", alias = "recurrences", alias = "syzygies")]
        basis: Vec<T>,
    }

    let Ring {
        variables,
        field,
        rank,
        components,
    } = json::read(json)?;
    if components.is_some() {
        return Err(several_systems());
    }
    let body = match rank {
        None => json::read::<Stored<String>>(json)?.basis.join(",\n"),
        Some(rank) => {
            let mut vectors = json::read::<Stored<Vec<String>>>(json)?.basis;
            if vectors.iter().any(|vector| vector.len() != rank) {
                return Err(Error::Inconsistent(format!(
                    "a vector does not have the length {rank} that the rank gives"
                )));
            }
            if vectors.is_empty() && rank > LARGEST_RANK {
                return Err(Error::TooLarge(format!(
                    "the rank {rank} is over the limit of 2^24"
                )));
            } else if vectors.is_empty() {
                vectors.push(vec!["0".into(); rank]);
            }
            // The outer brackets mark even a single vector as one.
            format!(
                "[[{}]]",
                vectors
                    .iter()
                    .map(|entries| entries.join(", "))
                    .join("],\n[")
            )
        }
    };
    Ok(format!("{}\n{field}\n{body}", variables.join(",")))
}
