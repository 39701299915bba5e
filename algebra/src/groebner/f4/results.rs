//! What is read off a run of F4 once its basis is complete: the reduced basis, and normal forms.
//!
//! Each takes one more matrix, whose rows are tails and need no echelon form.

use std::cmp::Reverse;
use std::sync::Arc;

use super::batch::{Batch, RuleId};
use super::engine::Engine;
use super::trace::Step;
use crate::error::Result;
use crate::field::block::{BlockArithmetic, Element};
use crate::groebner::pairs::{Pairs, Preference};
use crate::groebner::table::{MonomialId, MonomialTable};
use crate::order::Order;
use crate::polynomial::packed::{Packed, Support};
use crate::ring::Ring;
use crate::sort;

impl<A: BlockArithmetic> Engine<'_, A> {
    /// Sets the last variable to 1 in a basis of homogeneous polynomials. That gives a basis under
    /// `order`, and changes neither a coefficient nor the sequence of the terms.
    pub(super) fn dehomogenize(&mut self, order: &Order) -> Result<()> {
        let variables = self.pairs.table.variable_count() - 1;
        let homogeneous = std::mem::replace(&mut self.pairs, Pairs::new(variables, order));
        // The degree that an element had becomes its sugar.
        let degree = |id: &RuleId| homogeneous.table.degree(id.get(&self.batches).lead);
        let mut elements: Vec<_> = self.basis.iter().map(|id| (*id, degree(id))).collect();
        let table = &mut self.pairs.table;
        let mut new_ids = vec![None; homogeneous.table.len()];
        for batch in &mut self.batches {
            let leads = batch.rules.iter_mut().map(|rule| &mut rule.lead);
            for id in batch.support.iter_mut().chain(leads) {
                let new_id = match new_ids[*id as usize] {
                    Some(known) => known,
                    None => table.intern(&homogeneous.table.monomial(*id)[..variables])?,
                };
                new_ids[*id as usize] = Some(new_id);
                *id = new_id;
            }
        }
        // A leading monomial is superseded only by a later one, so divisors must come last.
        let lead = |id: &RuleId| id.get(&self.batches).lead;
        sort::by_key(&mut elements, |(id, _)| Reverse(table.degree(lead(id))));
        self.basis = elements.iter().map(|&(id, _)| id).collect();
        self.pairs.preference = Preference::LowExcess;
        self.pairs
            .extend(elements.iter().map(|(id, sugar)| (lead(id), *sugar)));
        Ok(())
    }

    /// The elements of the reduced basis that lack the first `dropped` variables, which the order
    /// must eliminate.
    pub(super) async fn into_reduced_basis(mut self, dropped: usize) -> Result<Packed<Element<A>>> {
        let minimal = self.pairs.minimal();
        let mut rules: Vec<RuleId> = minimal.map(|element| self.basis[element]).collect();
        let lead = |id: &RuleId| id.get(&self.batches).lead;
        let table = &self.pairs.table;
        rules.retain(|id| table.exponents(lead(id)).take(dropped).all(|e| e == 0));
        sort::by(&mut rules, |a, b| table.compare(lead(a), lead(b)));
        self.reduce_tails(&mut rules).await?;

        let field = self.arithmetic.field();
        let zero = self.arithmetic.zero_scalar();
        let most_terms = rules
            .iter()
            .map(|id| id.get(&self.batches).length + 1)
            .sum();
        let mut writer = Writer::new(&self.pairs.table, most_terms);
        for id in &rules {
            writer.push_term(id.get(&self.batches).lead, field.one());
            // Each tail is freed as it is copied, which keeps the peak of memory down.
            let tail = std::mem::take(&mut self.tails[id.batch as usize][id.place as usize]);
            for (&monomial, c) in self.batches[id.batch as usize]
                .support
                .iter()
                .zip(&tail)
                .rev()
            {
                if *c != zero {
                    writer.push_term(monomial, field.neg(&self.arithmetic.to_element(c)));
                }
            }
            writer.end_polynomial();
        }

        let basis = writer.take_polynomials();
        if let Some(recording) = self.recording {
            recording.places = self
                .batches
                .iter()
                .map(|batch| writer.places(&batch.support))
                .collect();
            recording.basis = rules;
            recording.support = basis.support.clone();
        }
        Ok(basis)
    }

    /// Replaces each of the `rules` whose tail is reducible by one whose tail is not.
    async fn reduce_tails(&mut self, rules: &mut [RuleId]) -> Result<()> {
        let reducible = self.with_reducible_tails(rules);
        let old_rules: Vec<_> = reducible.iter().map(|&place| rules[place]).collect();
        let mut matrix = self.matrix_of_tails(&old_rules).await?;
        let rows = self.numeric(&matrix).remainders().await?;
        let monomials = matrix.name_columns(&rows, &mut self.pairs.table);

        let mut recorded = Vec::new();
        for (number, (row, place)) in rows.into_iter().zip(reducible).enumerate() {
            let lead = rules[place].get(&self.batches).lead;
            let support = row.columns.iter().map(|&column| monomials[column as usize]);
            let batch = self.store(
                Batch::single(lead, support.collect(), number),
                vec![row.values.into()],
            );
            rules[place] = RuleId { batch, place: 0 };
            if self.recording.is_some() {
                recorded.push(Batch::single(row.lead, row.columns, number));
            }
        }
        if let Some(recording) = &mut self.recording {
            recording.steps.push(Step {
                scripts: std::mem::take(&mut recording.scripts),
                useful_rows: Default::default(),
                minor_rows: Default::default(),
                matrix,
                rank: recorded.len(),
                batches: recorded,
            });
        }
        Ok(())
    }

    /// The places of the `rules` that have a reducible monomial in their tail.
    fn with_reducible_tails(&self, rules: &[RuleId]) -> Vec<usize> {
        // For each batch, how many of its monomials come before the first reducible one.
        let mut irreducible_counts = vec![None; self.batches.len()];
        let mut verdicts = vec![None; self.pairs.table.len()];
        let mut is_irreducible = |monomial: &&MonomialId| {
            *verdicts[**monomial as usize]
                .get_or_insert_with(|| self.pairs.divisor(**monomial).is_none())
        };
        let mut places = Vec::new();
        for (place, id) in rules.iter().enumerate() {
            let support = &self.batches[id.batch as usize].support;
            let count = irreducible_counts[id.batch as usize]
                .get_or_insert_with(|| support.iter().take_while(&mut is_irreducible).count());
            if id.get(&self.batches).length > *count {
                places.push(place);
            }
        }
        places
    }

    pub(super) async fn normal_forms(
        mut self,
        polynomials: &Packed<Element<A>>,
    ) -> Result<Packed<Element<A>>> {
        let ids = self.intern(polynomials)?;
        // Each polynomial is stored as the tail of a rule, whose lead plays no part.
        let lead = self.pairs.table.intern(&[])?;
        let mut rules = Vec::with_capacity(polynomials.len());
        for row in 0..polynomials.len() {
            let (terms, coefficients) = polynomials.row(row);
            let monomials = terms.iter().map(|&term| ids[term as usize]);
            rules.push(self.store_rule(lead, monomials, coefficients));
        }
        let mut matrix = self.matrix_of_tails(&rules).await?;

        let rows = self.numeric(&matrix).remainders().await?;
        let monomials = matrix.name_columns(&rows, &mut self.pairs.table);

        let field = self.arithmetic.field();
        let mut writer = Writer::new(&self.pairs.table, 0);
        for row in rows {
            for (&column, c) in row.columns.iter().zip(&row.values).rev() {
                writer.push_term(
                    monomials[column as usize],
                    field.neg(&self.arithmetic.to_element(c)),
                );
            }
            writer.end_polynomial();
        }
        Ok(writer.take_polynomials())
    }
}

