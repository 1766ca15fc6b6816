//! A problem, together with what is needed to speak of it in the user's terms.

use std::borrow::Cow;
use std::ops::Range;
use std::path::Path;

use queuepack::{Bin, Decimal, Error, Padding, Problem};

use crate::items::List;
use crate::message::Failure;
use crate::quantity::Notation;
use crate::settings::{Goal, Spread};
use crate::words::{counted, quoted};

pub struct Job {
    pub problem: Problem,
    /// The rows, unless the input was in a judge's form.
    pub list: Option<List>,
    /// The sizes in a judge's form, where padding made the problem's own larger.
    pub bare_sizes: Option<Vec<u64>>,
    pub padding: Padding,
    pub has_item_limit: bool,
    pub goal: Goal,
    pub spread: Spread,
    pub size_notation: Notation,
    /// The digits after the point with which every duration among the sizes is shown.
    pub size_places: u32,
    /// `None` if items are only counted.
    pub value_notation: Option<Notation>,
    /// The bins that a judge's file names, even where they do not limit the problem.
    pub bins_in_file: Option<u64>,
}

impl Job {
    /// An item's size as it was given, which the problem may have padded or rounded.
    pub fn size(&self, item: usize) -> Option<Decimal> {
        match &self.list {
            Some(list) => list.sizes[item],
            None => self.judge_size(item).map(Decimal::from),
        }
    }

    pub fn judge_size(&self, item: usize) -> Option<u64> {
        match &self.bare_sizes {
            Some(sizes) => Some(sizes[item]),
            None => self.problem.size(item),
        }
    }

    /// The space that an item takes, with one gap.
    fn space_of(&self, item: usize) -> Option<Decimal> {
        self.padding.space(self.size(item)?)?.checked_add(self.space(self.problem.gap()))
    }

    pub fn value(&self, item: usize) -> Option<Decimal> {
        if self.goal == Goal::Fill {
            return self.space_of(item);
        }
        self.list.as_ref()?.values.as_ref()?[item]
    }

