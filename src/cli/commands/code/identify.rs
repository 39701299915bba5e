//! `code identify` prints the arguments that describe the code of some words.

use std::io::Read;
use std::path::PathBuf;

use clap::Args;
use escalier::coding::{Candidate, identify, identify_packed};
use escalier::read::{self, Words};
use escalier::{FiniteField, GaloisField, Options, Ring};
use itertools::Itertools;
use serde_json::{Value, json};

use crate::cli::failure::At;
use crate::cli::format::PlainFormat;
use crate::cli::{Failure, Result, Session, input, progress};

/// Symbols of an unknown field are read as residues modulo this prime.
const LARGE_PRIME: u64 = (1 << 31) - 1;

/// Of a file of raw bytes, this many different blocks are used.
const MOST_BLOCKS: usize = 64;

/// With more candidates than this, the words say too little for the list to help.
const MOST_LISTED: usize = 20;

#[derive(Args)]
pub struct Identify {
    /// A few undamaged codewords, one a line [default: standard input]
    #[arg(default_value = "-", hide_default_value = true)]
    file: PathBuf,
    /// The alphabet, if it is known; other moduli of a GF(2^m) are tried too
    #[arg(long, value_name = "F")]
    field: Option<GaloisField>,
    /// Read the words in hexadecimal
    #[arg(long, conflicts_with = "bytes")]
    hex: bool,
    /// Read raw bytes, in blocks of --block-size
    #[arg(long, requires = "block_size")]
    bytes: bool,
    /// The bytes in a block, with its parity
    #[arg(long, value_name = "N", requires = "bytes", value_parser = clap::value_parser!(u32).range(1..))]
    block_size: Option<u32>,
    #[command(flatten)]
    format: PlainFormat,
}

impl Identify {
    pub fn run(&self, session: &Session) -> Result {
        let mut candidates = self.candidates(&session.options)?;
        let Some(best) = candidates.first() else {
            return Err(Failure::No(
                "no Reed–Solomon or BCH code holds all these words. Each must be free of errors and start with its \
                 message, and any mask or interleaving must be undone"
                    .into(),
            ));
        };
        if !best.is_convincing() {
            progress::note("note: a fit this good could be chance; more words would settle it");
        } else if candidates.len() > 1 {
            progress::note(format_args!(
                "note: {} codes fit, and the likeliest is first",
                candidates.len()
            ));
        }
        if candidates.len() > MOST_LISTED {
            progress::note(format_args!(
                "note: only the first {MOST_LISTED} are listed"
            ));
            candidates.truncate(MOST_LISTED);
        }
        if self.format.is_json() {
            let descriptions: Vec<Value> = candidates
                .iter()
                .map(|candidate| self.describe(candidate))
                .try_collect()?;
            return session.print_json(json!({ "candidates": descriptions }));
        }
        let lines: Vec<Vec<String>> = candidates
            .iter()
            .map(|candidate| self.arguments(candidate))
            .try_collect()?;
        session.print(
            lines
                .iter()
                .map(|line| line.iter().map(|argument| for_shell(argument)).join(" "))
                .join("\n"),
        )
    }

    fn candidates(&self, options: &Options) -> Result<Vec<Candidate>> {
        let field = self.field.as_ref();
        Ok(match self.block_size {
            Some(size) => identify_packed(&self.blocks(size, options)?, field, options)?,
            None if self.hex => identify_packed(
                &some(read::hexadecimal_blocks(input::open(&self.file)?)?)?,
                field,
                options,
            )?,
            None => identify(&some(self.words()?)?, field, options)?,
        })
    }

    /// The first full blocks that tell anything. Erased or empty sectors, with one byte throughout, do not.
    fn blocks(&self, size: u32, options: &Options) -> Result<Vec<Vec<u8>>> {
        let (reader, name) = input::open_bytes(&self.file)?;
        let mut reader = std::io::BufReader::new(reader);
        let mut blocks = Vec::new();
        while blocks.len() < MOST_BLOCKS {
            options.check()?;
            let mut block = Vec::new();
            if reader
                .by_ref()
                .take(size.into())
                .read_to_end(&mut block)
                .at(&name)?
                < size as usize
            {
                break;
            }
            if !block.iter().all_equal() && !blocks.contains(&block) {
                blocks.push(block);
            }
        }
        if blocks.is_empty() {
            let message = format!(
                "there is no whole block of {size} bytes, apart from any with one value throughout"
            );
            return Err(Failure::Input(message).at(name));
        }
        Ok(blocks)
    }

