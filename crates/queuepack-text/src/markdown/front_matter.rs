//! The YAML or TOML with which a page may start, and which would read as a rule and a heading.

use crate::space::lines;

#[derive(Default)]
pub(super) struct FrontMatter {
    /// Where the Markdown starts, after this and after a byte order mark.
    pub(super) end: usize,
    pub(super) title: Option<String>,
}

pub(super) fn read(text: &str) -> FrontMatter {
    let page = text.trim_start_matches('\u{FEFF}');
    let found = in_page(page).unwrap_or_default();
    FrontMatter { end: text.len() - page.len() + found.end, ..found }
}

fn in_page(page: &str) -> Option<FrontMatter> {
    let mut lines = lines(page).map(|line| (page[line.clone()].trim_end(), line.end));
    let (closings, sign) = match lines.next()?.0 {
        "---" => (["---", "..."], ':'),
        "+++" => (["+++"; 2], '='),
        _ => return None,
    };
    let mut entries =
        lines.clone().map(|(line, _)| line).take_while(|line| !closings.contains(line));
    // A page may as well open with a rule, and then has no key on its next line.
    let first = entries.clone().find(|line| !line.starts_with('#'))?;
    if sign == ':' && !first.contains(": ") && !first.ends_with(':') {
        return None;
    }
    let (_, end) = lines.find(|(line, _)| closings.contains(line))?;
    // The keys after the heading of a table of TOML are that table's.
    let mut own = entries.by_ref().take_while(|line| !line.starts_with('['));
    let value = own.find_map(|line| line.strip_prefix("title")?.trim_start().strip_prefix(sign));
    let folded = entries.take_while(|line| sign == ':' && line.starts_with(' '));
    let title = value
        .map(|value| scalar(&Vec::from_iter([value].into_iter().chain(folded).map(str::trim))));
    Some(FrontMatter { end, title: title.filter(|title| !title.is_empty()) })
}

/// The words of a value, given its lines.
fn scalar(lines: &[&str]) -> String {
    let is_block = lines[0].starts_with(['>', '|']);
    let value = lines[usize::from(is_block)..].join(" ");
    let quoted = |quote: char| Some(value.trim().strip_prefix(quote)?.rsplit_once(quote)?.0);
    match (quoted('"'), quoted('\'')) {
        _ if is_block => value,
        (Some(words), _) => words.replace("\\\"", "\""),
        (_, Some(words)) => words.replace("''", "'"),
        _ => value.split(" #").next().unwrap_or_default().trim().to_owned(),
    }
}
