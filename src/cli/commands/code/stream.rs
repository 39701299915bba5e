//! The arguments that `code encode` and `code decode` share, and their streams of words, one to a line.

use std::io::Write;
use std::path::PathBuf;

use clap::Args;
use escalier::GaloisField;
use escalier::coding::Packing;
use escalier::read::Words;
use itertools::Itertools;
use serde_json::{Value, json};

use super::tally::Tally;
use super::{CodeArgs, blocks};
use crate::cli::format::PlainFormat;
use crate::cli::{Result, Session, input, progress};

#[derive(Args)]
#[command(group(clap::ArgGroup::new("packed")))]
pub struct WordArgs {
    #[command(flatten)]
    pub code: CodeArgs,
    /// One word a line [default: standard input]
    #[arg(default_value = "-", hide_default_value = true)]
    pub file: PathBuf,
    /// Read and write words in hexadecimal
    #[arg(long, group = "packed")]
    pub hex: bool,
    /// Read and write raw bytes, block after block; a short last block is a shortened word
    #[arg(long, group = "packed", conflicts_with = "format")]
    pub bytes: bool,
    /// With --hex or --bytes, the lowest bit of each byte comes first
    #[arg(long, requires = "packed")]
    reverse_bits: bool,
    #[command(flatten)]
    format: PlainFormat,
}

/// What is printed for one word.
pub enum Answer {
    Word(Vec<u64>),
    /// A word, and how many symbols were corrected to get it.
    Counted(Vec<u64>, usize),
    List(Vec<Vec<u64>>),
    Undecoded,
}

impl WordArgs {
    pub fn encode(&self, session: &Session) -> Result {
        let code = self.code.load(&session.options)?;
        if self.bytes {
            return blocks::encode(
                &blocks::layout(&code, self.packing(code.field()))?,
                &self.file,
                session,
            );
        }
        let messages = self.open(code.field(), code.dimension())?;
        self.answer_each(
            messages,
            code.field(),
            Tally::new("words", false),
            session,
            &|messages, _| {
                let Some(message) = messages.next_word()? else {
                    return Ok(None);
                };
                Ok(Some(Answer::Word(code.encode(&message)?)))
            },
        )
    }

    pub fn packing(&self, field: &GaloisField) -> Packing {
        let packing = Packing::new(field.clone());
        if self.reverse_bits {
            packing.with_reversed_bits()
        } else {
            packing
        }
    }

    pub fn open(&self, field: &GaloisField, length: usize) -> Result<Words> {
        let source = input::open(&self.file)?;
        let words = if self.hex {
            Words::hexadecimal(source, self.packing(field))
        } else {
            Words::new(source, field.clone())
        };
        Ok(words.with_length(length))
    }

    /// Prints a line for each word as it arrives. `answer_next` reads one word and answers it, or
    /// gives `None` at the end of the input.
    pub fn answer_each(
        &self,
        mut words: Words,
        field: &GaloisField,
        mut tally: Tally,
        session: &Session,
        answer_next: &dyn Fn(&mut Words, &mut Tally) -> Result<Option<Answer>>,
    ) -> Result {
        let packing = self.hex.then(|| self.packing(field));
        session.write(|out| {
            while let Some(answer) = answer_next(&mut words, &mut tally)? {
                session.options.report("words", tally.count(), None)?;
                tally.add(!matches!(answer, Answer::Undecoded));
                if self.format.is_json() {
                    writeln!(out, "{}", answer.to_json(packing.as_ref())?)?;
                } else {
                    answer.write_line(packing.as_ref(), out)?;
                }
                if words.is_drained() {
                    out.flush()?;
                }
            }
            if tally.count() == 0 {
                progress::note(format_args!("note: {}: there are no words", words.name()));
            }
            tally.conclude(self.code.convention_hint())
        })
    }
}

/// A word is written in hexadecimal if there is a `packing`.
impl Answer {
    fn to_json(&self, packing: Option<&Packing>) -> Result<Value> {
        let value = |word: &Vec<u64>| -> Result<Value> {
            Ok(match packing {
                Some(packing) => json!(packing.hexadecimal(word)?),
                None => json!(word),
            })
        };
        Ok(match self {
            Self::Word(word) => value(word)?,
            Self::Counted(word, count) => json!({ "word": value(word)?, "corrected": count }),
            Self::List(list) => list.iter().map(value).collect::<Result<_>>()?,
            Self::Undecoded => Value::Null,
        })
    }

    fn write_line(&self, packing: Option<&Packing>, out: &mut dyn Write) -> Result {
        let words = match self {
            Self::Word(word) | Self::Counted(word, _) => std::slice::from_ref(word),
            Self::List(list) => list,
            Self::Undecoded => return Ok(writeln!(out, "FAIL")?),
        };
        for (place, word) in words.iter().enumerate() {
            if place > 0 {
                write!(out, " ; ")?;
            }
            match packing {
                Some(packing) => write!(out, "{}", packing.hexadecimal(word)?)?,
                None => write!(out, "{}", word.iter().format(" "))?,
            }
        }
        if let Self::Counted(_, count) = self {
            write!(out, " # {count} corrected")?;
        }
        Ok(writeln!(out)?)
    }
}
