//! `code decode` decodes a stream of words.

use std::path::PathBuf;

use clap::Args;
use escalier::Options;
use escalier::coding::{self, Code, Decoder, FglmDecoder, ListDecoder, Method};
use escalier::read::Words;
use itertools::Itertools;

use super::blocks::{self, Decoding};
use super::stream::{Answer, WordArgs};
use super::tally::Tally;
use crate::cli::failure::At;
use crate::cli::{Failure, Result, Session, input, progress};

#[derive(Args)]
pub struct Decode {
    #[command(flatten)]
    words: WordArgs,
    /// auto, binomial, conti-traverso, lawrence, test-set, fglm, online, euclid, berlekamp-massey, sakata or, with
    /// --list, guruswami-sudan
    #[arg(long, value_name = "M", default_value = "auto")]
    method: Method,
    /// Give the messages in place of the codewords
    #[arg(long)]
    messages: bool,
    /// Say for each word how many symbols were corrected
    #[arg(long, conflicts_with = "list")]
    count: bool,
    /// Read real values; positive favours 0
    #[arg(long, conflicts_with_all = ["precomputed", "list", "hex", "bytes"])]
    soft: bool,
    /// With --soft, positive favours 1
    #[arg(long, requires = "soft")]
    positive_is_one: bool,
    /// Show the steps for each word on standard error
    #[arg(long, conflicts_with = "bytes")]
    explain: bool,
    /// Decode by the method fglm, with what `code precompute` stored
    #[arg(long, value_name = "FILE", conflicts_with = "list")]
    precomputed: Option<PathBuf>,
    /// Give every codeword within --radius, nearest first
    #[arg(long, requires = "radius", conflicts_with = "bytes")]
    list: bool,
    /// The radius of --list
    #[arg(long, value_name = "R", requires = "list")]
    radius: Option<usize>,
}

/// A received word, with `None` for each erasure, and what the decoder made of it.
struct Decoded {
    received: Vec<Option<u64>>,
    outcome: coding::Result<Option<Vec<u64>>>,
}

impl Decode {
    pub fn run(self, session: &Session) -> Result {
        if self.method == Method::GuruswamiSudan && !self.list {
            return Err(Failure::input(
                "the method guruswami-sudan needs --list and --radius",
            ));
        }
        let code = self.words.code.load(&session.options)?;
        if self.words.bytes {
            return self.run_on_bytes(&code, session);
        }
        let words = self.words.open(code.field(), code.length())?;
        if let Some(radius) = self.radius {
            let method = match self.method {
                // Only this method has steps to show for a list.
                Method::Auto if self.explain => Method::GuruswamiSudan,
                Method::Online if self.explain => {
                    return Err(Failure::input(
                        "--explain with --list goes with the method guruswami-sudan",
                    ));
                }
                method => method,
            };
            let decoder = code.list_decoder(method, radius, &session.options)?;
            decoder.warning().into_iter().for_each(input::note);
            let tally = Tally::new("words", false);
            return self
                .words
                .answer_each(words, code.field(), tally, session, &|words, _| {
                    self.list_next(words, &code, &decoder)
                });
        }
        let decoder = self.decoder(&code, &session.options)?;
        let reports_corrections =
            self.words.hex || self.messages || self.count || session.wants_statistics();
        let tally = Tally::new("words", reports_corrections);
        self.words
            .answer_each(words, code.field(), tally, session, &|words, tally| {
                let next = if self.soft {
                    self.decode_next_reals(words, &*decoder)?
                } else {
                    self.decode_next_word(words, &*decoder)?
                };
                next.map(|decoded| self.answer(decoded, words, &code, tally))
                    .transpose()
            })
    }

    fn run_on_bytes(&self, code: &Code, session: &Session) -> Result {
        let layout = blocks::layout(code, self.words.packing(code.field()))?;
        let decoder = match self.precomputed {
            Some(_) => layout.decoder_from(self.decoder(layout.code(), &session.options)?),
            None => layout.decoder(self.method, &session.options)?,
        };
        let decoding = Decoding {
            layout: &layout,
            decoder,
            gives_messages: self.messages,
            counts_each: self.count,
            hint: self.words.code.convention_hint(),
        };
        decoding.run(&self.words.file, session)
    }

    /// Refuses any `--method` but this one and `auto`, since `flag` works with no other.
    fn expect_method(&self, method: Method, flag: &str) -> Result {
        if [Method::Auto, method].contains(&self.method) {
            return Ok(());
        }
        let message = format!("{flag} goes with the method {method}, not {}", self.method);
        Err(Failure::Input(message))
    }

