//! The headings that each place in a document is under.

use std::ops::Range;
use std::sync::Arc;

/// Every chunk under a heading has its name, so a name is cut off after this many characters.
const LONGEST_NAME: usize = 500;

/// Some headings, outermost first.
#[derive(Clone, Default)]
pub(crate) struct Path {
    pub(crate) names: Arc<[Arc<str>]>,
    /// The levels rise, so they are kept as a set of bits.
    levels: u8,
}

impl Path {
    /// The path after a heading of a level from 1 to 6.
    pub(crate) fn with(&self, level: u8, name: &str) -> Self {
        let outer = self.levels & ((1 << level) - 1);
        let end = name.char_indices().nth(LONGEST_NAME).map_or(name.len(), |(end, _)| end);
        let names = self.names[..outer.count_ones() as usize].iter().cloned();
        Self { names: names.chain([name[..end].into()]).collect(), levels: outer | 1 << level }
    }

    /// Each level and name.
    fn headings(&self) -> impl Iterator<Item = (u8, &str)> {
        (1..=6)
            .filter(|level| self.levels & 1 << level != 0)
            .zip(self.names.iter().map(|name| &**name))
    }
}

struct Section {
    /// The lines of its heading. They are empty where a section goes on after a quote or an item
    /// that had headings of its own.
    heading: Range<usize>,
    path: Path,
}

#[derive(Default)]
pub(crate) struct Outline {
    sections: Vec<Section>,
}

impl Outline {
    /// Starts a section, after all the others.
    pub(crate) fn push(&mut self, heading: Range<usize>, path: Path) {
        self.sections.push(Section { heading, path });
    }

    /// Puts all under the title that the front matter gives, unless there is a heading of level 1.
    pub(crate) fn entitle(&mut self, front_matter: Range<usize>, title: &str) {
        if self.sections.iter().any(|section| section.path.levels & 1 << 1 != 0) {
            return;
        }
        let top = Path::default().with(1, title);
        for Section { path, .. } in &mut self.sections {
            let names = top.names.iter().chain(path.names.iter()).cloned().collect();
            *path = Path { names, levels: top.levels | path.levels };
        }
        self.sections.insert(0, Section { heading: front_matter, path: top });
    }

    fn at(&self, at: usize) -> Option<&Section> {
        self.sections[..self.sections.partition_point(|section| section.heading.start <= at)].last()
    }

    /// The names that hold at a byte. A heading that holds the byte counts.
    pub(crate) fn names_at(&self, at: usize) -> Arc<[Arc<str>]> {
        self.at(at).map(|section| section.path.names.clone()).unwrap_or_default()
    }

    /// Where the text under the heading that holds at this byte starts.
    pub(crate) fn body_start(&self, at: usize) -> usize {
        self.at(at).map_or(0, |section| section.heading.end)
    }

    /// The headings that lie wholly above a byte, each as Markdown with a blank line after it.
    pub(crate) fn lines_above(&self, at: usize) -> String {
        let Some(Section { heading, path }) = self.at(at) else { return String::new() };
        let above = path.headings().take(path.names.len() - usize::from(heading.contains(&at)));
        let named = above.filter(|(_, name)| !name.is_empty());
        named.flat_map(|(level, name)| [&"######"[..level.into()], " ", name, "\n\n"]).collect()
    }
}
