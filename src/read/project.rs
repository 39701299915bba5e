//! 4ti2's projects: files of one name, whose extensions say what each holds.

use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use escalier_algebra::Options;
use escalier_algebra::lattice::{
    Fibres, HilbertBasis, IntegerProgram, Lattice, LatticeBasis, Sign,
};
use itertools::Itertools;

use super::fourti2::{IntegerMatrix, read_relations};
use super::source::{Listener, Source};
use crate::front::{Error, InFile, Result};

/// The extensions of the files that give 4ti2 bounds on the coordinates.
const BOUNDS: [&str; 2] = ["lb", "ub"];

/// A 4ti2 project: a lattice in `NAME.mat` or `NAME.lat`, and the files beside it.
///
/// Each method answers as the 4ti2 command that it names would. It refuses a project with a file
/// that is not supported and would change that answer.
#[derive(Clone)]
pub struct Project {
    files: Files,
    matrix: Option<IntegerMatrix>,
    lattice: Lattice,
}

impl Project {
    /// The project whose files are named by `path` and an extension. The path of the `.mat` or
    /// `.lat` file serves as well.
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        Self::from_files(Files::new(path.as_ref(), None))
    }

    /// The same, with a listener for each file as in [`Source::with_notes`].
    pub fn open_with_notes(
        path: impl AsRef<Path>,
        listener: impl Fn(&str) + Send + Sync + 'static,
    ) -> Result<Self> {
        Self::from_files(Files::new(path.as_ref(), Some(Arc::new(listener))))
    }

    fn from_files(files: Files) -> Result<Self> {
        let matrix = files.read("mat")?;
        let generators = files.read("lat")?;
        let mat = files.name("mat");
        let lat = files.name("lat");
        let kernel = match &matrix {
            Some(matrix) => Some(Lattice::kernel(matrix.columns, &matrix.rows).in_file(&mat)?),
            None => None,
        };
        let span = match generators {
            Some(matrix) => Some(Lattice::new(matrix.columns, &matrix.rows).in_file(&lat)?),
            None => None,
        };
        let lattice = match (kernel, span) {
            (Some(kernel), Some(span)) if kernel != span => {
                let message = format!("{mat} and {lat} describe different lattices; remove one");
                return Err(Error::Inconsistent(message));
            }
            (Some(lattice), _) | (None, Some(lattice)) => lattice,
            (None, None) => {
                let message = format!("neither {mat} nor {lat} exists");
                return Err(Error::Inconsistent(message));
            }
        };
        Ok(Self {
            files,
            matrix,
            lattice,
        })
    }

    /// The kernel of `.mat`, or the span of `.lat`.
    pub fn lattice(&self) -> &Lattice {
        &self.lattice
    }

    /// As `groebner`: the reduced Gröbner basis under `.cost`, with 4ti2's tie-break. It is truncated by `.zsol`, as
    /// by 4ti2's `--truncation lp`, and by `.weights`.
    pub fn groebner_basis(&self, options: &Options) -> Result<LatticeBasis> {
        let fibres = self.truncated_fibres()?;
        let costs = self.files.rows("cost", self.dimension())?;
        Ok(fibres.test_set(&costs.unwrap_or_default(), options)?)
    }

    /// As `markov`: a smallest Markov basis, truncated likewise.
    pub fn markov_basis(&self, options: &Options) -> Result<Vec<Vec<i64>>> {
        Ok(self.truncated_fibres()?.markov_basis(options)?)
    }

    /// As `graver`: the Graver basis within `.sign`, with one vector of each opposite pair.
    pub fn graver_basis(&self, options: &Options) -> Result<Vec<Vec<i64>>> {
        self.files.refuse(&["rel"])?;
        let signs = self.signs(Sign::Either, &[-1, 0, 1, 2])?;
        Ok(self.lattice.graver_basis_with_signs(&signs, options)?)
    }

    /// As `hilbert`: the generators of the vectors within `.sign` that stand to the rows of `.mat` as `.rel` says.
    pub fn hilbert_basis(&self, options: &Options) -> Result<HilbertBasis> {
        let files = &self.files;
        files.refuse(&["rhs"])?;
        let signs = self.signs(Sign::NonNegative, &[-1, 0, 1])?;
        let Some(source) = files.open("rel")? else {
            return Ok(self.lattice.hilbert_basis(&signs, options)?);
        };
        let matrix = self.matrix.as_ref().ok_or_else(|| files.missing("mat"))?;
        let relations = read_relations(source, matrix.rows.len())?;
        Ok(HilbertBasis::of_inequalities(
            &matrix.rows,
            &relations,
            &signs,
            options,
        )?)
    }

    /// As `minimize`: the point u of least `.cost` in the class of `.zsol`, or with A·u = `.rhs`.
    pub fn minimize(&self, options: &Options) -> Result<Vec<i64>> {
        let files = &self.files;
        let signs = self.fibre_signs()?;
        let cost = files.vector("cost", self.dimension())?;
        let cost = cost.ok_or_else(|| files.missing("cost"))?;
        let start = files.vector("zsol", self.dimension())?;
        if let Some(matrix) = &self.matrix
            && let Some(target) = files.vector("rhs", matrix.rows.len())?
        {
            if start.is_some() {
                let zsol = files.name("zsol");
                let rhs = files.name("rhs");
                let message = format!("give {zsol} or {rhs}, not both");
                return Err(Error::Inconsistent(message));
            }
            let program = IntegerProgram::new(&matrix.rows, &target, &cost)?;
            return Ok(program.solve_with_signs(&signs, options)?);
        }
        let start = start.ok_or_else(|| files.missing("zsol"))?;
        let least = self
            .lattice
            .fibres()
            .with_signs(&signs)?
            .minimize(&cost, &start, options);
        least.in_file(&files.name("zsol"))
    }

    fn dimension(&self) -> usize {
        self.lattice.ambient_dimension()
    }

    /// The fibres within `.sign`, `.zsol` and `.weights`.
    fn truncated_fibres(&self) -> Result<Fibres<'_>> {
        let files = &self.files;
        files.refuse(&["rhs"])?;
        let mut fibres = self.lattice.fibres().with_signs(&self.fibre_signs()?)?;
        if let Some(point) = files.vector("zsol", self.dimension())? {
            fibres = fibres.up_to(&point)?;
        }
        let Some(rows) = files.rows("weights", self.dimension())? else {
            if files.path("weights.max").exists() {
                return Err(files.missing("weights"));
            }
            return Ok(fibres);
        };
        let maxima = files.vector("weights.max", rows.len())?;
        for (weights, most) in rows
            .iter()
            .zip(maxima.ok_or_else(|| files.missing("weights.max"))?)
        {
            fibres = fibres
                .with_weight_limit(weights, most)
                .in_file(&files.name("weights"))?;
        }
        Ok(fibres)
    }

    /// The signs for the commands that work on fibres.
    fn fibre_signs(&self) -> Result<Vec<Sign>> {
        self.files.refuse(&["rel"])?;
        self.signs(Sign::NonNegative, &[0, 1])
    }

    /// The conditions in `.sign`, which must have the `allowed` codes, or else the `usual` one. Bounds are refused.
    fn signs(&self, usual: Sign, allowed: &[i64]) -> Result<Vec<Sign>> {
        self.files.refuse(&BOUNDS)?;
        let Some(codes) = self.files.vector("sign", self.dimension())? else {
            return Ok(vec![usual; self.dimension()]);
        };
        let signs: Result<_> = codes.into_iter().map(|code| sign(code, allowed)).collect();
        signs.in_file(&self.files.name("sign"))
    }
}

