//! From items to a problem in integers, which together make a [`Job`].

mod left_out;

use std::fmt::Display;

use queuepack::{Builder, Decimal, Marks, Padding, Problem, Scale};

use crate::items::List;
use crate::job::{Input, Job};
use crate::message::{Failure, Result, failure, warn};
use crate::notes::Notes;
use crate::quantity::{Kind, Notation};
use crate::read::judge::Case;
use crate::settings::{Amount, Bins, Goal, Role, Settings, Spread};

/// Whether the number of bins in a judge's file limits the fleet. It does not where the question
/// is how many bins are needed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum FileBins {
    Limit,
    Ignore,
}

pub fn of_case(case: Case, settings: &Settings, file_bins: FileBins) -> Result<Job> {
    let bins = &settings.bins;
    let whole = |number: &Decimal| {
        let is_whole = number.places() == 0 && bins.notation == Notation::Plain;
        let whole = number.floor().and_then(|whole| whole.try_into().ok()).filter(|_| is_whole);
        whole.ok_or_else(|| {
            Failure::new("in a judge's form, --capacity and --gap are whole numbers with no unit")
                .help_if_any(bins.min_load.map(|_| "so is --min-load"))
                .help_if_any(
                    (bins.padding != Padding::default())
                        .then_some("so are --round-up and --overhead"),
                )
        })
    };
    bins.min_load.as_ref().map(whole).transpose()?;
    let mut capacities: Vec<u64> = bins.capacities.iter().map(whole).collect::<Result<_>>()?;
    // A split is to find whichever of the two its options leave out.
    let is_split =
        settings.spread == Spread::Split && (bins.count.is_some() || !capacities.is_empty());
    if capacities.is_empty() && !is_split {
        capacities.push(case.capacity);
    }
    let from_file =
        (file_bins == FileBins::Limit && capacities.len() == 1 && !is_split).then_some(case.bins);

    let (mut sizes, mut bare_sizes) = (case.sizes, None);
    if bins.padding != Padding::default() {
        let space =
            |&size: &u64| whole(&bins.padding.space(size.into()).unwrap_or(u64::MAX.into()));
        let spaces = sizes.iter().map(space).collect::<Result<_>>()?;
        bare_sizes = Some(std::mem::replace(&mut sizes, spaces));
    }
    let (items, count) = (sizes.len(), bins.count.or(from_file));
    let builder = Problem::builder(sizes).capacities(capacities).bins(count).gap(whole(&bins.gap)?);
    let problem = with_rules(builder, items, settings).build()?;
    let input = Input::Judge { bare_sizes, bins: (!is_split).then_some(case.bins) };
    Ok(Job::new(problem, input, settings))
}

pub fn of_list(list: List, settings: &Settings, notes: &mut Notes) -> Result<Job> {
    let bins = &settings.bins;
    let is_spaced = bins.gap != Decimal::ZERO || bins.padding != Padding::default();
    if is_spaced && list.size_kind == Kind::Duration && bins.notation.kind() != Kind::Duration {
        return Err(Failure::new(
            "the sizes are durations, so --gap, --round-up and --overhead need a unit",
        )
        .help("for example --gap 2s"));
    }
    let mut spaces = list.usable_sizes();
    if bins.padding != Padding::default() {
        spaces = bins.padding.spaces(&spaces)?.into();
    }
    let builder =
        Problem::builder(spaces.iter().copied()).capacities(bins.capacities.iter().copied());
    let builder = with_columns(builder.bins(bins.count).gap(bins.gap), &list, settings, notes)?;
    let problem = with_rules(builder, spaces.len(), settings).build()?;
    left_out::note_skipped_along(&problem, &list, notes);
    // A split has digits to spare, and an item that is too large stops it.
    if settings.spread != Spread::Split {
        warn_of_rounding(&problem, settings.goal);
        left_out::report_too_large(&list, &spaces, bins, notes)?;
        if settings.list.column(Role::Together).is_some() {
            left_out::note_large_groups(&problem, &list, &spaces, bins, notes);
        }
    }

    let notation_of = |kind: Kind| match kind {
        _ if kind == bins.notation.kind() => bins.notation,
        _ => Notation::usual_for(kind),
    };
    let has_values = list.values.is_some() || settings.goal == Goal::Fill;
    Ok(Job {
        size_notation: notation_of(list.size_kind),
        size_places: size_places(&list, &spaces, bins),
        value_notation: has_values.then(|| notation_of(list.value_kind)),
        ..Job::new(problem, Input::List(Box::new(list)), settings)
    })
}