    fn decoder(&self, code: &Code, options: &Options) -> Result<Box<dyn Decoder>> {
        if let Some(path) = &self.precomputed {
            self.expect_method(Method::Fglm, "--precomputed")?;
            let code = code.as_cyclic()?;
            let stored = input::open(path)?.read_all()?;
            let decoder = FglmDecoder::from_json(code, &stored).at(path.display())?;
            Ok(Box::new(decoder))
        } else if self.soft {
            Ok(code.soft_decoder(self.method, options)?)
        } else {
            Ok(code.decoder(self.method, options)?)
        }
    }

    fn decode_next_reals(
        &self,
        words: &mut Words,
        decoder: &dyn Decoder,
    ) -> Result<Option<Decoded>> {
        let Some(mut values) = words.next_reals()? else {
            return Ok(None);
        };
        if self.positive_is_one {
            values.iter_mut().for_each(|value| *value = -*value);
        }
        let outcome = decoder.decode_soft(&values);
        if self.explain {
            note_steps(words, &decoder.explain_soft(&values)?);
        }
        let hard_decision = |&value: &f64| (value != 0.0).then_some(u64::from(value < 0.0));
        Ok(Some(Decoded {
            received: values.iter().map(hard_decision).collect(),
            outcome,
        }))
    }

    fn decode_next_word(
        &self,
        words: &mut Words,
        decoder: &dyn Decoder,
    ) -> Result<Option<Decoded>> {
        let Some(received) = words.next_received()? else {
            return Ok(None);
        };
        let (word, erasures) = split_erasures(&received);
        let outcome = if erasures.is_empty() {
            decoder.decode(&word)
        } else {
            decoder.decode_with_erasures(&word, &erasures)
        };
        if self.explain {
            note_steps(words, &decoder.explain(&word, &erasures)?);
        }
        Ok(Some(Decoded { received, outcome }))
    }

    fn list_next(
        &self,
        words: &mut Words,
        code: &Code,
        decoder: &ListDecoder,
    ) -> Result<Option<Answer>> {
        let Some(received) = words.next_received()? else {
            return Ok(None);
        };
        let (word, erasures) = split_erasures(&received);
        let place = format_args!("{}: line {}", words.name(), words.line());
        let codewords = if self.explain {
            let (list, steps) = decoder.explain(&word, &erasures).at(place)?;
            note_steps(words, &steps);
            list
        } else {
            decoder.list_decode(&word, &erasures).at(place)?
        };
        let list: Vec<_> = codewords
            .into_iter()
            .map(|codeword| self.wanted_part(code, codeword))
            .try_collect()?;
        Ok(Some(if list.is_empty() {
            Answer::Undecoded
        } else {
            Answer::List(list)
        }))
    }

    /// The answer for the word last read. An erasure that was filled counts as corrected.
    fn answer(
        &self,
        decoded: Decoded,
        words: &Words,
        code: &Code,
        tally: &mut Tally,
    ) -> Result<Answer> {
        let outcome =
            decoded
                .outcome
                .at(format_args!("{}: line {}", words.name(), words.line()))?;
        let Some(codeword) = outcome else {
            return Ok(Answer::Undecoded);
        };
        let pairs = decoded.received.iter().zip(&codeword);
        let corrected = pairs
            .filter(|&(&received, &sent)| received != Some(sent))
            .count();
        tally.add_corrections(corrected);
        let word = self.wanted_part(code, codeword)?;
        Ok(if self.count {
            Answer::Counted(word, corrected)
        } else {
            Answer::Word(word)
        })
    }

    /// The `codeword`, or its message.
    fn wanted_part(&self, code: &Code, codeword: Vec<u64>) -> Result<Vec<u64>> {
        Ok(if self.messages {
            code.message_of(&codeword)?
        } else {
            codeword
        })
    }
}

/// A `received` word with zeros for its erasures, and their positions.
fn split_erasures(received: &[Option<u64>]) -> (Vec<u64>, Vec<usize>) {
    let word = received.iter().map(|symbol| symbol.unwrap_or(0));
    (
        word.collect(),
        received.iter().positions(Option::is_none).collect(),
    )
}

fn note_steps(words: &Words, steps: &[String]) {
    let steps = steps.join("\n  ");
    progress::note(format_args!("line {}:\n  {steps}", words.line()));
}