impl fmt::Debug for Project {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the project {}", self.files.stem.display())
    }
}

fn sign(code: i64, allowed: &[i64]) -> Result<Sign> {
    let sign = match code {
        -1 => Sign::NonPositive,
        0 => Sign::Free,
        1 => Sign::NonNegative,
        2 => Sign::Either,
        _ => {
            return Err(Error::Malformed(format!(
                "the sign {code} is none of -1, 0, 1 and 2"
            )));
        }
    };
    if !allowed.contains(&code) {
        let allowed = allowed.iter().format(", ");
        return Err(Error::Unsupported(format!(
            "this command takes the signs {allowed}, and not {code}"
        )));
    }
    Ok(sign)
}

/// The files of a project, each known by its extension.
#[derive(Clone)]
struct Files {
    stem: PathBuf,
    listener: Option<Listener>,
}

impl Files {
    fn new(path: &Path, listener: Option<Listener>) -> Self {
        let extension = path.extension().and_then(|extension| extension.to_str());
        let stem = if path.is_file() && matches!(extension, Some("mat" | "lat" | "MAT" | "LAT")) {
            path.with_extension("")
        } else {
            path.into()
        };
        Self { stem, listener }
    }

    /// The file with this `extension`, which may be in capitals.
    fn path(&self, extension: &str) -> PathBuf {
        let with = |extension: &str| {
            let mut name = self.stem.as_os_str().to_owned();
            name.push(format!(".{extension}"));
            PathBuf::from(name)
        };
        let usual = with(extension);
        let in_capitals = with(&extension.to_uppercase());
        if !usual.exists() && in_capitals.exists() {
            in_capitals
        } else {
            usual
        }
    }

    fn name(&self, extension: &str) -> String {
        self.path(extension).display().to_string()
    }

    fn open(&self, extension: &str) -> Result<Option<Source>> {
        let path = self.path(extension);
        if !path.exists() {
            return Ok(None);
        }
        let mut source = Source::open(&path)?;
        source.listener = self.listener.clone();
        Ok(Some(source))
    }

    fn read(&self, extension: &str) -> Result<Option<IntegerMatrix>> {
        self.open(extension)?.map(IntegerMatrix::read).transpose()
    }

    /// The rows of an optional file, which must have this many `columns`.
    fn rows(&self, extension: &str, columns: usize) -> Result<Option<Vec<Vec<i64>>>> {
        let Some(matrix) = self.read(extension)? else {
            return Ok(None);
        };
        if matrix.columns != columns {
            let found = matrix.columns;
            let message = format!("there are {found} columns, where {columns} are needed");
            return Err(Error::Inconsistent(message).in_file(&self.name(extension)));
        }
        Ok(Some(matrix.rows))
    }

    /// The one row of an optional file.
    fn vector(&self, extension: &str, columns: usize) -> Result<Option<Vec<i64>>> {
        let Some(mut rows) = self.rows(extension, columns)? else {
            return Ok(None);
        };
        if rows.len() != 1 {
            let error = Error::Malformed("exactly one row is needed".into());
            return Err(error.in_file(&self.name(extension)));
        }
        Ok(rows.pop())
    }

    fn missing(&self, extension: &str) -> Error {
        Error::Inconsistent("this file is needed".into()).in_file(&self.name(extension))
    }

    /// Refuses the files with these `extensions`, with which 4ti2 would answer another question.
    fn refuse(&self, extensions: &[&str]) -> Result<()> {
        for extension in extensions {
            if self.path(extension).exists() {
                let message = "this file would change the answer, and is not supported";
                return Err(Error::Unsupported(message.into()).in_file(&self.name(extension)));
            }
        }
        Ok(())
    }
}
