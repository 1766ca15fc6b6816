//! What the input says of each item.

use std::borrow::Cow;
use std::path::Path;

use queuepack::Decimal;

use super::{Input, Job};
use crate::items::{Limited, List};
use crate::settings::Goal;

impl Job {
    pub fn list(&self) -> Option<&List> {
        match &self.input {
            Input::List(list) => Some(list),
            Input::Judge { .. } => None,
        }
    }

    pub fn limits(&self) -> &[Limited] {
        self.list().map_or(&[], |list| &list.limits)
    }

    pub fn is_kept(&self, item: usize) -> bool {
        self.list().and_then(|list| list.keep.as_ref()).is_some_and(|keep| keep[item])
    }

    /// An item's size as it was given, which the problem may have padded or rounded.
    pub fn size(&self, item: usize) -> Option<Decimal> {
        match self.list() {
            Some(list) => list.sizes[item],
            None => self.judge_size(item).map(Decimal::from),
        }
    }

    pub fn judge_size(&self, item: usize) -> Option<u64> {
        match &self.input {
            Input::Judge { bare_sizes: Some(sizes), .. } => Some(sizes[item]),
            _ => self.problem.size(item),
        }
    }

    /// The space that an item takes, with one gap.
    pub fn space_of(&self, item: usize) -> Option<Decimal> {
        self.padding.space(self.size(item)?)?.checked_add(self.space(self.problem.gap()))
    }

    pub fn value(&self, item: usize) -> Option<Decimal> {
        if self.goal == Goal::Fill {
            return self.space_of(item);
        }
        self.list()?.values.as_ref()?[item]
    }

    pub fn label(&self, item: usize) -> Option<Cow<'_, str>> {
        self.list()?.label(item)
    }

    /// For a picture, where a path would be cut short before its file's name.
    pub fn short_label(&self, item: usize) -> Option<Cow<'_, str>> {
        let label = self.label(item)?;
        let path = self.path(item).filter(|path| path.as_os_str() == &*label);
        match path.and_then(Path::file_name) {
            Some(name) => Some(name.to_string_lossy().into_owned().into()),
            None => Some(label),
        }
    }

    /// What a playlist would call the item. `None` if it has only a path to go by.
    pub fn title(&self, item: usize) -> Option<Cow<'_, str>> {
        self.list()?.title(item)
    }

    /// In seconds, whatever the sizes are.
    pub fn duration(&self, item: usize) -> Option<Decimal> {
        self.list()?.duration(item)
    }

    /// As the input gave it, byte for byte. It may be a URL, or relative to [`Job::base_folder`].
    pub fn path(&self, item: usize) -> Option<&Path> {
        self.list()?.path(item)
    }

    /// The label as a file's name, byte for byte.
    pub fn label_as_path(&self, item: usize) -> Option<Cow<'_, Path>> {
        self.list()?.label_as_path(item).map(Cow::Owned)
    }

    /// Whatever in an item's row could name a file: its path, its label, and any cell with a letter.
    pub fn possible_file_names(&self, item: usize) -> impl Iterator<Item = Cow<'_, Path>> {
        let cells = self.list().into_iter().flat_map(move |list| {
            (0..list.names().len()).map(move |column| list.text(item, column).trim())
        });
        let texts = cells.filter(|cell| cell.contains(char::is_alphabetic));
        let known = self.path(item).map(Cow::Borrowed).into_iter().chain(self.label_as_path(item));
        known.chain(texts.map(|text| Path::new(text).into()))
    }

    /// It is empty for the current folder.
    pub fn base_folder(&self) -> &Path {
        self.list().map_or(Path::new(""), List::base_folder)
    }
}
