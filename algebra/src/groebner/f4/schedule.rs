//! The order in which the [sweep](super::reduce) meets the reducers, and what it does at each.

use super::batch::Batch;
use super::matrix::{ALONE, Group, Multiple, Reducer};

/// Lays the `multiples`, which come smallest lead first, out in the order of the sweep. Each gets its
/// stretch and its group's slot. The slots take the room that is returned.
pub(super) fn schedule(
    multiples: &[Multiple],
    groups: &[Group],
    batches: &[Batch],
) -> (Vec<Reducer>, usize) {
    #[derive(Clone, Copy)]
    struct GroupState {
        /// The length of the longest reducer seen so far.
        covered: u32,
        reducer_count: u32,
        slot: u32,
    }

    let unseen = GroupState {
        covered: 0,
        reducer_count: 0,
        slot: ALONE,
    };
    let mut states = vec![unseen; groups.len()];
    let mut reducers = Vec::with_capacity(multiples.len());
    for multiple in multiples {
        let rule = multiple.rule(groups);
        let state = &mut states[multiple.group as usize];
        reducers.push(Reducer {
            lead: multiple.lead,
            rule,
            stretch_start: std::mem::replace(&mut state.covered, rule.get(batches).length as u32),
            list_start: groups[multiple.group as usize].start,
            slot: ALONE,
        });
        state.reducer_count += 1;
    }
    reducers.reverse();

    // Slots are handed out in the order of the sweep, which then moves through them steadily.
    let mut next_slot = 0;
    for (reducer, multiple) in reducers.iter_mut().zip(multiples.iter().rev()) {
        let state = &mut states[multiple.group as usize];
        if state.slot == ALONE && state.reducer_count > 1 {
            state.slot = next_slot;
            next_slot += state.reducer_count;
        }
        reducer.slot = state.slot;
    }
    (reducers, next_slot as usize)
}
