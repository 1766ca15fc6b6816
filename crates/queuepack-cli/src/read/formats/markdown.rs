//! Markdown: a table, and the code fence around a list that was copied from a page or a chat.

use std::borrow::Cow;
use std::sync::Arc;

use crate::message::Result;
use crate::notes::{Notes, some_of};
use crate::quantity::{Quantity, has_digit};
use crate::read::foreign::LINES_TO_RECOGNISE;
use crate::read::source::Source;
use crate::read::table::{Grid, LeftOut, Table, trimmed};

/// What the first fence holds, if nothing like a list comes before it. Else it is the whole text.
pub fn inside_fence<'a>(source: &'a Source, notes: &mut Notes) -> Result<&'a str> {
    let text = source.text.as_str();
    let is_fence = |line: &str| {
        let language = line.trim().strip_prefix("```").or(line.trim().strip_prefix("~~~"));
        language
            .is_some_and(|it| it.trim_start_matches(['`', '~']).chars().all(char::is_alphanumeric))
    };
    let is_prose = |line: &str| !is_fence(line) && !has_digit(line) && !line.contains('"');
    let start = |line: &str| source.offset_of(line).unwrap_or(0);
    let mut lines =
        source.lines(text).skip_while(|&(at, line)| at < LINES_TO_RECOGNISE && is_prose(line));
    let Some((first, opening)) = lines.next().filter(|(_, line)| is_fence(line)) else {
        return Ok(text);
    };
    let closing = lines.find(|(_, line)| is_fence(line));
    let (mut is_fenced, mut has_more) = (false, !text[..start(opening)].trim().is_empty());
    for (_, line) in lines {
        let mut words = trimmed(line).split([' ', '\t', ',', ';', '|']);
        let is_like_an_item =
            [words.next(), words.next_back()].into_iter().flatten().any(Quantity::is_meant_by);
        if is_fence(line) {
            is_fenced = !is_fenced;
        } else if is_like_an_item || is_fenced && has_digit(line) {
            let cause = format!(
                "this may be an item, but is outside the code fence that opens on line {first}"
            );
            return Err(source
                .failure_at(line, &cause)
                .help("put the whole list in one fence, and nothing after it"));
        }
        has_more |= !trimmed(line).is_empty();
    }
    if has_more {
        notes.note(format!("reading only the code fence that opens on line {first}"));
    }
    Ok(&text[start(opening) + opening.len()..closing.map_or(text.len(), |(_, line)| start(line))])
}

/// Whether a line of headings has a rule under it, outside any quoted cell.
pub fn is_table(source: &Source, body: &str) -> bool {
    let (mut above, mut quotes) = ("", 0);
    for (_, line) in source.lines(body).take(LINES_TO_RECOGNISE) {
        if starts_table(above, line) {
            return quotes % 2 == 0;
        }
        quotes += line.matches('"').count();
        above = line;
    }
    false
}

fn starts_table(headings: &str, next: &str) -> bool {
    is_rule(next) && headings.contains('|') && !is_rule(headings)
}

/// Org mode and the databases' shells put a `+` where the lines cross.
fn is_rule(line: &str) -> bool {
    line.contains(['|', '+'])
        && line.contains('-')
        && line.chars().all(|c| matches!(c, '|' | '+' | '-' | ':' | '=') || c.is_whitespace())
}

/// Tables that follow each other under the same headings are one list.
pub fn read(source: &Arc<Source>, body: &str, notes: &mut Notes) -> Result<Table> {
    let (mut grid, mut headings, mut outside) = (Grid::new(source), None, Vec::new());
    let mut left_out = Vec::new();
    let (mut lines, mut is_inside) = (source.lines(body).peekable(), false);
    while let Some((number, line)) = lines.next() {
        if !is_inside && lines.peek().is_some_and(|(_, next)| starts_table(line, next)) {
            is_inside = true;
            if let Some(first) = &headings {
                if *first == cells(line) {
                    continue;
                }
                let failure = source.failure_at(line, "a second table, with other headings");
                return Err(failure.help("give one list at a time"));
            }
            headings = Some(cells(line));
        }
        is_inside &= line.contains('|') || is_rule(line);
        if is_inside && !is_rule(line) {
            for cell in cells(line) {
                grid.push(&cell);
            }
            // The first row is the header, even if it is blank.
            if grid.len() == 0 { grid.end_row(number)? } else { grid.end_row_unless_blank(number)? }
        } else if !is_rule(line) && !trimmed(line).is_empty() {
            outside.push(number);
            left_out.extend(LeftOut::new(number, cells(line).iter().map(|cell| &**cell)));
        }
    }
    if !outside.is_empty() {
        let lines = some_of(outside.iter().map(|number| format!("line {number}")));
        notes.note(format!("skipping the text outside the table: {lines}"));
    }
    let mut table = Table { left_out, ..Table::new(grid, 0) };
    table.take_header();
    Ok(table)
}

fn cells(line: &str) -> Vec<Cow<'_, str>> {
    let row = trimmed(line);
    let row = row.strip_prefix('|').unwrap_or(row);
    let row = row.strip_suffix('|').filter(|rest| !rest.ends_with('\\')).unwrap_or(row);
    let mut previous = ' ';
    let parts = row.split(|c| std::mem::replace(&mut previous, c) != '\\' && c == '|');
    parts.map(|part| plain(trimmed(part))).collect()
}

/// A cell without the emphasis around it, and without escapes.
fn plain(mut cell: &str) -> Cow<'_, str> {
    for mark in ["**", "__", "*", "`"] {
        let inside = cell.strip_prefix(mark).and_then(|rest| rest.strip_suffix(mark));
        cell = inside.filter(|inside| !inside.is_empty() && !inside.contains(mark)).unwrap_or(cell);
    }
    if !cell.contains('\\') {
        return cell.into();
    }
    cell.replace("\\|", "|").replace("\\_", "_").replace("\\*", "*").into()
}
