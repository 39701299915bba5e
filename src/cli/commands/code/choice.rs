//! The arguments that name a code.

use clap::Args;
use escalier::coding::Code;
use escalier::read::CodeDescription;
use escalier::{GaloisField, Options};

use crate::cli::{Result, input};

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
    pub fn description(&self) -> CodeDescription {
        let mut description = CodeDescription::new(&self.name);
        description.field = self.field.clone();
        description.splitting_field = self.splitting_field.clone();
        description.first_root = self.first_root;
        description.primitive = self.primitive.clone();
        description.length = self.length;
        description
    }

    pub fn load(&self, options: &Options) -> Result<Code> {
        let mut description = self.description();
        if let Some(path) = description.file()? {
            let source = input::open(path)?;
            description.read_table(source)?;
        }
        Ok(description.build(&input::note, options)?)
    }

    /// What to look at if no word decodes, for codes that programs set up in different ways.
    pub fn convention_hint(&self) -> Option<&'static str> {
        match self.name.split_once(':')?.0 {
            "rs" => Some(
                "note: no word decodes. They may have too many errors or erasures. \
                 But programs also differ in their default field and roots, so if \
                 another one encoded these words, give its modulus as in --field 'GF(2^6, a^6+a+1)', \
                 and its roots with --first-root and --primitive. `code identify` finds them from a few \
                 undamaged words",
            ),
            "bch" => Some(
                "note: no word decodes. They may have too many errors or erasures. \
                 But programs also differ in their default roots, so if another one \
                 encoded these words, see --splitting-field, --first-root and --primitive, or give its \
                 generator polynomial as cyclic:N,POLY. `code identify` finds them from a few undamaged words",
            ),
            _ => None,
        }
    }
}
