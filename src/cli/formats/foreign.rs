//! A basis as input to Singular or Macaulay2.

use escalier::univariate::UnivariateRing;
use escalier::{
    AnyField, ExtensionField, Field, FiniteField, Grevlex, GroebnerBasis, Matrix, PolynomialRing,
    Rationals, Ring,
};
use itertools::Itertools;

use crate::cli::{Failure, Result};

/// A basis in the terms that both Singular and Macaulay2 need.
pub struct Foreign {
    characteristic: u64,
    /// The generator's name and its minimal polynomial.
    extension: Option<(String, String)>,
    variables: String,
    order: String,
    /// A square matrix of the order.
    weights: Vec<String>,
    generators: String,
    /// What the new names stand for, if there are any.
    renamed: String,
}

impl Foreign {
    pub fn new<F: Field>(basis: &GroebnerBasis<F>) -> Result<Self> {
        let (ring, name) = (basis.ring(), basis.ring().base().name());
        let (characteristic, degree) = match name.parse()? {
            AnyField::Galois(field) => (field.characteristic(), field.degree()),
            AnyField::Extension(field) => (field.characteristic(), field.degree()),
            _ => (0, 1),
        };
        let modulus = || match name.split_once(", ") {
            Some((_, modulus)) => Ok(modulus.trim_end_matches(')').to_string()),
            None => ExtensionField::with_degree(characteristic, degree)
                .map(|field| UnivariateRing::new(*field.base(), "a").format(field.modulus())),
        };
        // A longer name may be a reserved word, and neither program reads subscripts or Greek.
        let is_plain = |name: &str| {
            name.starts_with(|c: char| c.is_ascii_alphabetic())
                && name.bytes().skip(1).all(|byte| byte.is_ascii_digit())
        };
        let (count, order) = (ring.variable_count(), ring.order());
        let generator = ring.base().generator().map(|(name, _)| name);
        let is_kept = ring.names().chain(generator).all(is_plain);
        // The numbered names start with another letter than the generator, which becomes `a`.
        let letter = if generator.is_some_and(|name| name.starts_with('v')) { "w" } else { "v" };
        let plain = if is_kept {
            ring.clone()
        } else {
            PolynomialRing::numbered(ring.base().clone(), letter, count, order.clone())?
        };
        let respell = |text: &str| match generator {
            Some(name) if !is_kept => text.replace(name, "a"),
            _ => text.into(),
        };
        let extension = generator
            .map(|name| modulus().map(|modulus| (respell(name), respell(&modulus))))
            .transpose()?;
        let renamed = plain
            .names()
            .zip(ring.names())
            .chain(generator.map(|name| ("a", name)))
            .filter(|(new, old)| !is_kept && new != old)
            .map(|(new, old)| format!("{new} is {old}"))
            .join(", ");
        let texts = basis
            .polynomials()
            .iter()
            .map(|g| Ok(respell(&plain.polynomial(g.terms().iter().cloned())?.to_string())));
        let generators =
            texts.pad_using(1, |_| Ok("0".into())).collect::<Result<Vec<_>>>()?.join(",\n  ");
        let rows = order
            .matrix(count)
            .filter(|_| order.name() != escalier::MonomialOrder::name(&Grevlex))
            .unwrap_or_default();
        let (_, independent) =
            Matrix::from_fn(Rationals, count, rows.len(), |i, j| Rationals.from_i64(rows[j][i]))
                .echelon_form();
        if independent
            .iter()
            .flat_map(|&row| &rows[row])
            .any(|&weight| i32::try_from(weight).is_err())
        {
            return Err(Failure::input("Singular and Macaulay2 have no weights past 2^31"));
        }
        let weights = independent.into_iter().map(|row| rows[row].iter().join(",")).collect();
        Ok(Self {
            characteristic,
            extension,
            variables: plain.names().join(","),
            order: order.name(),
            weights,
            generators,
            renamed,
        })
    }

    fn legend(&self, comment: &str) -> String {
        if self.renamed.is_empty() {
            String::new()
        } else {
            format!("{comment} {}\n", self.renamed)
        }
    }

    pub fn singular(&self) -> Result<String> {
        let Self { characteristic: p, variables, generators, .. } = self;
        if p >> 31 != 0 {
            return Err(Failure::input("Singular has no prime fields past 2^31"));
        }
        let order = match self.order.as_str() {
            "lex" => "lp".into(),
            "grlex" => "Dp".into(),
            "grevlex" => "dp".into(),
            _ => format!("M({})", self.weights.join(",")),
        };
        let ring = match &self.extension {
            Some((generator, modulus)) => {
                format!("({p},{generator}), ({variables}), {order};\nminpoly = {modulus}")
            }
            None => format!("{p}, ({variables}), {order}"),
        };
        Ok(self.legend("//") + &format!("ring basisRing = {ring};\nideal basis =\n  {generators};"))
    }

    pub fn macaulay2(&self) -> String {
        let Self { characteristic: p, variables, generators, .. } = self;
        let order = match self.order.as_str() {
            "lex" => "Lex".into(),
            "grlex" => "GLex".into(),
            "grevlex" => "GRevLex".into(),
            _ => format!(
                "{{{}}}",
                self.weights.iter().map(|row| format!("Weights => {{{row}}}")).format(", ")
            ),
        };
        let field = match &self.extension {
            Some((generator, modulus)) => format!("GF(ZZ/{p}[{generator}]/({modulus}))"),
            None if *p == 0 => "QQ".into(),
            None => format!("ZZ/{p}"),
        };
        self.legend("--")
            + &format!(
                "basisRing = ({field})[{variables}, MonomialOrder => {order}];\nbasisIdeal = sub(ideal(\n  {generators}), basisRing);"
            )
    }
}
