//! Setting aside the generators that only define a variable.
//!
//! If x occurs in one generator alone, which is x − f(others) up to a constant, then the solutions are the graph of
//! f over those of the other generators. The two quotient rings are isomorphic, so the components correspond. The
//! generators show this at a glance, whereas a basis under grevlex hides it.

use crate::error::Result;
use crate::groebner::GroebnerBasis;
use crate::ideal::PolynomialIdeal;
use crate::options::Options;
use crate::polynomial::Polynomial;
use crate::ring::Field;

pub(super) struct Graph<F: Field> {
    /// The basis of the other generators, under grevlex.
    pub(super) domain: GroebnerBasis<F>,
    definitions: Vec<Polynomial<F>>,
}

impl<F: Field> Graph<F> {
    pub(super) fn of(ideal: &PolynomialIdeal<F>, options: &Options) -> Result<Self> {
        let mut others = ideal.generators().to_vec();
        let mut definitions = Vec::new();
        while let Some(place) = find_definition(&others) {
            options.check()?;
            definitions.push(others.remove(place));
        }
        let domain = ideal.ring().ideal(others)?.grevlex_basis(options)?;
        let definitions = definitions
            .iter()
            .map(|f| f.to_ring(domain.ring()))
            .collect::<Result<_>>()?;
        Ok(Self {
            domain,
            definitions,
        })
    }

    /// The ideal of the graph over a `part` of the domain.
    pub(super) fn over(
        &self,
        part: GroebnerBasis<F>,
        options: &Options,
    ) -> Result<GroebnerBasis<F>> {
        if self.definitions.is_empty() {
            return Ok(part);
        }
        part.with(self.definitions.iter().cloned(), options)
    }
}

/// The place of a generator with a term of degree one whose variable is in no other term of any generator.
fn find_definition<F: Field>(generators: &[Polynomial<F>]) -> Option<usize> {
    let count = generators.first()?.ring().variable_count();
    let mut term_counts = vec![0; count];
    let mut linear_places = vec![None; count];
    for (place, g) in generators.iter().enumerate() {
        for (monomial, _) in g.terms() {
            let is_linear = monomial.degree() == 1;
            for variable in (0..count).filter(|&i| monomial[i] > 0) {
                term_counts[variable] += 1;
                linear_places[variable] = is_linear.then_some(place);
            }
        }
    }
    (0..count).find_map(|variable| linear_places[variable].filter(|_| term_counts[variable] == 1))
}
