use crate::*;
pub(crate) fn binomial_basis<F: Field>(
    _: &PolynomialRing<F>,
    _: &[Polynomial<F>],
    _: &Options,
) -> Result<Option<GroebnerBasis<F>>> {
    Ok(None)
}
