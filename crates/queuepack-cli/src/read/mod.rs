//! From bytes and options to [`Job`]s.

mod cells;
mod columns;
mod digits;
mod judge;
mod layout;
mod list;
mod notation;
mod number;
mod one_line;
pub mod plan;
mod quantity;
mod source;

use queuepack::{Decimal, Fleet, Problem};

pub use self::cells::Delimiter;
pub use self::list::List;
pub use self::notation::Notation;
pub use self::number::DecimalMark;
pub use self::quantity::Unit;
use self::quantity::{Kind, Quantity};
pub use self::source::Source;
use crate::args::{Form, ListOptions, Options};
use crate::job::Job;
use crate::message::{Failure, Result, note, warn};
use crate::words::{counted, quoted};

/// Whether the number of bins in a judge's file limits the fleet. It does not where the question
/// is how many bins are needed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum FileBins {
    Limit,
    Ignore,
}

/// One job, or one for each case of a `uva` file.
pub fn jobs(source: Source, options: &Options, file_bins: FileBins) -> Result<Vec<Job>> {
    let bins = BinSizes::from_options(options)?;
    let mut jobs = match options.form() {
        Form::List => vec![list_job(source, options, &bins)?],
        form => {
            let cases = judge::read(&source, form)?;
            cases
                .into_iter()
                .map(|case| judge_job(case, options, &bins, file_bins))
                .collect::<Result<_>>()?
        }
    };
    if let Some(case) = options.case {
        if case > jobs.len() {
            return Err(Failure::new(format!(
                "--case {case}: the input has {}",
                counted(jobs.len(), "case")
            )));
        }
        jobs = vec![jobs.swap_remove(case - 1)];
    }
    Ok(jobs)
}

/// Refuses options that contradict each other, before any input is waited for.
pub fn check_options(options: &Options) -> Result<()> {
    let (is_list, capacities) = (options.form() == Form::List, options.fleet.capacity.len());
    let wants_list =
        options.list != ListOptions { encoding: options.list.encoding, ..ListOptions::default() };
    if capacities == 0 && (is_list || wants_list && options.from.is_none()) {
        return Err(Failure::new("a list needs --capacity")
            .help("for example -c 300, -c 45:00 or -c 4.7GB"));
    } else if wants_list && !is_list {
        return Err(Failure::new("options for columns and cells apply only to --from list"));
    } else if let Some(bins) =
        options.fleet.bins.filter(|&bins| capacities > 1 && bins > capacities as u64)
    {
        return Err(Failure::new(format!(
            "--bins is {bins}, but --capacity lists only {capacities} bins"
        )));
    }
    BinSizes::from_options(options).map(drop)
}

/// The target of `--at-least`, in the problem's units.
pub fn target(text: &str, job: &Job, options: &Options) -> Result<u128> {
    let quantity = option_quantity("--at-least", text, options)?;
    // Bare values may well be bytes, as bare sizes are.
    let fits = |kind| quantity.kind == kind || (quantity.kind, kind) == (Kind::Bytes, Kind::Number);
    if quantity.kind != Kind::Number && !job.value_notation.map(Notation::kind).is_some_and(fits) {
        let wanted = job
            .value_notation
            .map_or("it counts items, unless --value is given".to_owned(), |values| {
                format!("each value is {}", values.kind())
            });
        return Err(Failure::new(format!("--at-least {text} is {}, but {wanted}", quantity.kind)));
    }
    Ok(job.problem.value_scale().to_units(quantity.amount))
}

/// What `--capacity` and `--gap` say.
struct BinSizes {
    capacities: Vec<Decimal>,
    gap: Decimal,
    notation: Notation,
}

