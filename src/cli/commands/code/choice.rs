//! The arguments that name a code.

use clap::Args;
use escalier::coding::{Code, CodeName, Roots};
use escalier::{GaloisField, Lex, Options, PolynomialRing, Ring};

use super::from_file::{self, Fields};
use crate::cli::failure::At;
use crate::cli::{Failure, Result, progress};

#[derive(Args)]
pub struct CodeArgs {
    /// golay23, golay24, golay11, repetition:N, hamming:M, rm:R,M, bch:N,K, bch:m=M,t=T, qr:N, rs:N,K,
    /// hermitian:Q,K, cyclic:N,POLY, zeros:N,I,J,…, generator:FILE, parity:FILE, grs:K,FILE,
    /// alternant:R,FILE or goppa:POLY,FILE
    #[arg(value_name = "CODE")]
    pub name: String,
    /// The alphabet, such as 3 or GF(2^8) [default: GF(2), or what the code implies]
    #[arg(long, value_name = "F")]
    field: Option<GaloisField>,
    /// The field of a cyclic code's roots or of a Goppa code's points, such as 'GF(2^13, 0x201b)'
    #[arg(long, value_name = "F")]
    splitting_field: Option<GaloisField>,
    /// The roots of a Reed–Solomon or BCH code start at the primitive element to this power
    #[arg(long, value_name = "C", default_value = "1")]
    first_root: u64,
    /// That primitive element, as a symbol or as an expression such as a^11
    #[arg(long, value_name = "A")]
    primitive: Option<String>,
    /// Shorten a cyclic code to this length
    #[arg(long, value_name = "N")]
    length: Option<usize>,
}

impl CodeArgs {
    pub fn load(&self, options: &Options) -> Result<Code> {
        let roots = Roots::new().with_first(self.first_root);
        let code = match self.name.split_once(':') {
            Some((family, parameters)) if from_file::FAMILIES.contains(&family) => {
                if roots != Roots::new() || self.primitive.is_some() {
                    return Err(Failure::input(
                        "only bch and rs codes take a first root or a primitive element",
                    ));
                }
                let fields = Fields {
                    alphabet: self.field.as_ref(),
                    splitting: self.splitting_field.as_ref(),
                };
                from_file::load(family, parameters, fields, options)?
            }
            _ => self.named(self.with_primitive(roots)?)?,
        };
        self.note_shortening(&code);
        match (code, self.length) {
            (code, None) => Ok(code),
            (Code::Cyclic(code), Some(length)) => {
                Ok(Code::Cyclic(code.shortened(length).at("--length")?))
            }
            _ => Err(Failure::input("--length shortens cyclic codes only")),
        }
    }

    fn named(&self, roots: Roots) -> Result<Code> {
        let mut name = CodeName::new(&self.name).with_roots(roots);
        if let Some(field) = &self.field {
            name = name.with_field(field.clone());
        }
        if let Some(field) = &self.splitting_field {
            name = name.with_splitting_field(field.clone());
        }
        Ok(name.build()?)
    }

    /// Says which code `bch:N,K` was taken for, if it is not cyclic.
    fn note_shortening(&self, code: &Code) {
        if let Code::Cyclic(code) = code
            && self.name.starts_with("bch:")
            && code.period() > code.length()
            && let Ok(distance) = code.designed_distance()
        {
            progress::note(format_args!(
                "note: {} is read as bch:{},{} shortened, which is designed for t = {}",
                self.name,
                code.period(),
                code.dimension() + code.period() - code.length(),
                (distance - 1) / 2
            ));
        }
    }

    fn with_primitive(&self, roots: Roots) -> Result<Roots> {
        let Some(text) = &self.primitive else {
            return Ok(roots);
        };
        if let Some(symbol) = from_file::symbol(text) {
            return Ok(roots.with_primitive(symbol));
        }
        // An expression lies in the field of the roots, which the code with the usual roots gives.
        let usual = self.named(roots)?;
        let (field, _) = usual.as_cyclic()?.root_of_unity()?;
        let constants = PolynomialRing::numbered(field.clone(), "x", 0, Lex)?;
        let constant = constants.parse(text).at("--primitive")?;
        Ok(roots.with_primitive(constant.evaluate(&[]).at("--primitive")?))
    }

    /// What to look at if no word decodes, for codes that programs set up in different ways.
    pub fn convention_hint(&self) -> Option<&'static str> {
        match self.name.split_once(':')?.0 {
            "rs" => Some(
                "note: no word decodes. Programs differ in their default field and roots, so if \
                 another one encoded these words, give its modulus as in --field 'GF(2^6, a^6+a+1)', \
                 and its roots with --first-root and --primitive. `code identify` finds them from a few \
                 undamaged words",
            ),
            "bch" => Some(
                "note: no word decodes. Programs differ in their default roots, so if another one \
                 encoded these words, see --splitting-field, --first-root and --primitive, or give its \
                 generator polynomial as cyclic:N,POLY. `code identify` finds them from a few undamaged words",
            ),
            _ => None,
        }
    }

    /// The name with whatever else tells this code from others.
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
}
