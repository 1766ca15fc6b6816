//! Blocks that stand between an opener and its closer: `<details>` and `</details>`, or `:::tip`
//! and `:::`. CommonMark sees only a row of blocks there.

use crate::breaks::Break;
use crate::document::Document;
use crate::space::{is_space, line_start};
use crate::spans::Openers;

/// An opener reaches over this many blocks at most, so that a stray one costs little.
const REACH: usize = 32;
/// A break in an enclosure costs more than one before it and one after it together.
const ENCLOSED: u32 = 3;
const ADMONITION: &str = ":::";

/// Makes the breaks in each enclosure dearer. Its opener is a lead-in, and its closer clings.
pub(super) fn price(document: &mut Document) {
    let mut openers = Openers::new();
    for index in 0..document.blocks.len() {
        let block = document.text[document.range_of(index)].trim_ascii();
        if let Some(name) = opened_by(block) {
            openers.open(name, index);
        } else if let Some(first) = closed_by(block).and_then(|name| openers.close(&name)) {
            for inner in (first + 1..=index).filter(|_| index - first <= REACH) {
                let before = &mut document.blocks[inner].before;
                // The breaks by a heading keep their meanings.
                if (Break::BETWEEN_BLOCKS..Break::AFTER_HEADING).contains(before) {
                    let is_at_an_end = inner == first + 1 || inner == index;
                    let least =
                        if is_at_an_end { Break::AFTER_LEAD_IN } else { Break::BETWEEN_BLOCKS };
                    *before = least.times(ENCLOSED).max(*before);
                }
            }
        }
    }
}

fn opened_by(block: &str) -> Option<&str> {
    let name = match block.strip_prefix(ADMONITION) {
        Some(rest) => rest
            .trim_start_matches([':', ' '])
            .starts_with(|c| !is_space(c))
            .then_some(ADMONITION)?,
        None => tag_name(block.strip_prefix('<')?)?,
    };
    (closed_by(block) != Some(name)).then_some(name)
}

fn closed_by(block: &str) -> Option<&str> {
    if !block.ends_with([':', '>']) {
        return None;
    }
    let last_line = block[line_start(block, block.len())..].trim_start();
    match last_line.starts_with(ADMONITION) {
        true => last_line.bytes().all(|it| it == b':').then_some(ADMONITION),
        false => tag_name(last_line.rsplit_once("</")?.1),
    }
}

/// The name with which the inside of a tag starts.
pub(super) fn tag_name(tag: &str) -> Option<&str> {
    tag.split(|c: char| !c.is_ascii_alphanumeric()).next().filter(|name| !name.is_empty())
}
