//! The items that no plan can carry, which shows once they meet their bins and rules.

use std::ops::Range;

use queuepack::{Decimal, Problem};

use crate::items::List;
use crate::message::{Result, failure};
use crate::notes::{Notes, some_of};
use crate::settings::Bins;
use crate::words::{counted, quoted};

/// Where few files fit a bare capacity, that is likelier to lack its unit than to be bytes.
pub fn report_too_large(
    list: &List,
    spaces: &[Option<Decimal>],
    bins: &Bins,
    notes: &mut Notes,
) -> Result<()> {
    let Some(capacity) = bins.capacities.iter().copied().max() else { return Ok(()) };
    let large: Vec<usize> =
        (0..spaces.len()).filter(|&item| spaces[item] > Some(capacity)).collect();
    if 2 * large.len() > spaces.len() && list.measure() != bins.notation.kind() {
        return Err(failure!(
            "the capacity has no unit, and most files are larger than {capacity} bytes"
        )
        .help(format!("give it one, as in -c {capacity}min, -c {capacity}MB or -c {capacity}B")));
    } else if !large.is_empty() {
        let verb = if large.len() == 1 { "is" } else { "are" };
        let (items, named) = (counted(spaces.len(), "item"), name_items(list, &large));
        notes.note(format!("{} of {items} {verb} too large for any bin: {named}", large.len()));
    }
    Ok(())
}

/// A missing item takes its group along, which whoever skips it may not expect.
pub fn note_skipped_along(problem: &Problem, list: &List, notes: &mut Notes) {
    let mut missing: Vec<_> = (0..problem.len())
        .filter(|&it| problem.size(it).is_none())
        .map(|it| problem.group(it))
        .collect();
    missing.dedup();
    let others: Vec<usize> =
        missing.into_iter().flatten().filter(|&it| problem.size(it).is_some()).collect();
    if !others.is_empty() {
        let (items, named) = (counted(others.len(), "more item"), name_items(list, &others));
        notes
            .note(format!("--together also skips {items}, in a group with a missing one: {named}"));
    }
}

fn name_items(list: &List, items: &[usize]) -> String {
    some_of(
        items.iter().map(|&item| format!("item {}{}", item + 1, label_in_brackets(list, item, ""))),
    )
}

fn label_in_brackets(list: &List, item: usize, lead: &str) -> String {
    list.label(item).map_or(String::new(), |label| format!(" ({lead}{})", quoted(&label)))
}

pub fn note_large_groups(
    problem: &Problem,
    list: &List,
    spaces: &[Option<Decimal>],
    bins: &Bins,
    notes: &mut Notes,
) {
    let groups = large_groups(problem, spaces, bins);
    if !groups.is_empty() {
        let verb = if groups.len() == 1 { "is" } else { "are" };
        let name = |it: &Range<usize>| {
            let label = label_in_brackets(list, it.start, "from ");
            format!("items {} to {}{label}", it.start + 1, it.end)
        };
        let (count, named) = (counted(groups.len(), "group"), some_of(groups.iter().map(name)));
        notes.note(format!("{count} {verb} too large for any bin: {named}"));
    }
}

/// The groups that fit no bin, by their size or by their number.
fn large_groups(problem: &Problem, spaces: &[Option<Decimal>], bins: &Bins) -> Vec<Range<usize>> {
    let capacity = bins.capacities.iter().copied().max();
    let mut large = Vec::new();
    let mut start = 0;
    while start < problem.len() {
        let group = problem.group(start);
        start = group.end;
        if group.len() == 1 {
            continue;
        }
        let mut members = spaces[group.clone()].iter().flatten();
        let first = members.next().copied().unwrap_or_default();
        let load =
            members.try_fold(first, |load, &space| load.checked_add(bins.gap)?.checked_add(space));
        if load.is_none()
            || load > capacity
            || bins.max_items.is_some_and(|most| group.len() > most)
        {
            large.push(group);
        }
    }
    large
}
