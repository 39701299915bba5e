//! A code, from its name and the settings that go with it.

mod from_table;
mod symbols;

use std::path::Path;

use escalier_algebra::{FiniteField, GaloisField, Lex, Options, PolynomialRing, Ring};
use escalier_coding::{Code, CodeName, Roots};

use self::from_table::TableCode;
use self::symbols::{spell_out_symbols, symbol};
use super::Source;
use crate::front::{Error, InFile, Place, Result};

/// What a user gives to choose a code. Some names end in a file, which holds the code's *table*: a matrix, or a
/// row of points above an optional row of multipliers.
///
/// ```
/// use escalier::Options;
/// use escalier::read::CodeDescription;
///
/// let mut description = CodeDescription::new("grs:2,the points");
/// description.field = Some("GF(5)".parse()?);
/// description.table = Some(vec![vec![0, 1, 2, 3]]);
/// let code = description.build(&|note| eprintln!("{note}"), &Options::new())?;
/// assert_eq!(code.encode(&[1, 1])?, [1, 2, 3, 4]);
/// # Ok::<(), escalier::front::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct CodeDescription {
    /// A name such as `rs:255,223` or `generator:FILE`.
    pub name: String,
    /// The alphabet.
    pub field: Option<GaloisField>,
    /// The field of a cyclic code's roots, or of the points of an alternant code.
    pub splitting_field: Option<GaloisField>,
    /// The roots of a Reed–Solomon or BCH code start at the primitive element to this power.
    pub first_root: u64,
    /// That primitive element, as a symbol or as an expression such as `a^11`.
    pub primitive: Option<String>,
    /// The length to which a cyclic code is shortened.
    pub length: Option<usize>,
    /// The table. If it is given, the file in the name serves only as a label in messages.
    pub table: Option<Vec<Vec<u64>>>,
}

impl CodeDescription {
    /// The code of this `name`, with the usual settings.
    pub fn new(name: &str) -> Self {
        Self {
            name: name.into(),
            field: None,
            splitting_field: None,
            first_root: 1,
            primitive: None,
            length: None,
            table: None,
        }
    }

    /// The file that the name ends in, if it has one.
    #[doc(hidden)]
    pub fn file(&self) -> Result<Option<&Path>> {
        Ok(TableCode::new(self)?.map(|code| Path::new(code.path)))
    }

    /// Takes the table from `source`, which holds the contents of that file.
    #[doc(hidden)]
    pub fn read_table(&mut self, source: Source) -> Result<()> {
        self.table = TableCode::new(self)?
            .map(|code| code.read(source))
            .transpose()?;
        Ok(())
    }

    /// The code. Where the description has more than one reading, `note` is told which was taken.
    pub fn build(&self, note: &dyn Fn(&str), options: &Options) -> Result<Code> {
        let code = match (TableCode::new(self)?, &self.table) {
            (Some(code), Some(rows)) => code.build(rows, note, options)?,
            (Some(code), None) => {
                code.build(&code.read(Source::open(code.path)?)?, note, options)?
            }
            (None, Some(_)) => {
                return Err(Error::Inconsistent(format!("{} takes no table", self.name)));
            }
            (None, None) => self.named(self.roots(note)?, note)?,
        };
        self.note_shortening(&code, note);
        let shortened = match (code, self.length) {
            (code, None) => return Ok(code),
            (Code::Cyclic(code), Some(length)) => code.shortened(length).map_err(Error::from),
            _ => Err(Error::Unsupported(
                "only a cyclic code can be shortened".into(),
            )),
        };
        shortened
            .map(Code::Cyclic)
            .map_err(|error| error.at(Place::Length))
    }

    /// The name, with whatever else tells this code from others. Stored error rates are labelled by it.
    pub fn label(&self) -> String {
        let mut label = self.name.clone();
        if let Some(field) = &self.field {
            label += &format!(" over {}", field.name());
        }
        if let Some(field) = &self.splitting_field {
            label += &format!(" split in {}", field.name());
        }
        if self.first_root != 1 {
            label += &format!(" first root {}", self.first_root);
        }
        if let Some(primitive) = &self.primitive {
            label += &format!(" primitive {primitive}");
        }
        if let Some(length) = self.length {
            label += &format!(" length {length}");
        }
        label
    }

    /// The name, with any symbols in a generator polynomial spelt out. A prime field needs none of that.
    fn spelt_name(&self, note: &dyn Fn(&str)) -> Result<String> {
        match (self.name.split_once(','), &self.field) {
            (Some((head, generator)), Some(field))
                if head.starts_with("cyclic:") && field.degree() > 1 =>
            {
                let generator = spell_out_symbols(generator, field, note)
                    .in_file("the generator polynomial")?;
                Ok(format!("{head},{generator}"))
            }
            _ => Ok(self.name.clone()),
        }
    }

    fn named(&self, roots: Roots, note: &dyn Fn(&str)) -> Result<Code> {
        let mut name = CodeName::new(&self.spelt_name(note)?).with_roots(roots);
        if let Some(field) = &self.field {
            name = name.with_field(field.clone());
        }
        if let Some(field) = &self.splitting_field {
            name = name.with_splitting_field(field.clone());
        }
        Ok(name.build()?)
    }

    fn roots(&self, note: &dyn Fn(&str)) -> Result<Roots> {
        let roots = Roots::new().with_first(self.first_root);
        let Some(text) = &self.primitive else {
            return Ok(roots);
        };
        if let Some(symbol) = symbol(text) {
            return Ok(roots.with_primitive(symbol));
        }
        // An expression lies in the field of the roots, which the code with the usual roots gives.
        let usual = self.named(roots, note)?;
        let (field, _) = usual.as_cyclic()?.root_of_unity()?;
        let constants = PolynomialRing::numbered(field.clone(), "x", 0, Lex)?;
        let value = constants
            .parse(text)
            .and_then(|constant| constant.evaluate(&[]));
        let primitive = value.map_err(|error| Error::from(error).at(Place::Primitive))?;
        Ok(roots.with_primitive(primitive))
    }

    /// Says which code `bch:N,K` was taken for, if it is not cyclic.
    fn note_shortening(&self, code: &Code, note: &dyn Fn(&str)) {
        if let Code::Cyclic(code) = code
            && self.name.starts_with("bch:")
            && code.period() > code.length()
            && let Ok(distance) = code.designed_distance()
        {
            note(&format!(
                "{} is read as bch:{},{} shortened, which is designed for t = {}",
                self.name,
                code.period(),
                code.dimension() + code.period() - code.length(),
                (distance - 1) / 2
            ));
        }
    }
}
