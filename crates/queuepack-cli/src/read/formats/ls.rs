//! What `ls -l` and `aws s3 ls` print, and `tar -tv` and `rsync` alike: a size and a name on each
//! line, which are found by the date that stands beside them.

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::message::Result;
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
    /// A folder, whose listed size is not that of what it holds.
    Subfolder(&'a str),
    /// In `ls -lR`, the folder that the next lines are in.
    Folder(&'a str),
    Summary,
}

pub fn is_one(source: &Source, body: &str) -> bool {
    let lines = source.lines(body).filter(|(_, line)| !line.trim().is_empty());
    let mut first = lines.take(LINES_BEFORE_A_FILE).map(|(_, line)| parse(line));
    first.any(|line| matches!(line, Some(Line::File { .. } | Line::Subfolder(_))))
}

pub fn read(source: &Arc<Source>, body: &str) -> Result<Table> {
    let mut lines = Vec::new();
    for (number, text) in source.lines(body).filter(|(_, line)| !line.trim().is_empty()) {
        let unknown = || source.failure_at(text, "this is not a line of the listing");
        lines.push((number, parse(text).ok_or_else(unknown)?));
    }
    // Each entry is its line, its size unless it is a folder, and its path.
    let (mut entries, mut listed_folders) = (Vec::new(), HashSet::new());
    let mut folder = PathBuf::new();
    let mut is_quoted = has_shell_quotes(&lines);
    // `ls -Q` quotes every name, also those that would not need it.
    let quotes_all = lines.iter().all(|(_, line)| match line {
        Line::File { name, .. } | Line::Subfolder(name) | Line::Folder(name) => {
            name.starts_with('"')
        }
        Line::Summary => true,
    });
    let as_path = |name: &str, is_quoted: bool| -> PathBuf {
        if is_quoted { unquoted(name).into() } else { name.into() }
    };
    for (index, &(number, line)) in lines.iter().enumerate() {
        let path_of = |name: &str| folder.join(as_path(name, is_quoted));
        match line {
            Line::File { size, name } => entries.push((number, Some(size), path_of(name))),
            Line::Subfolder(name)
                if [".", "..", "./", "../"].contains(&unquoted(name.trim()).as_str()) => {}
            Line::Subfolder(name) => entries.push((number, None, path_of(name))),
            Line::Folder(name) => {
                folder = as_path(name, inside_quotes(name).is_some());
                listed_folders.insert(folder.clone());
                is_quoted = quotes_all || has_shell_quotes(&lines[index + 1..]);
            }
            Line::Summary => {}
        }
    }
    let has_folders = entries.iter().any(|(_, size, _)| size.is_none());
    let parents = entries.iter().filter(|_| has_folders).filter_map(|(.., path)| path.parent());
    let filled: HashSet<&Path> = parents.collect();
    let is_kept = Vec::from_iter(
        entries.iter().map(|(_, size, path)| size.is_some() || !filled.contains(&**path)),
    );
    let (mut grid, mut paths) = (Grid::new(source), Vec::new());
    for ((number, size, path), _) in
        entries.into_iter().zip(is_kept).filter(|(_, is_kept)| *is_kept)
    {
        match size {
            // A count of bytes is whole, so any mark in it separates thousands.
            Some(size) if size.ends_with(char::is_numeric) && !is_digits(size) => {
                grid.push(&size.replace([',', '.'], ""))
            }
            Some(size) => grid.push(size),
            None if listed_folders.contains(&path) => grid.push("0"),
            None => {
                let name = quoted(&path.to_string_lossy());
                grid.set_missing_reason(format!("the listing does not say what the folder {name} holds; use ls -lAR, or give the folder itself"));
                grid.push("");
            }
        }
        grid.push(&path.to_string_lossy());
        grid.end_row(number)?;
        paths.push(path);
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
        ["PRE", ..] if line.ends_with('/') => Some(Line::Subfolder(after(line, words[0])?)),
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
    Some(if name.ends_with('/') { Line::Subfolder(name) } else { Line::File { size, name } })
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
    // A link or a device is copied as a name, and takes no room.
    Some(match words[mode].as_bytes()[0] {
        b'-' => Line::File { size, name },
        b'd' => Line::Subfolder(name),
        _ => Line::File { size: "0", name: name.split(" -> ").next()?.split(" link to ").next()? },
    })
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
        Line::File { name, .. } | Line::Subfolder(name) => Some(*name),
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
