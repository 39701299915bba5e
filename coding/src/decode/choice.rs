//! Choosing a method for a code, and building its decoder.

use escalier_algebra::Options;

use super::key_equation::Solver;
use super::{
    Decoder, FglmDecoder, HermitianDecoder, KeyEquationDecoder, Method, OnlineDecoder, SoftDecoder,
    SyndromeDecoder,
};
use crate::code::Code;
use crate::error::{Error, Result};
use crate::size::log2_word_count;
use crate::word::is_binary;

/// A table of coset leaders decodes fastest. Within this many cosets and [`QUICK_TABLE_VARIABLES`]
/// it is also quick to build, so it is preferred to every method that searches.
const LOG2_QUICK_TABLE_COSETS: f64 = 16.0;

/// The time to build a table grows with the variables of the code ideal as well as with its cosets.
const QUICK_TABLE_VARIABLES: u64 = 256;

/// Past this many cosets, building a table takes so long that a Gröbner basis for each word is
/// preferred.
const LOG2_SLOW_TABLE_COSETS: f64 = 18.0;

/// A test set takes a pass over all 2^k codewords to find, which is quick up to this dimension.
const QUICK_TEST_SET_DIMENSION: usize = 16;

impl Code {
    /// The method that [`Method::Auto`] stands for: the fastest that reaches the code's distance. A code that was
    /// designed for a number of errors gets the key equation, which corrects that many and reports more.
    pub fn best_method(&self, options: &Options) -> Result<Method> {
        let field = self.field();
        let log2_cosets = log2_word_count(field, self.redundancy());
        let table_fits = self.check_cosets("", "").is_ok();
        let table_is_quick = table_fits
            && log2_cosets <= LOG2_QUICK_TABLE_COSETS
            && self.length() as u64 * field.largest() <= QUICK_TABLE_VARIABLES;
        let table_is_slow = !table_fits || log2_cosets > LOG2_SLOW_TABLE_COSETS;
        let test_set_is_quick = is_binary(field) && self.dimension() <= QUICK_TEST_SET_DIMENSION;
        Ok(match self {
            Self::Hermitian(_) => Method::Sakata,
            Self::Cyclic(_) if self.is_mds() && !is_binary(field) => Method::BerlekampMassey,
            Self::Cyclic(code) if code.is_designed_by_radius() => Method::BerlekampMassey,
            Self::Grs(_) | Self::Alternant(_) => Method::BerlekampMassey,
            _ if table_is_quick => Method::Binomial,
            Self::Cyclic(code)
                if code.spectrum().is_ok() && self.has_designed_radius(options)? =>
            {
                Method::BerlekampMassey
            }
            _ if test_set_is_quick => Method::TestSet,
            Self::Cyclic(code) if code.spectrum().is_ok() && table_is_slow => Method::Online,
            _ => Method::Binomial,
        })
    }

    /// Whether decoding to the designed distance corrects as many errors as the code is known to.
    fn has_designed_radius(&self, options: &Options) -> Result<bool> {
        Ok(self.distance(options)?.radius() == (self.designed_distance() - 1) / 2)
    }

    /// A decoder for words of symbols. It keeps the `options`: once their time is up, methods that
    /// search for each word stop with an error.
    pub fn decoder(&self, method: Method, options: &Options) -> Result<Box<dyn Decoder>> {
        Ok(match method {
            Method::Auto => self.decoder(self.best_method(options)?, options)?,
            Method::Binomial => {
                self.check_table(method, options)?;
                Box::new(SyndromeDecoder::new(self.as_linear()?, options)?)
            }
            Method::ContiTraverso => {
                self.check_table(method, options)?;
                Box::new(SyndromeDecoder::conti_traverso(self.as_linear()?, options)?)
            }
            Method::Lawrence | Method::TestSet => self.soft_decoder(method, options)?,
            Method::Fglm => Box::new(FglmDecoder::new(self.as_cyclic()?, options)?),
            Method::Online => Box::new(OnlineDecoder::new(self.as_cyclic()?, options)?),
            Method::Euclid => Box::new(KeyEquationDecoder::new(self, Solver::Euclid, options)?),
            Method::BerlekampMassey => Box::new(KeyEquationDecoder::new(
                self,
                Solver::BerlekampMassey,
                options,
            )?),
            Method::Sakata => {
                let Self::Hermitian(code) = self else {
                    return Err(Error::Unsupported(format!(
                        "the method `{method}` needs a Hermitian code"
                    )));
                };
                Box::new(HermitianDecoder::new(code))
            }
            Method::GuruswamiSudan => {
                return Err(Error::Unsupported(format!(
                    "the method `{method}` gives lists, and needs a radius"
                )));
            }
        })
    }

    /// Refuses `method` if its table of coset leaders would be too large, and names one that serves.
    fn check_table(&self, method: Method, options: &Options) -> Result<()> {
        let advice = match self.best_method(options)? {
            Method::Binomial => "; no other method here serves a code of this size".into(),
            other => format!("; `{other}` would serve"),
        };
        self.check_cosets(&format!("the method `{method}`"), &advice)
    }

    /// A maximum-likelihood decoder for real values, for a binary code. It keeps the `options` too.
    pub fn soft_decoder(&self, method: Method, options: &Options) -> Result<Box<dyn Decoder>> {
        let decoder = SoftDecoder::new(self.as_linear()?, method, options)?;
        Ok(Box::new(decoder))
    }
}
