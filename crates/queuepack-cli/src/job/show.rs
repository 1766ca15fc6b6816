//! Amounts and items in the user's terms.

use std::ops::Range;

use queuepack::{Bin, Decimal, Rule};

use super::{Job, seconds};
use crate::settings::Goal;
use crate::words::{counted, printable, quoted};

impl Job {
    pub fn bin_name(&self, index: usize) -> String {
        match &self.bin_names {
            Some(names) => printable(&names.name(index)).into_owned(),
            None => format!("Bin {}", index + 1),
        }
    }

    pub fn show_size(&self, item: usize) -> String {
        self.size(item).map_or("NA".to_owned(), |size| self.show_space(size))
    }

    pub fn show_space(&self, amount: Decimal) -> String {
        if self.shows_seconds {
            return self.size_notation.show(seconds::nearest(amount), 0);
        }
        self.size_notation.show(amount, self.size_places)
    }

    /// An amount that is never shown smaller than it is, as a bin of that capacity would be too small.
    pub fn show_rounded_up(&self, amount: Decimal) -> String {
        match self.shows_seconds {
            true => self.show_space(seconds::up(amount)),
            false => self.size_notation.show_rounded_up(amount, self.size_places),
        }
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
        self.beside_every_digit(amount, self.show_space(amount))
    }

    /// A capacity that is needed. Either form of it will do for `-c`.
    pub fn show_need(&self, amount: Decimal) -> String {
        self.beside_every_digit(amount, self.show_rounded_up(amount))
    }

    fn beside_every_digit(&self, amount: Decimal, short: String) -> String {
        if self.shows_seconds {
            return self.show_rounded_up(amount);
        }
        let exact = self.size_notation.show_exactly(amount, self.size_places);
        if short == exact { exact } else { format!("{exact} ({short})") }
    }

    /// Such as `43:12 of 45:00`.
    pub fn show_fill(&self, bin: Bin) -> String {
        let capacity = match self.shows_seconds || self.has(Rule::NoCapacity) {
            true => self.show_rounded_up(self.space(bin.capacity)),
            false => self.show_space(self.space(bin.capacity)),
        };
        format!("{} of {capacity}", self.show_space(self.load(bin)))
    }

    /// A count or a value, without a noun.
    pub fn show_worth(&self, units: u128) -> String {
        self.value_notation.unwrap_or_default().show_exactly(self.worth(units), self.value_places())
    }

    /// Such as `3 items` or `a value of 10.5`.
    pub fn describe_worth(&self, units: u128) -> String {
        match self.value_notation {
            Some(_) if self.goal == Goal::Fill && self.shows_seconds => {
                format!("a fill of {}", self.show_space(self.worth(units)))
            }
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
        let line = self.list().and_then(|list| list.place(item));
        let size = self.size(item).map(|_| format!("size {}", self.show_size(item)));
        let facts: Vec<String> = [label, line, size].into_iter().flatten().collect();
        format!("item {} ({})", item + 1, facts.join(", "))
    }

    pub fn describe_group(&self, items: &Range<usize>) -> String {
        let is_for_want_of_an_end = items.len() > 1 && !self.problem.may_end_at(items.start);
        self.describe_items(if is_for_want_of_an_end { "stretch" } else { "group" }, items)
    }

    /// Such as `the stretch from item 1 (...) to item 3 (...)`.
    pub fn describe_items(&self, noun: &str, items: &Range<usize>) -> String {
        let [first, last] = [items.start, items.end - 1].map(|item| self.describe_item(item));
        if items.len() == 1 { first } else { format!("the {noun} from {first} to {last}") }
    }
}
