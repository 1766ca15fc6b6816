//! What `ls -l` and `aws s3 ls` print, and `tar -tv` and `rsync` alike: a size and a name on each
//! line, which are found by the date that stands beside them.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::message::Result;
use crate::notes::{Notes, some_of};
use crate::quantity::{Quantity, Unit, is_digits};
use crate::read::source::Source;
use crate::read::table::{Grid, Known, Table};
use crate::words::quoted;

/// The date ends within this many words, even after an inode and an owner with spaces in the name.
const WORDS_BEFORE_A_NAME: usize = 16;
/// A folder's name and a total may come before the first file, and a damaged line among them.
const LINES_BEFORE_A_FILE: usize = 4;

#[derive(Clone, Copy)]
enum Line<'a> {
    File {
        size: &'a str,
        name: &'a str,
    },
    /// A folder, a link or a device: the size that is listed is not that of what it holds.
    NoFile(&'a str),
    /// In `ls -lR`, the folder that the next lines are in.
    Folder(&'a str),
    Summary,
}

pub fn is_one(source: &Source, body: &str) -> bool {
    let lines = source.lines(body).filter(|(_, line)| !line.trim().is_empty());
    let mut first = lines.take(LINES_BEFORE_A_FILE).map(|(_, line)| parse(line));
    first.any(|line| matches!(line, Some(Line::File { .. } | Line::NoFile(_))))
}

pub fn read(source: &Arc<Source>, body: &str, notes: &mut Notes) -> Result<Table> {
    let mut lines = Vec::new();
    for (number, text) in source.lines(body).filter(|(_, line)| !line.trim().is_empty()) {
        let unknown = || source.failure_at(text, "this is not a line of the listing");
        lines.push((number, parse(text).ok_or_else(unknown)?));
    }
    let mut grid = Grid::new(source);
    let mut paths = Vec::new();
    let mut left_out = Vec::new();
    let mut listed_folders = Vec::new();
    let mut folder = PathBuf::new();
    let mut is_quoted = has_shell_quotes(&lines);
    // `ls -Q` quotes every name, also those that would not need it.
    let quotes_all = lines.iter().all(|(_, line)| match line {
        Line::File { name, .. } | Line::NoFile(name) | Line::Folder(name) => name.starts_with('"'),
        Line::Summary => true,
    });
    let as_path = |name: &str, is_quoted: bool| -> PathBuf {
        if is_quoted { unquoted(name).into() } else { name.into() }
    };
    for (index, &(number, line)) in lines.iter().enumerate() {
        let path_of = |name: &str| folder.join(as_path(name, is_quoted));
        match line {
            Line::File { size, name } => {
                let path = path_of(name);
                // A count of bytes is whole, so any mark in it separates thousands.
                match size.ends_with(char::is_numeric) && !is_digits(size) {
                    true => grid.push(&size.replace([',', '.'], "")),
                    false => grid.push(size),
                }
                if is_quoted || !folder.as_os_str().is_empty() {
                    grid.push(&path.to_string_lossy());
                } else {
                    grid.push(name);
                }
                grid.end_row(number)?;
                paths.push(path);
            }
            Line::NoFile(name)
                if [".", "..", "./", "../"].contains(&unquoted(name.trim()).as_str()) => {}
            Line::NoFile(name) => left_out.push(path_of(name)),
            Line::Folder(name) => {
                folder = as_path(name, inside_quotes(name).is_some());
                listed_folders.push(folder.clone());
                is_quoted = quotes_all || has_shell_quotes(&lines[index + 1..]);
            }
            Line::Summary => {}
        }
    }
    listed_folders.extend(paths.iter().filter_map(|path| path.parent().map(Path::to_owned)));
    listed_folders.sort_unstable();
    left_out.retain(|path| listed_folders.binary_search(path).is_err());
    if !left_out.is_empty() {
        let names = some_of(left_out.iter().map(|path| quoted(&path.to_string_lossy())));
        notes.note(format!(
            "leaving out folders and links, as the listing does not say what they hold: {names}"
        ));
    }
    let mut table = Table::with_headings(grid, &["size", "name"]);
    table.known = Known {
        size: Some(0),
        label: Some(1),
        path: Some(1),
        size_unit: Some(Unit::byte()),
        paths,
        is_measured: true,
        ..Known::default()
    };
    Ok(table)
}

fn parse(line: &str) -> Option<Line<'_>> {
    let words: Vec<&str> = line.split_ascii_whitespace().take(WORDS_BEFORE_A_NAME).collect();
    match words[..] {
        ["PRE", ..] if line.ends_with('/') => Some(Line::NoFile(after(line, words[0])?)),
        ["Total", "Objects:" | "Size:", ..] => Some(Line::Summary),
        [date, time, ..] if is_iso_date(date) && is_time(time) => of_s3(line, &words),
        _ if words.iter().take(3).any(|word| is_mode(word)) => of_ls(line, &words),
        // `total 48`, in any language.
        [word, size] if word.chars().all(char::is_alphabetic) && Quantity::is_meant_by(size) => {
            Some(Line::Summary)
        }
        _ => line.strip_suffix(':').map(Line::Folder),
    }
}

