//! `code encode` and `code decode` on raw bytes, block after block, in constant memory.

use std::io::{ErrorKind, Write};
use std::path::Path;

use escalier::coding::{BlockDecoder, BlockLayout, Code, Error, Packing};

use super::tally::Tally;
use crate::cli::failure::At;
use crate::cli::{Result, Session, input, progress};

/// About this many bytes are read at once.
const BUFFER_SIZE: usize = 1 << 17;

/// The limits are checked whenever a multiple of this many bytes has been passed.
const BYTES_BETWEEN_REPORTS: usize = 1 << 12;

/// The blocks of `code`, with a note if it had to be shortened.
pub fn layout(code: &Code, packing: Packing) -> Result<BlockLayout> {
    let layout = BlockLayout::new(code, packing).at("--bytes")?;
    if layout.code().length() != code.length() {
        progress::note(format_args!(
            "note: the code is shortened to length {}, so that a message is {} whole bytes, in a block of {}",
            layout.code().length(),
            layout.message_bytes(),
            layout.block_bytes()
        ));
    }
    Ok(layout)
}

pub fn encode(layout: &BlockLayout, path: &Path, session: &Session) -> Result {
    let mut encoder = layout.encoder();
    session.write(|out| {
        transform(
            path,
            layout.message_bytes(),
            session,
            out,
            &mut |message, _, blocks| Ok(encoder.encode(message, blocks)?),
        )
    })
}

/// How a stream of blocks is decoded.
pub struct Decoding<'a> {
    pub layout: &'a BlockLayout,
    pub decoder: BlockDecoder,
    pub gives_messages: bool,
    pub counts_each: bool,
    /// What to say if no block decodes.
    pub hint: Option<&'a str>,
}

impl Decoding<'_> {
    pub fn run(mut self, path: &Path, session: &Session) -> Result {
        let mut tally = Tally::new("blocks", true);
        session.write(|out| {
            transform(
                path,
                self.layout.block_bytes(),
                session,
                out,
                &mut |block, place, output| {
                    let corrected = self.correct(block, place)?;
                    tally.add(corrected.is_some());
                    tally.add_corrections(corrected.unwrap_or(0));
                    // What is too damaged to have a message passes whole.
                    if !self.gives_messages || self.layout.append_message(block, output).is_err() {
                        output.extend_from_slice(block);
                    }
                    Ok(())
                },
            )?;
            tally.conclude(self.hint)
        })
    }

    /// How many symbols of `block` were corrected. If that fails, it is named and left as it was.
    fn correct(&mut self, block: &mut [u8], place: &Place) -> Result<Option<usize>> {
        let why = match self.decoder.correct(block) {
            Ok(Some(count)) => {
                if self.counts_each && count > 0 {
                    progress::note(format_args!("{place}: {count} corrected"));
                }
                return Ok(Some(count));
            }
            Ok(None) => "it has too many errors".into(),
            Err(Error::InvalidWord(why)) => why,
            Err(error) => return Err(error.into()),
        };
        progress::note(format_args!("{place} is left unchanged: {why}"));
        Ok(None)
    }
}

/// Where a piece of the input is.
struct Place {
    /// It counts from 1.
    number: u64,
    offset: u64,
}

impl std::fmt::Display for Place {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "block {} (at byte {})", self.number, self.offset)
    }
}

/// What appends the output for one piece of the input.
type Step<'a> = dyn FnMut(&mut [u8], &Place, &mut Vec<u8>) -> Result + 'a;

/// Cuts the file into pieces of this `size`, of which the last may be short, and writes what `step` makes of each. A
/// piece is answered as soon as it has arrived.
fn transform(
    path: &Path,
    size: usize,
    session: &Session,
    out: &mut dyn Write,
    step: &mut Step,
) -> Result {
    let (mut reader, name) = input::open_bytes(path)?;
    let mut buffer = vec![0; BUFFER_SIZE.next_multiple_of(size)];
    let mut filled = 0;
    let mut output = Vec::new();
    let mut place = Place {
        number: 1,
        offset: 0,
    };
    let pieces_between_reports = BYTES_BETWEEN_REPORTS.div_ceil(size) as u64;
    loop {
        let arrived = match reader.read(&mut buffer[filled..]) {
            Err(error) if error.kind() == ErrorKind::Interrupted => continue,
            other => other.at(&name)?,
        };
        filled += arrived;
        let ready = if arrived == 0 {
            filled
        } else {
            filled - filled % size
        };
        let outcome: Result = buffer[..ready].chunks_mut(size).try_for_each(|piece| {
            if place.number.is_multiple_of(pieces_between_reports) {
                session.options.report("blocks", place.number - 1, None)?;
            }
            step(piece, &place, &mut output).at(format_args!("{name}: {place}"))?;
            place.number += 1;
            place.offset += size as u64;
            Ok(())
        });
        out.write_all(&output)?;
        out.flush()?;
        outcome?;
        if arrived == 0 {
            return Ok(());
        }
        output.clear();
        buffer.copy_within(ready..filled, 0);
        filled -= ready;
    }
}
