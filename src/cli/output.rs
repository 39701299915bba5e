//! Results go to standard output, or to a file that appears whole or not at all.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::Path;

use super::failure::At;
use super::{Failure, Result, progress, stop};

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
    let Some(path) = path.filter(|path| *path != Path::new("-")) else {
        return buffered(Named(io::stdout().lock(), "standard output".into()), write);
    };
    let name = path.display().to_string();
    let (target, existing) =
        (fs::canonicalize(path).unwrap_or_else(|_| path.into()), fs::metadata(path).ok());
    // A device or a pipe cannot be replaced by renaming.
    if existing.as_ref().is_some_and(|metadata| !metadata.is_file()) {
        return buffered(Named(File::create(path).at(&name)?, name), write);
    }
    let keeps_old = access == Access::Secret { overwrite: false };
    if keeps_old && existing.is_some() {
        return Err(Failure::input(format!("{name} exists; pass --force to overwrite it")));
    }
    let mut builder = tempfile::Builder::new();
    #[cfg(unix)]
    if access == Access::Usual {
        builder.permissions(existing.map_or_else(
            || std::os::unix::fs::PermissionsExt::from_mode(0o666),
            |old| old.permissions(),
        ));
    }
    let draft = draft_beside(&target, &mut builder).at(&name)?;
    stop::remove_on_stop(draft.path());
    let outcome = buffered(Named(draft.as_file(), name.clone()), write);
    if matches!(outcome, Ok(()) | Err(Failure::No(_))) {
        draft.as_file().sync_all().at(&name)?;
        if keeps_old { draft.persist_noclobber(target) } else { draft.persist(target) }
            .map_err(|failed| failed.error)
            .at(&name)?;
    }
    outcome
}

fn draft_beside(target: &Path, builder: &mut tempfile::Builder) -> Result<tempfile::NamedTempFile> {
    let folder =
        target.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    builder.prefix(".escalier-").tempfile_in(folder).map_err(|error| {
        Failure::input(format!("cannot create a file in {}: {}", folder.display(), error.kind()))
    })
}

/// Refuses a destination that cannot be written, before any work is done for it.
pub fn check_writable(path: Option<&Path>) -> Result {
    let Some(path) = path.filter(|path| *path != Path::new("-")) else { return Ok(()) };
    match fs::metadata(path) {
        Ok(metadata) if metadata.is_dir() => Err(Failure::input("this is a folder")),
        Ok(metadata) if !metadata.is_file() => Ok(()),
        _ => draft_beside(
            &fs::canonicalize(path).unwrap_or_else(|_| path.into()),
            &mut tempfile::Builder::new(),
        )
        .map(drop),
    }
    .at(path.display())
}

fn buffered(sink: impl Write, write: impl FnOnce(&mut dyn Write) -> Result) -> Result {
    let mut out = BufWriter::with_capacity(1 << 16, sink);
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