fn of_s3<'a>(line: &'a str, words: &[&'a str]) -> Option<Line<'a>> {
    let number = *words.get(2).filter(|number| number.parse::<f64>().is_ok())?;
    let is_unit =
        |word: &&&str| ["Byte", "Bytes", "KiB", "MiB", "GiB", "TiB", "PiB"].contains(word);
    let last = words.get(3).filter(is_unit).filter(|_| words.len() > 4).unwrap_or(&number);
    let name = after(line, last).filter(|_| !line.contains('\t'))?;
    let size = &line[offset(line, number)..offset(line, last) + last.len()];
    Some(if name.ends_with('/') { Line::NoFile(name) } else { Line::File { size, name } })
}

fn of_ls<'a>(line: &'a str, words: &[&'a str]) -> Option<Line<'a>> {
    let mode = words.iter().position(|word| is_mode(word))?;
    let (date, length) = (mode + 2..words.len()).find_map(|at| {
        let has_size = Quantity::is_meant_by(words[at - 1]);
        // The count of links and an owner must not pass for a size and a month.
        let length = date_length(&words[at..]).filter(|_| has_size)?;
        (at > mode + 2 || is_iso_date(words[at])).then_some((at, length))
    })?;
    let (size, name) = (words[date - 1], after(line, words[date + length - 1])?);
    Some(if words[mode].starts_with('-') { Line::File { size, name } } else { Line::NoFile(name) })
}

/// How many of these words are a date, in any of the styles and languages of `ls`.
fn date_length(words: &[&str]) -> Option<usize> {
    let is_month = |word: &str| word.contains(char::is_alphabetic);
    let is_day = |word: &str| {
        let number = word.trim_end_matches(|c: char| c == '.' || !c.is_ascii());
        number.parse().is_ok_and(|day: u8| (1..=31).contains(&day))
    };
    let is_year = |word: &str| word.len() == 4 && is_digits(word);
    let is_zone = |word: &str| word.strip_prefix(['+', '-']).is_some_and(is_year);
    match *words {
        [date, time, zone, _, ..] if is_iso_date(date) && time.contains('.') && is_zone(zone) => {
            Some(3)
        }
        [date, time, _, ..] if is_iso_date(date) && is_time(time) => Some(2),
        [date, _, ..] if is_iso_date(date) => Some(1),
        [date, time, _, ..] if date.len() == 5 && date.contains('-') && is_time(time) => Some(2),
        [a, b, last, ref rest @ ..]
            if is_month(a) && is_day(b)
                || is_day(a) && (is_month(b) || is_day(b) && !is_day(last)) =>
        {
            let has_seconds = last.matches(':').count() == 2;
            let has_both = has_seconds && rest.len() > 1 && is_year(rest[0]);
            (is_time(last) || is_year(last)).then_some(3 + usize::from(has_both))
        }
        _ => None,
    }
}

fn is_iso_date(word: &str) -> bool {
    word.split(['-', '/']).map(|part| is_digits(part).then_some(part.len())).eq([4, 2, 2].map(Some))
}

fn is_time(word: &str) -> bool {
    word.contains(':') && word.split([':', '.']).all(is_digits)
}

/// Such as `-rw-r--r--`, perhaps with a mark for further attributes.
fn is_mode(word: &str) -> bool {
    let [kind, rights @ ..] = word.trim_end_matches(['.', '+', '@']).as_bytes() else {
        return false;
    };
    b"-dlbcpsh".contains(kind)
        && rights.len() == 9
        && rights.iter().all(|it| b"-rwxsStT".contains(it))
}

fn offset(line: &str, word: &str) -> usize {
    word.as_ptr().addr() - line.as_ptr().addr()
}

/// The rest of a line, after one of its words and one space.
fn after<'a>(line: &'a str, word: &str) -> Option<&'a str> {
    let rest = line.get(offset(line, word) + word.len() + 1..).filter(|rest| !rest.is_empty())?;
    Some(rest)
}

/// On a terminal, GNU `ls` quotes the odd names and puts a space before the others. It decides that
/// for each folder, so this looks only as far as the next.
fn has_shell_quotes(lines: &[(usize, Line)]) -> bool {
    let lines = lines.iter().take_while(|(_, line)| !matches!(line, Line::Folder(_)));
    let names = lines.filter_map(|(_, line)| match line {
        Line::File { name, .. } | Line::NoFile(name) => Some(*name),
        _ => None,
    });
    let is_odd = |c: char| !c.is_alphanumeric() && !"._-".contains(c);
    let is_quoted = |name: &str| inside_quotes(name).is_some_and(|inside| inside.contains(is_odd));
    names.clone().any(is_quoted) && names.clone().all(|name| name.starts_with([' ', '\'', '"']))
}

fn inside_quotes(name: &str) -> Option<&str> {
    ['\'', '"'].into_iter().find_map(|quote| name.strip_prefix(quote)?.strip_suffix(quote))
}

fn unquoted(name: &str) -> String {
    let plain = || name.strip_prefix(' ').unwrap_or(name).to_owned();
    inside_quotes(name).map_or_else(plain, |inside| inside.replace("'\\''", "'"))
}
