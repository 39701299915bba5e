//! Results go to a stream, or to a file that appears whole or not at all.

mod destination;
mod draft;

use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::Path;

use destination::Destination;
use draft::Draft;
use escalier::picture::Picture;

use super::failure::At;
use super::{Failure, Result, progress};

/// Output is written in blocks of this size, which is what a pipe holds on Linux.
const BUFFER_SIZE: usize = 1 << 16;

/// Who may read a new file, and whether it may replace one.
#[derive(Clone, Copy, PartialEq)]
pub enum Access {
    Usual,
    Secret { overwrite: bool },
}

/// Runs `write` on the destination. A file is kept if `write` succeeds or answers no.
pub fn write_to(
    path: Option<&Path>,
    access: Access,
    write: impl FnOnce(&mut dyn Write) -> Result,
) -> Result {
    write_boxed(path.unwrap_or(Path::new("-")), access, Box::new(write))
}

/// It is boxed so that the handling of destinations is compiled once.
type Writing<'a> = Box<dyn FnOnce(&mut dyn Write) -> Result + 'a>;

fn write_boxed(path: &Path, access: Access, write: Writing) -> Result {
    let name = path.display().to_string();
    match Destination::of(path).at(&name)? {
        Destination::StandardOutput => {
            buffered(Named(io::stdout().lock(), "standard output".into()), write)
        }
        Destination::StandardError => buffered(Named(io::stderr(), name), write),
        Destination::Stream => {
            let stream = File::options().append(true).open(path).at(&name)?;
            buffered(Named(stream, name), write)
        }
        Destination::File(target) => {
            let draft = Draft::of(target, access).at(&name)?;
            let outcome = buffered(Named(draft.file(), name.clone()), write);
            if matches!(outcome, Ok(()) | Err(Failure::No(_))) {
                draft.commit().at(&name)?;
            }
            outcome
        }
    }
}

pub fn save_picture(picture: &Picture, path: &Path) -> Result {
    write_to(Some(path), Access::Usual, |out| {
        Ok(writeln!(out, "{picture}")?)
    })
}

/// Refuses a destination that cannot be written, before any work is done for it.
pub fn check_writable(path: &Path) -> Result {
    let check = || match Destination::of(path)? {
        Destination::StandardOutput | Destination::StandardError => Ok(()),
        // Opening a pipe would wait for its reader, and closing it again would end the reader.
        Destination::Stream => destination::check_permission(path),
        Destination::File(target) => Draft::of(target, Access::Usual).map(drop),
    };
    check().at(path.display())
}

/// Whether writing to one path would replace what was written to the other.
pub fn is_same_file(a: &Path, b: &Path) -> bool {
    let [Ok(Destination::File(a)), Ok(Destination::File(b))] = [a, b].map(Destination::of) else {
        return false;
    };
    a == b || destination::are_hard_links(&a, &b)
}

fn buffered(sink: impl Write, write: Writing) -> Result {
    let mut out = BufWriter::with_capacity(BUFFER_SIZE, sink);
    let outcome = write(&mut out);
    progress::clear();
    out.flush()?;
    outcome
}

/// A writer whose errors say what was being written.
struct Named<W>(W, String);

impl<W> Named<W> {
    fn explain(&self, error: io::Error) -> io::Error {
        io::Error::new(error.kind(), format!("cannot write {}: {error}", self.1))
    }
}

impl<W: Write> Write for Named<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.write(bytes).map_err(|error| self.explain(error))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush().map_err(|error| self.explain(error))
    }
}
