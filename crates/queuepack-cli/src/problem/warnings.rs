//! Warnings that arise only once the items meet their bins and rules.

use std::ops::Range;

use queuepack::{Decimal, Problem, Scale};

use crate::items::List;
use crate::notes::{Notes, some_of};
use crate::quantity::Kind;
use crate::settings::{Bins, Goal};
use crate::words::{counted, quoted};

pub fn of_rounding(problem: &Problem, goal: Goal, notes: &mut Notes) {
    let value_scale = if goal == Goal::Fill { Scale::default() } else { problem.value_scale() };
    for (scale, what, way) in
        [(problem.size_scale(), "sizes", "up"), (value_scale, "values", "down")]
    {
        if scale.is_rounded() {
            let step = scale.to_decimal(1);
            notes.warn(format!(
                "{what} have more digits than can be held, and are rounded {way} to a multiple of {step}"
            ));
        }
    }
}

/// Sizes that are far too large for the bins may be in another unit.
pub fn of_too_large(list: &List, spaces: &[Option<Decimal>], bins: &Bins, notes: &mut Notes) {
    let capacity = bins.capacities.iter().copied().max();
    let large: Vec<usize> = (0..spaces.len()).filter(|&item| spaces[item] > capacity).collect();
    let too_large = large.len();
    if too_large > 0 {
        let verb = if too_large == 1 { "is" } else { "are" };
        let unit = match list.measure() {
            Kind::Number => "",
            Kind::Duration => " seconds",
            Kind::Bytes => " bytes",
        };
        let question = capacity.filter(|_| 2 * too_large > spaces.len()).map(|capacity| {
            format!("; is the unit right? The capacity is taken as {capacity}{unit}")
        });
        let question = question.unwrap_or_default();
        let items = counted(spaces.len(), "item");
        let named = name_items(list, &large);
        notes.warn(format!(
            "{too_large} of {items} {verb} too large for any bin: {named}{question}"
        ));
    }
}

/// A missing item takes its group along, which whoever skips it may not expect.
pub fn of_skipped_along(problem: &Problem, list: &List, notes: &mut Notes) {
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
            .warn(format!("--together also skips {items}, in a group with a missing one: {named}"));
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

pub fn of_large_groups(
    problem: &Problem,
    list: &List,
    spaces: &[Option<Decimal>],
    bins: &Bins,
    notes: &mut Notes,
) {
    let groups = large_groups(problem, spaces, bins);
    if !groups.is_empty() {
        let verb = if groups.len() == 1 { "is" } else { "are" };
        let named = some_of(groups.iter().map(|it| {
            format!(
                "items {} to {}{}",
                it.start + 1,
                it.end,
                label_in_brackets(list, it.start, "from ")
            )
        }));
        notes.warn(format!(
            "{} {verb} too large for any bin: {named}",
            counted(groups.len(), "group")
        ));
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
