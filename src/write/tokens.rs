//! Cutting the text of a polynomial or a coefficient, as the engine writes it, into tokens.

/// The characters that are tokens by themselves, except in the subscript of a name.
const OPERATORS: [char; 7] = ['+', '-', '*', '/', '^', '(', ')'];

/// The operators, numbers and names of `text`.
pub(super) fn tokens(mut text: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let mut depth = 0;
        let ends_token = |c: char| {
            // A product always has its `*`, so a bracket straight after a letter opens a subscript.
            depth += i32::from("([{".contains(c)) - i32::from(")]}".contains(c));
            depth < 0 || depth == 0 && c != ')' && OPERATORS.contains(&c)
        };
        let length = if text.starts_with(OPERATORS) {
            1
        } else {
            text.find(ends_token).unwrap_or(text.len())
        };
        let (token, rest) = text.split_at(length);
        text = rest;
        (!token.is_empty()).then_some(token)
    })
}
