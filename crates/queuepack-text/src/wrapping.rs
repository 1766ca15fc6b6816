//! Whether the lines of a paragraph end where its writer chose, or only where they were full.

use crate::marks::is_stop;
use crate::prose::{ends_with_a_stop, runs_on, starts_with_a_label};
use crate::space::{is_one_line, is_space, lines};

/// The lines that are enough to tell whether a paragraph is wrapped.
const SAMPLE_LINES: usize = 40;
/// No editor wraps at more bytes than this.
const WIDEST_WRAP: usize = 400;

/// A wrapped paragraph has full lines of sentences, and those sentences run over the lines' ends.
/// Markdown joins its lines anyway, so there either sign is enough.
pub(crate) fn is_wrapped(paragraph: &str, is_markdown: bool) -> bool {
    let paragraph = paragraph.trim_matches(is_space);
    if is_one_line(paragraph) {
        return true;
    }
    let lines: Vec<&str> =
        lines(paragraph).take(SAMPLE_LINES).map(|line| &paragraph[line]).collect();
    let width = |text: &str| text.chars().count();
    let widest = lines.iter().map(|line| width(line)).max().unwrap_or(0);
    let has_inner_stops = lines.iter().any(|line| has_an_inner_stop(line));
    let is_out_of_step = has_inner_stops && ends_with_a_stop(paragraph);
    // A line that ends with its sentence tells nothing.
    let (mut open, mut full, mut running_on) = (0, 0, 0);
    for pair in lines.windows(2).filter(|pair| !ends_with_a_stop(pair[0])) {
        let next = pair[1].trim_start_matches(|c| is_space(c) || is_markdown && c == '>');
        let word = next.split(is_space).next().unwrap_or_default();
        // Chinese and Japanese have no capitals to tell by, and no spaces.
        let is_unspaced =
            word == next && next.starts_with(|c: char| c.is_alphabetic() && !c.is_uppercase());
        let may_be_a_name =
            is_out_of_step && next.starts_with(char::is_alphabetic) && !starts_with_a_label(next);
        open += 1;
        full += usize::from(8 * (width(pair[0]) + 1 + width(word)) >= 7 * widest);
        running_on += usize::from(runs_on(next) || is_unspaced || may_be_a_name);
    }
    let is_filled = (has_inner_stops || lines.iter().any(|line| ends_with_a_stop(line)))
        && 10 * full >= 9 * open
        && lines.iter().all(|line| line.len() <= WIDEST_WRAP);
    let runs_over = 4 * running_on >= open;
    match is_markdown {
        true => is_filled || runs_over,
        false => open > 0 && is_filled && runs_over,
    }
}

fn has_an_inner_stop(line: &str) -> bool {
    let line = line.trim_end();
    line.contains(". ")
        || !line.is_ascii() && line.chars().rev().skip(1).any(|c| !c.is_ascii() && is_stop(c))
}

/// Whether many of a text's lines end in a bracket, a colon or a semicolon. The lines of a program
/// stay whole, even those of its wrapped comments.
pub(crate) fn is_a_program(text: &str) -> bool {
    let (mut all, mut marked) = (0, 0);
    for last in lines(text).filter_map(|line| text[line].trim_ascii_end().bytes().next_back()) {
        all += 1;
        marked += usize::from(b":;()[]{}".contains(&last));
    }
    marked >= SAMPLE_LINES / 4 && 4 * marked >= all
}
