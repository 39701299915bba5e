//! Names that both Singular and Macaulay2 accept.

use hashbrown::HashMap;
use itertools::Itertools;

use crate::write::tokens::tokens;

/// If one name of a ring is not plain, all of them are replaced.
pub(super) struct Renaming {
    /// Each old name with its new one, the variables first.
    pairs: Vec<(String, String)>,
    new_names: HashMap<String, String>,
}

impl Renaming {
    /// The `symbols` are the generator or the parameters of the coefficients.
    pub(super) fn new(variables: &[&str], symbols: &[&str]) -> Self {
        let mut pairs = Vec::new();
        if !variables.iter().chain(symbols).all(|name| is_plain(name)) {
            // No new variable should look like an old symbol.
            let is_v_taken = symbols.iter().any(|name| name.starts_with('v'));
            let prefix = if is_v_taken { 'w' } else { 'v' };
            let variable = |number| format!("{prefix}{number}");
            let symbol = |number| {
                if symbols.len() == 1 {
                    "a".into()
                } else {
                    format!("a{number}")
                }
            };
            pairs.extend(
                variables
                    .iter()
                    .map(ToString::to_string)
                    .zip((1..).map(variable)),
            );
            pairs.extend(
                symbols
                    .iter()
                    .map(ToString::to_string)
                    .zip((1..).map(symbol)),
            );
        }
        Self {
            new_names: pairs.iter().cloned().collect(),
            pairs,
        }
    }

    /// The `text` of a polynomial with the new names.
    pub(super) fn respell(&self, text: &str) -> String {
        if self.pairs.is_empty() {
            return text.into();
        }
        tokens(text)
            .map(|token| self.new_names.get(token).map_or(token, String::as_str))
            .collect()
    }

    /// Says which name each new one stands for.
    pub(super) fn legend(&self) -> String {
        let changed = self.pairs.iter().filter(|(old, new)| new != old);
        changed
            .map(|(old, new)| format!("{new} is {old}"))
            .join(", ")
    }
}

/// A longer name may be a reserved word, and neither program reads subscripts or Greek. Macaulay2
/// keeps its earlier results under `o1`, `o2` and so on.
fn is_plain(name: &str) -> bool {
    name.starts_with(|c: char| c.is_ascii_alphabetic())
        && name.bytes().skip(1).all(|byte| byte.is_ascii_digit())
        && (name == "o" || !name.starts_with('o'))
}