fn warn_of_rounding(problem: &Problem, goal: Goal) {
    let value_scale = if goal == Goal::Fill { Scale::default() } else { problem.value_scale() };
    for (scale, what, way) in
        [(problem.size_scale(), "sizes", "up"), (value_scale, "values", "down")]
    {
        if scale.is_rounded() {
            let step = scale.to_decimal(1);
            warn(&format!(
                "{what} have more digits than can be held, and are rounded {way} to a multiple of {step}"
            ));
        }
    }
}

fn size_places(list: &List, spaces: &[Option<Decimal>], bins: &Bins) -> u32 {
    if list.size_kind != Kind::Duration {
        return 0;
    }
    let durations =
        list.sizes.iter().chain(spaces).flatten().chain(&bins.capacities).chain([&bins.gap]);
    durations.map(|duration| duration.places()).max().unwrap_or(0)
}

/// The target of `--at-least`, in the problem's units.
pub fn target(Amount { text, quantity }: &Amount, job: &Job) -> Result<u128> {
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
        None => "it counts items, unless --value or --fill is given".to_owned(),
    };
    Err(failure!("--at-least {text} is {kind}, but {wanted}"))
}

/// Adds the rules that need no column.
fn with_rules(mut builder: Builder, items: usize, settings: &Settings) -> Builder {
    if let Some(most) = settings.bins.max_items {
        builder = builder.max_items(most);
    }
    builder = match settings.goal {
        Goal::Most | Goal::HighestFirst => builder,
        Goal::Fill => builder.fill(),
        Goal::EarliestFirst => builder.priority((0..items).rev()),
        Goal::LatestFirst => builder.priority(0..items),
    };
    if let Some(least) = settings.bins.min_load {
        builder = builder.min_load(least);
    }
    if settings.is_padded {
        builder = builder.padded_loads();
    }
    if settings.oversize_alone {
        builder = builder.oversize_alone();
    }
    if settings.cutoff { builder.cutoff() } else { builder }
}

fn with_columns(
    mut builder: Builder,
    list: &List,
    settings: &Settings,
    notes: &mut Notes,
) -> Result<Builder> {
    if let Some(values) = &list.values {
        builder = builder.values(or_zero(values));
    }
    if let Some(keep) = &list.keep {
        builder = builder.keep(keep.clone());
    }
    if let Some(groups) = list.read_marks(Role::Together, Marks::groups)? {
        builder = builder.together(groups);
    }
    let mut flags = |role: Role, reading| {
        let flags: Option<Vec<bool>> = list.read_marks(role, reading)?;
        // The first item always starts a bin, and the last ends one.
        let inner = flags
            .as_ref()
            .and_then(|it| if role == Role::EndAt { it.split_last() } else { it.split_first() });
        if inner.is_some_and(|(_, inner)| !inner.is_empty() && !inner.contains(&true)) {
            notes.note(format!("--{} marks no place between two items", role.name()));
        }
        Ok::<_, Failure>(flags)
    };
    if let Some(ends) = flags(Role::EndAt, Marks::allowed_ends)? {
        builder = builder.allowed_ends(ends);
    }
    if let Some(starts) = flags(Role::BreakAt, Marks::forced_breaks)? {
        builder = builder.forced_breaks(starts);
    }
    if let Some(starts) = flags(Role::PreferBreakAt, Marks::forced_breaks)? {
        builder = builder.preferred_breaks(starts);
    }
    if let Some(costs) = list.break_costs(&settings.list, notes)? {
        builder = builder.break_costs(costs);
    }
    for limit in &list.limits {
        builder = builder.limits(or_zero(&limit.amounts), limit.most.iter().copied());
    }
    if let Some(ranks) = list.ranks(&settings.list, notes)? {
        builder = builder.priority(ranks);
    }
    if let Some(word) = &settings.priority_word
        && let Some(column) = list.numbers_called(word)
    {
        let instead =
            |option: &dyn Display| format!("--priority {option} in place of --priority {word}");
        return failure!("--priority {word} may mean a place in the list, or column {column}")
            .reading("to go by place", instead(&format!("@{word}")))
            .reading("to go by the column", instead(&column))
            .refuse();
    }
    Ok(builder)
}

/// An item that lacks a number is skipped, so any may stand in for it.
fn or_zero(numbers: &[Option<Decimal>]) -> impl Iterator<Item = Decimal> {
    numbers.iter().map(|number| number.unwrap_or_default())
}
