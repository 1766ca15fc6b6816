//! From items to a problem in integers, which together make a [`Job`].

use queuepack::{Decimal, Fleet, Problem};

use crate::items::List;
use crate::job::Job;
use crate::message::{Failure, Result};
use crate::notes::Notes;
use crate::quantity::{Kind, Notation};
use crate::read::judge::Case;
use crate::settings::{Bins, Target};
use crate::words::counted;

/// Whether the number of bins in a judge's file limits the fleet. It does not where the question
/// is how many bins are needed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum FileBins {
    Limit,
    Ignore,
}

pub fn of_case(case: Case, bins: &Bins, file_bins: FileBins) -> Result<Job> {
    let whole = |number: &Decimal| {
        let is_whole = number.places() == 0 && bins.notation == Notation::Plain;
        let whole = number.floor().and_then(|whole| whole.try_into().ok()).filter(|_| is_whole);
        whole.ok_or_else(|| {
            Failure::new("in a judge's form, --capacity and --gap are whole numbers with no unit")
        })
    };
    let mut capacities: Vec<u64> = bins.capacities.iter().map(whole).collect::<Result<_>>()?;
    if capacities.is_empty() {
        capacities.push(case.capacity);
    }
    let from_file = (file_bins == FileBins::Limit && capacities.len() == 1).then_some(case.bins);
    let problem = Problem::with_fleet(case.sizes, fleet(&capacities, bins.count.or(from_file)))?;
    Ok(Job {
        problem: with_item_limit(problem.with_gap(whole(&bins.gap)?)?, bins)?,
        list: None,
        size_notation: Notation::Plain,
        size_places: 0,
        value_notation: None,
        bins_in_file: Some(case.bins),
    })
}

pub fn of_list(list: List, bins: &Bins, notes: &mut Notes) -> Result<Job> {
    let fleet = fleet(&bins.capacities, bins.count);
    let problem = Problem::from_decimals(&list.usable_sizes(), &fleet, bins.gap)?;
    let mut problem = with_item_limit(problem, bins)?;
    if let Some(values) = &list.values {
        let values: Vec<Decimal> = values.iter().map(|value| value.unwrap_or_default()).collect();
        problem = problem.with_decimal_values(&values)?;
    }
    if let Some(keep) = &list.keep {
        problem = problem.with_keep(keep.clone())?;
    }
    tell_rounding(&problem, notes);
    if let Some(&largest) = bins.capacities.iter().max() {
        doubt_unit(&list, largest, notes);
    }

    let notation_of = |kind: Kind| match kind {
        _ if kind == bins.notation.kind() => bins.notation,
        _ => Notation::usual_for(kind),
    };
    Ok(Job {
        problem,
        size_notation: notation_of(list.size_kind),
        size_places: size_places(&list, bins),
        value_notation: list.values.as_ref().map(|_| notation_of(list.value_kind)),
        list: Some(list),
        bins_in_file: None,
    })
}

fn size_places(list: &List, bins: &Bins) -> u32 {
    if list.size_kind != Kind::Duration {
        return 0;
    }
    let durations = list.sizes.iter().flatten().chain(&bins.capacities).chain([&bins.gap]);
    durations.map(|duration| duration.places()).max().unwrap_or(0)
}

/// The target of `--at-least`, in the problem's units.
pub fn target(Target { text, quantity }: &Target, job: &Job) -> Result<u128> {
    let (kind, values) = (quantity.kind(), job.value_notation.map(Notation::kind));
    // Bare values may well be bytes, as bare sizes are.
    if kind == Kind::Number
        || values == Some(kind)
        || (kind, values) == (Kind::Bytes, Some(Kind::Number))
    {
        return Ok(job.problem.value_scale().to_units(quantity.amount));
    }
    let wanted = match values {
        Some(values) => format!("each value is {values}"),
        None => "it counts items, unless --value is given".to_owned(),
    };
    Err(Failure::new(format!("--at-least {text} is {kind}, but {wanted}")))
}

fn fleet<Capacity: Copy>(capacities: &[Capacity], bins: Option<u64>) -> Fleet<Capacity> {
    match (capacities, bins) {
        (&[capacity], None) => Fleet::Unlimited(capacity),
        (&[capacity], Some(bins)) | (&[capacity, ..], Some(bins @ 0)) => {
            Fleet::Equal { capacity, bins }
        }
        (_, bins) => Fleet::Unequal(
            capacities[..bins.map_or(capacities.len(), |bins| bins as usize)].to_vec(),
        ),
    }
}

fn with_item_limit(problem: Problem, bins: &Bins) -> Result<Problem> {
    match bins.max_items {
        Some(most) => Ok(problem.with_max_items(most)?),
        None => Ok(problem),
    }
}

fn tell_rounding(problem: &Problem, notes: &mut Notes) {
    for (scale, what, way) in
        [(problem.size_scale(), "sizes", "up"), (problem.value_scale(), "values", "down")]
    {
        if scale.is_rounded() {
            let step = scale.to_decimal(1);
            notes.warn(format!(
                "{what} have more digits than can be held, and are rounded {way} to a multiple of {step}"
            ));
        }
    }
}

/// Sizes that are far too large or too small for the bins may be in another unit.
fn doubt_unit(list: &List, capacity: Decimal, notes: &mut Notes) {
    let too_large = list.sizes.iter().filter(|&&size| size > Some(capacity)).count();
    if too_large > 0 {
        let verb = if too_large == 1 { "is" } else { "are" };
        let doubt = if 2 * too_large > list.sizes.len() { "; is the unit right?" } else { "" };
        let items = counted(list.sizes.len(), "item");
        notes.warn(format!("{too_large} of {items} {verb} too large for any bin{doubt}"));
    }
    let room_left =
        || list.sizes.iter().flatten().try_fold(capacity, |room, &size| room.checked_sub(size));
    if list.are_assumed_bytes && room_left().is_some_and(|room| room < capacity) {
        notes.warn(
            "the sizes are taken as bytes, and all fit one bin; if they are not bytes, give \
             --size-unit (plain du prints KiB)",
        );
    }
}