/// The place of a monomial that has not been written.
const NOWHERE: u32 = u32::MAX;

/// Writes polynomials, term by term, with each monomial unpacked from the table once.
struct Writer<'a, E> {
    table: &'a MonomialTable,
    /// For each monomial of the table, its place in the support.
    place_of: Vec<u32>,
    support: Support,
    coefficients: Vec<E>,
}

impl<'a, E> Writer<'a, E> {
    fn new(table: &'a MonomialTable, capacity: usize) -> Self {
        Self {
            table,
            place_of: vec![NOWHERE; table.len()],
            support: Support {
                terms: Vec::with_capacity(capacity),
                ..Support::default()
            },
            coefficients: Vec::with_capacity(capacity),
        }
    }

    #[inline]
    fn push_term(&mut self, monomial: MonomialId, coefficient: E) {
        let place = &mut self.place_of[monomial as usize];
        if *place == NOWHERE {
            *place = self.support.monomials.len() as u32;
            self.support.monomials.push(self.table.monomial(monomial));
        }
        self.support.terms.push(*place);
        self.coefficients.push(coefficient);
    }

    fn end_polynomial(&mut self) {
        self.support.ends.push(self.coefficients.len());
    }

    fn take_polynomials(&mut self) -> Packed<E> {
        Packed {
            support: Arc::new(std::mem::take(&mut self.support)),
            coefficients: std::mem::take(&mut self.coefficients),
        }
    }

    fn places(&self, monomials: &[MonomialId]) -> Vec<u32> {
        monomials
            .iter()
            .map(|&monomial| self.place_of[monomial as usize])
            .collect()
    }
}