    pub fn label(&self, item: usize) -> Option<Cow<'_, str>> {
        self.list.as_ref()?.label(item)
    }

    /// For a picture, where a path would be cut short before its file's name.
    pub fn short_label(&self, item: usize) -> Option<Cow<'_, str>> {
        let label = self.label(item)?;
        let path = self.path(item).filter(|path| path.as_os_str() == &*label);
        match path.as_deref().and_then(Path::file_name) {
            Some(name) => Some(name.to_string_lossy().into_owned().into()),
            None => Some(label),
        }
    }

    /// What a playlist would call the item. `None` if it has only a path to go by.
    pub fn title(&self, item: usize) -> Option<Cow<'_, str>> {
        self.list.as_ref()?.title(item)
    }

    /// In seconds, whatever the sizes are.
    pub fn duration(&self, item: usize) -> Option<Decimal> {
        self.list.as_ref()?.duration(item)
    }

    /// As the input gave it, byte for byte. It may be a URL, or relative to [`Job::base_folder`].
    pub fn path(&self, item: usize) -> Option<Cow<'_, Path>> {
        self.list.as_ref()?.path(item)
    }

    /// The label as a file's name, byte for byte.
    pub fn label_as_path(&self, item: usize) -> Option<Cow<'_, Path>> {
        self.list.as_ref()?.label_as_path(item).map(Cow::Owned)
    }

    /// Whatever in an item's row could name a file: its path, its label, and any cell with a letter.
    pub fn possible_file_names(&self, item: usize) -> impl Iterator<Item = Cow<'_, Path>> {
        let cells = self.list.iter().flat_map(move |list| {
            (0..list.names().len()).map(move |column| list.text(item, column).trim())
        });
        let texts = cells.filter(|cell| cell.contains(char::is_alphabetic));
        let known = self.path(item).into_iter().chain(self.label_as_path(item));
        known.chain(texts.map(|text| Path::new(text).into()))
    }

    /// It is empty for the current folder.
    pub fn base_folder(&self) -> &Path {
        self.list.as_ref().map_or(Path::new(""), List::base_folder)
    }

    /// The space that so many of the problem's units stand for.
    pub fn space(&self, units: u64) -> Decimal {
        self.problem.size_scale().to_decimal(units.into())
    }

    /// The count or value that so many of the problem's units stand for.
    pub fn worth(&self, units: u128) -> Decimal {
        self.problem.value_scale().to_decimal(units)
    }

    pub fn has_unequal_bins(&self) -> bool {
        let fleet = self.problem.fleet();
        !fleet.capacities().is_empty() && !fleet.has_one_capacity()
    }

    pub fn load(&self, bin: Bin) -> Decimal {
        self.problem.exact_load(bin)
    }

    pub fn show_size(&self, item: usize) -> String {
        self.size(item).map_or("NA".to_owned(), |size| self.show_space(size))
    }

    pub fn show_space(&self, amount: Decimal) -> String {
        self.size_notation.show(amount, self.size_places)
    }

    pub fn show_value(&self, item: usize) -> String {
        let notation = self.value_notation.unwrap_or_default();
        self.value(item).map_or("NA".to_owned(), |value| notation.show(value, self.value_places()))
    }

    fn value_places(&self) -> u32 {
        match self.value_notation {
            Some(notation) if notation == self.size_notation => {
                self.size_places.max(self.worth(1).places())
            }
            _ => self.worth(1).places(),
        }
    }

    /// For an amount that must not be cut short, as bytes usually are.
    pub fn show_exact_space(&self, amount: Decimal) -> String {
        let (short, exact) =
            (self.show_space(amount), self.size_notation.show_exactly(amount, self.size_places));
        if short == exact { exact } else { format!("{exact} ({short})") }
    }

    /// Such as `43:12 of 45:00`.
    pub fn show_fill(&self, bin: Bin) -> String {
        let [load, capacity] =
            [self.load(bin), self.space(bin.capacity)].map(|x| self.show_space(x));
        format!("{load} of {capacity}")
    }

    /// A count or a value, without a noun.
    pub fn show_worth(&self, units: u128) -> String {
        self.value_notation.unwrap_or_default().show_exactly(self.worth(units), self.value_places())
    }

    /// Such as `3 items` or `a value of 10.5`.
    pub fn describe_worth(&self, units: u128) -> String {
        match self.value_notation {
            Some(_) if self.goal == Goal::Fill => {
                format!("a fill of {}", self.show_exact_space(self.worth(units)))
            }
            Some(_) => format!("a value of {}", self.show_worth(units)),
            None => counted(units as usize, "item"),
        }
    }

    /// Such as `item 3 ("Blue", line 5, 3:45)`.
    pub fn describe_item(&self, item: usize) -> String {
        let label = self.label(item).map(|label| quoted(&label));
        let line = self.list.as_ref().and_then(|list| list.place(item));
        let size = self.size(item).map(|_| format!("size {}", self.show_size(item)));
        let facts: Vec<String> = [label, line, size].into_iter().flatten().collect();
        format!("item {} ({})", item + 1, facts.join(", "))
    }

    pub fn describe_group(&self, items: &Range<usize>) -> String {
        if items.len() == 1 {
            return self.describe_item(items.start);
        }
        format!(
            "the group from {} to {}",
            self.describe_item(items.start),
            self.describe_item(items.end - 1)
        )
    }

    /// What could turn a result that is not proven into one that is.
    pub fn remedy(&self) -> &'static str {
        let is_rounded =
            self.problem.size_scale().is_rounded() || self.problem.value_scale().is_rounded();
        if self.spread == Spread::Split || self.problem.priority_order().is_some() {
            "fewer digits"
        } else if is_rounded {
            "fewer digits, or a higher --budget,"
        } else {
            "a higher --budget"
        }
    }

    /// A solver's error, with items and values as the user knows them.
    pub fn failure(&self, error: Error) -> Failure {
        match error {
            Error::KeptTooLarge { item } => Failure::no_plan(format!(
                "{} must be kept, but is too large for any bin",
                self.describe_item(item)
            )),
            Error::KeptGroupTooLarge { items } => Failure::no_plan(format!(
                "{} must be kept, but fits no bin",
                self.describe_group(&items)
            )),
            Error::SplitTooLarge { items } => {
                let what = self.describe_group(&items);
                let fault =
                    if items.len() == 1 { "is too large for any bin" } else { "fits no bin" };
                Failure::no_plan(format!("a split carries every item, but {what} {fault}"))
                    .help(if self.problem.fleet().has_one_capacity() {
                        "--oversize-alone gives it a bin to itself, and queuepack plan --even skips it"
                    } else {
                        "queuepack plan --even skips what does not fit"
                    })
            }
            Error::SplitNeedsMoreBins { capacity, .. } => {
                Failure::from(error).help_if_any(capacity.map(|capacity| {
                    format!(
                        "the bins given would need a capacity of {}",
                        self.show_exact_space(self.space(capacity))
                    )
                }))
            }
            Error::SplitRunsOut { item } => Failure::no_plan(format!(
                "a split carries every item, but the bins are used up before {}",
                self.describe_item(item)
            ))
            .help(if self.has_item_limit {
                "give more bins; larger ones or a higher --max-items may also do"
            } else {
                "give more bins, or larger ones; capacities in the same ratio give the same split"
            }),
            Error::KeptMissing { item } => Failure::no_plan(format!(
                "{} must be kept, but its size or value is missing",
                self.describe_item(item)
            )),
            Error::KeptNeedMoreBins { item, .. } => Failure::from(error)
                .detail(format!("The first that finds no room is {}.", self.describe_item(item))),
            Error::OutOfReach { bound } => Failure::no_plan(format!(
                "--at-least cannot be met: no plan carries more than {}",
                self.describe_worth(bound)
            )),
            Error::Undecided => {
                Failure::from(error).help(format!("{} may settle it", self.remedy()))
            }
            other => other.into(),
        }
    }
}