impl BinSizes {
    fn from_options(options: &Options) -> Result<Self> {
        let capacities = options.fleet.capacity.iter().map(|text| ("--capacity", text));
        let given = capacities.chain(options.fleet.gap.iter().map(|text| ("--gap", text)));
        let parsed = given.clone().map(|(name, text)| option_quantity(name, text, options));
        let parsed: Vec<Quantity> = parsed.collect::<Result<_>>()?;

        let count = options.fleet.capacity.len();
        let with_unit = parsed[..count].iter().find(|quantity| quantity.kind != Kind::Number);
        let notation = with_unit.map_or(Notation::Plain, |quantity| quantity.notation);
        let amounts = given.zip(parsed).map(|((name, text), quantity)| {
            quantity.measured_as(notation.kind(), None).map_err(|_| {
                let cause = format!(
                    "{name} {text} is {}, but the bins' capacity is {}",
                    quantity.kind,
                    notation.kind()
                );
                Failure::new(cause).help("give them the same kind of unit, as in -c 45:00 --gap 2s")
            })
        });
        let mut capacities: Vec<Decimal> = amounts.collect::<Result<_>>()?;
        let gap = capacities.split_off(count).pop().unwrap_or_default();
        Ok(Self { capacities, gap, notation })
    }
}

fn option_quantity(name: &str, text: &str, options: &Options) -> Result<Quantity> {
    let mark = options.list.decimal.or(text.contains('.').then_some(DecimalMark::Point));
    Quantity::parse(text.trim(), mark).map_err(|fault| {
        let failure = Failure::new(format!("{name}: {} {fault}", quoted(text)));
        failure.help_if_any(fault.advice())
    })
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

fn with_item_limit(problem: Problem, options: &Options) -> Result<Problem> {
    Ok(options.fleet.max_items.into_iter().try_fold(problem, Problem::with_max_items)?)
}

fn judge_job(
    case: judge::Case,
    options: &Options,
    bins: &BinSizes,
    file_bins: FileBins,
) -> Result<Job> {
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
    let problem =
        Problem::with_fleet(case.sizes, fleet(&capacities, options.fleet.bins.or(from_file)))?;
    let problem = with_item_limit(problem.with_gap(whole(&bins.gap)?)?, options)?;
    Ok(Job {
        problem,
        list: None,
        size_notation: Notation::Plain,
        value_notation: None,
        bins_in_file: Some(case.bins),
    })
}

fn list_job(source: Source, options: &Options, bins: &BinSizes) -> Result<Job> {
    if let Some(encoding) = source.guessed_encoding {
        note(&format!(
            "{} is not UTF-8, and is read as {encoding}; --encoding overrides that",
            source.name
        ));
    }
    if options.from.is_none() && judge::is_in_form(&source, Form::Buses) {
        note(
            "every number is taken as a size; if the first three are M, D and N, give --from buses",
        );
    }
    let list = List::read(source, &options.list, bins.notation.kind())?;
    let fleet = fleet(&bins.capacities, options.fleet.bins);
    let mut problem =
        with_item_limit(Problem::from_decimals(&list.usable_sizes(), &fleet, bins.gap)?, options)?;
    if let Some(values) = &list.values {
        let values: Vec<Decimal> = values.iter().map(|value| value.unwrap_or_default()).collect();
        problem = problem.with_decimal_values(&values)?;
    }
    if let Some(keep) = &list.keep {
        problem = problem.with_keep(keep.clone())?;
    }

    let step = |scale: queuepack::Scale| scale.to_decimal(1);
    if problem.size_scale().is_rounded() {
        let step = step(problem.size_scale());
        warn(&format!(
            "sizes have more digits than can be held, and are rounded up to a multiple of {step}"
        ));
    }
    if problem.value_scale().is_rounded() {
        let step = step(problem.value_scale());
        warn(&format!(
            "values have more digits than can be held, and are rounded down to a multiple of {step}"
        ));
    }
    let largest = fleet.capacities().iter().copied().max();
    let too_large = list.sizes.iter().filter(|&&size| size > largest).count();
    if too_large > 0 {
        let verb = if too_large == 1 { "is" } else { "are" };
        let doubt = if 2 * too_large > list.sizes.len() { "; is the unit right?" } else { "" };
        warn(&format!(
            "{too_large} of {} {verb} too large for any bin{doubt}",
            counted(list.sizes.len(), "item")
        ));
    }

    let value_notation = list.values.as_ref().map(|_| match list.value_kind {
        kind if kind == bins.notation.kind() => bins.notation,
        kind => Notation::usual_for(kind),
    });
    Ok(Job {
        problem,
        list: Some(list),
        size_notation: bins.notation,
        value_notation,
        bins_in_file: None,
    })
}