    fn words(&self) -> Result<Vec<Vec<u64>>> {
        let mut source = input::open(&self.file)?;
        let text = source.read_all()?;
        let read_over = |field: GaloisField| -> Result<Vec<Vec<u64>>> {
            let mut words = Words::new(read::Source::from_text(source.name(), &text), field);
            let Some(first) = words.next_word()? else {
                return Ok(Vec::new());
            };
            let mut words = words.with_length(first.len());
            let rest = std::iter::from_fn(|| words.next_word().transpose());
            Ok([Ok(first)].into_iter().chain(rest).try_collect()?)
        };
        match &self.field {
            Some(field) => read_over(field.clone()),
            None => read_over(GaloisField::new(2, 1)?).or_else(|_| {
                let hint = |failure| match failure {
                    Failure::Input(message) if text.contains(char::is_alphabetic) => {
                        Failure::Input(
                            message + "\nsymbols are integers; for hexadecimal words, pass --hex",
                        )
                    }
                    other => other,
                };
                read_over(GaloisField::new(LARGE_PRIME, 1)?).map_err(hint)
            }),
        }
    }

    /// What the other commands take for this code and for words written as these were.
    fn arguments(&self, candidate: &Candidate) -> Result<Vec<String>> {
        let mut arguments = vec![candidate.name.clone()];
        let mut add = |flag: &str, value: String| arguments.extend([flag.into(), value]);
        if candidate.field.largest() > 1 {
            add("--field", spelled(&candidate.field));
        }
        if let Some(field) = &candidate.splitting_field {
            add("--splitting-field", spelled(field));
        }
        add("--first-root", candidate.first_root.to_string());
        if let Some(primitive) = candidate.primitive {
            add(
                "--primitive",
                as_power(candidate.code()?.as_cyclic()?.root_of_unity()?.0, primitive),
            );
        }
        if candidate.needs_shortening {
            add("--length", candidate.length.to_string());
        }
        if candidate.has_reversed_bits {
            arguments.extend(
                [if self.hex { "--hex" } else { "--bytes" }, "--reverse-bits"].map(String::from),
            );
        }
        Ok(arguments)
    }

    fn describe(&self, candidate: &Candidate) -> Result<Value> {
        let code = candidate.code()?;
        let cyclic = code.as_cyclic()?;
        let (splitting_field, root) = cyclic.root_of_unity()?;
        Ok(json!({
            "arguments": self.arguments(candidate)?,
            "field": spelled(&candidate.field),
            "splitting_field": spelled(splitting_field),
            "root_of_unity": root,
            "first_root": candidate.first_root,
            "length": candidate.length,
            "dimension": candidate.dimension,
            "designed_distance": cyclic.designed_distance()?,
            "reverse_bits": candidate.has_reversed_bits,
            "evidence_bits": candidate.evidence.round(),
        }))
    }
}

fn some<T>(words: Vec<T>) -> Result<Vec<T>> {
    if words.is_empty() {
        Err(Failure::input("there are no words to go by"))
    } else {
        Ok(words)
    }
}

/// The name of `field`. That of a GF(2^m) has the modulus in hexadecimal, as data sheets give it.
fn spelled(field: &GaloisField) -> String {
    match field.generator() {
        Some((_, a)) if field.characteristic() == 2 => {
            let degree = field.degree();
            format!(
                "GF(2^{degree}, {:#x})",
                (1 << degree) | field.pow(&a, degree.into())
            )
        }
        _ => field.name(),
    }
}

/// The `element` as a power of the generator of `field`, or else as a symbol.
fn as_power(field: &GaloisField, element: u64) -> String {
    let power = field.generator().and_then(|(name, a)| {
        let exponent = (1..field.largest()).find(|&exponent| field.pow(&a, exponent) == element)?;
        Some(format!("{name}^{exponent}"))
    });
    power.unwrap_or_else(|| element.to_string())
}

fn for_shell(argument: &str) -> String {
    if argument.contains(['(', '^']) {
        format!("'{argument}'")
    } else {
        argument.into()
    }
}
