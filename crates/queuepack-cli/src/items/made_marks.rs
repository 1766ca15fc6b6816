//! Marks that no column holds: by position, as in `@3,7-9`, or by folder.

use std::ops::RangeInclusive;
use std::path::is_separator;

use super::List;
use crate::message::{Result, failure};
use crate::read::table::Origin;
use crate::settings::Role;
use crate::words::{counted, quoted};

/// The cells that a column would hold to say the same.
pub fn cells(list: &List, role: Role, name: &str) -> Result<Vec<String>> {
    let made = match name.strip_prefix('@') {
        Some(positions) => by_position(positions, role, list.table.len()),
        None if matches!(role, Role::Keep | Role::EndAt) => {
            Err("a folder is no yes or no: give positions".to_owned())
        }
        None => by_folder(list, name.strip_prefix("folder:")),
    };
    made.map_err(|cause| failure!("--{} {}: {cause}", role.name(), quoted(name)))
}

type Made = std::result::Result<Vec<String>, String>;

fn by_position(text: &str, role: Role, items: usize) -> Made {
    if role == Role::Together
        && text.split(',').all(|part| range(part).is_some_and(|it| it.count() == 1))
    {
        return Err("single positions group nothing: a group is a range, as in @3-4".to_owned());
    }
    let mut marks = vec![String::new(); items];
    for part in text.split(',').map(|part| part.trim().trim_start_matches('@')) {
        let range = if part == "all" { Some(1..=items) } else { range(part) };
        let range = range.ok_or("expected positions from 1, such as @8, @3,7-9 or @all")?;
        if *range.end() > items {
            let items = counted(items, "item");
            return Err(format!("position {} is past the end of the {items}", range.end()));
        }
        for position in range.clone() {
            let mark = match role {
                Role::Keep => "x".to_owned(),
                Role::Together => format!("@{part}"),
                _ => format!("@{position}"),
            };
            let earlier = std::mem::replace(&mut marks[position - 1], mark);
            if !earlier.is_empty() && earlier != marks[position - 1] {
                return Err(format!(
                    "position {position} is in two groups: give them as one range"
                ));
            }
        }
    }
    Ok(marks)
}

fn range(text: &str) -> Option<RangeInclusive<usize>> {
    let (first, last) = text.split_once(['-', '–']).unwrap_or((text, text));
    let (first, last) = (first.trim().parse().ok()?, last.trim().parse().ok()?);
    (1 <= first && first <= last).then_some(first..=last)
}

fn by_folder(list: &List, depth: Option<&str>) -> Made {
    let depth = match depth.map(str::parse::<usize>) {
        None => usize::MAX,
        Some(Ok(depth @ 1..)) => depth,
        Some(_) => return Err("expected a number from 1, as in folder:2".to_owned()),
    };
    let table = &list.table;
    let column = list.columns.path.or(list.columns.of(Role::Label));
    // A list may come from Windows, but in a folder's own files a backslash can be part of a name.
    let parts_steps = |c: char| is_separator(c) || c == '\\' && table.origin != Origin::Files;
    let paths = (0..table.len()).map(|row| column.map_or("", |column| table.cell(row, column)));
    if list.columns.path.is_none()
        && table.len() > 0
        && !paths.clone().any(|it| it.contains(parts_steps))
    {
        return Err("the input has no paths, and no column of that name".to_owned());
    }
    let folders = |path| -> Option<Vec<&str>> {
        let mut steps: Vec<&str> = str::split(path, parts_steps).collect();
        steps.retain(|&step| !step.is_empty() && step != ".");
        steps.pop().map(|_| steps)
    };
    let shared = paths.clone().filter_map(folders).reduce(|mut shared, own| {
        shared.truncate(shared.iter().zip(own).take_while(|(a, b)| *a == b).count());
        shared
    });
    let shared = shared.map_or(0, |shared| shared.len());
    let mark = |own: Vec<&str>| {
        let below = &own[shared..];
        match below[..below.len().min(depth)].join("/") {
            own if own.is_empty() => "./".to_owned(),
            own => own + "/",
        }
    };
    Ok(paths.map(|path| folders(path).map(mark).unwrap_or_default()).collect())
}
