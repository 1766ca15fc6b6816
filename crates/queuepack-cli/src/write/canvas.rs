//! The few SVG shapes that the pictures need.
//!
//! A picture brings its own paper, so it reads the same on light and dark pages. Its type has one
//! width, so the room that a label takes is known without the font.

use std::io::{Result, Write};

use unicode_width::UnicodeWidthStr;

use crate::save::Output;
use crate::words::{printable, shortened};

pub const WIDTH: f64 = 880.0;
pub const MARGIN: f64 = 24.0;
pub const INNER_WIDTH: f64 = WIDTH - 2.0 * MARGIN;
pub const LINE_HEIGHT: f64 = 18.0;
/// A little more than the advance of common monospaced fonts at 12 pixels.
const COLUMN_WIDTH: f64 = 7.4;
const MOST_LINES_OF_A_PARAGRAPH: usize = 8;

const STYLE: &str = "text{font:12px 'DejaVu Sans Mono',Menlo,Consolas,monospace;fill:#1c2128}\
.strong{font-weight:bold}.soft{fill:#57606a}.remark{fill:#b4500a;font-weight:bold}.middle{text-anchor:middle}.end{text-anchor:end}\
.hover{fill:#fff;fill-opacity:0}text{pointer-events:none}\
.paper{fill:#fff;stroke:#d0d7de}.carried{fill:#1f5fa8}.padding{fill:#b6cde6}.limited{fill:#2d7d5a}.bracket{fill:none;stroke:#1c2128;stroke-width:1.5}\
.free{fill:#f0f2f5;stroke:#8c959f}.stripe{fill:#f0f2f5}\
.skipped{fill:url(#hatch);stroke:#b4500a;stroke-width:.8}.grid{fill:none;stroke:#e1e4e8}.axis{fill:none;stroke:#57606a}\
.best{fill:none;stroke:#1f5fa8;stroke-width:2.5}.bound{fill:none;stroke:#1f5fa8;stroke-dasharray:1 3}\
.baseline{fill:none;stroke:#b4500a;stroke-width:2;stroke-dasharray:6 4}";
const HATCH: &str = r##"<pattern id="hatch" width="5" height="5" patternUnits="userSpaceOnUse" patternTransform="rotate(45)"><rect width="5" height="5" fill="#fff"/><rect width="1.5" height="5" fill="#b4500a"/></pattern>"##;

#[derive(Default)]
pub struct Canvas {
    shapes: Vec<String>,
    /// How far down the page drawing has come.
    pub y: f64,
}

pub fn text_width(text: &str) -> f64 {
    text.width() as f64 * COLUMN_WIDTH
}

/// The text, cut to fit `width` pixels.
pub fn fitted(text: &str, width: f64) -> String {
    shortened(text, columns_in(width))
}

/// The characters that fit `width` pixels.
pub fn columns_in(width: f64) -> usize {
    // Rounding must not cut a text that was given just its own width.
    (width / COLUMN_WIDTH + 0.01) as usize
}

/// The text on at most `most` lines of this width. A line ends at a space if it can.
pub fn wrapped(text: &str, width: f64, most: usize) -> Vec<String> {
    let (text, mut lines) = (printable(text), Vec::new());
    let mut rest = text.trim();
    while lines.len() + 1 < most && text_width(rest) > width {
        let cuts = rest.char_indices().skip(1).map(|(cut, _)| cut);
        let cuts = cuts.take_while(|&cut| text_width(&rest[..cut]) <= width).take(WIDTH as usize);
        let at_a_space = cuts.clone().filter(|&cut| rest[cut..].starts_with(' ')).last();
        let Some(cut) = at_a_space.or(cuts.last()) else { break };
        lines.push(rest[..cut].to_owned());
        rest = rest[cut..].trim_start();
    }
    lines.extend((!rest.is_empty()).then(|| fitted(rest, width)));
    lines
}

impl Canvas {
    /// Words across the page below what is drawn, on as many lines as they take.
    pub fn paragraph(&mut self, class: &str, text: &str) {
        for line in wrapped(text, INNER_WIDTH, MOST_LINES_OF_A_PARAGRAPH) {
            self.y += LINE_HEIGHT;
            self.text(class, MARGIN, self.y, &line);
        }
    }

    pub fn dot(&mut self, x: f64, y: f64) {
        self.shapes.push(format!(r#"<circle class="carried" cx="{x:.1}" cy="{y:.1}" r="3"/>"#));
    }

    /// Text whose baseline is at `y`.
    pub fn text(&mut self, class: &str, x: f64, y: f64, text: &str) {
        self.shapes.push(format!(
            r#"<text class="{class}" x="{x:.1}" y="{y:.1}">{}</text>"#,
            escaped(text)
        ));
    }

    /// A rectangle, with a tooltip unless that is empty.
    pub fn rect(&mut self, class: &str, [x, y, width, height]: [f64; 4], tooltip: &str) {
        let end = if tooltip.is_empty() {
            "/>".to_owned()
        } else {
            format!("><title>{}</title></rect>", escaped(tooltip))
        };
        self.shapes.push(format!(r#"<rect class="{class}" x="{x:.1}" y="{y:.1}" width="{width:.1}" height="{height:.1}"{end}"#));
    }

    pub fn line(&mut self, class: &str, points: impl IntoIterator<Item = (f64, f64)>) {
        let points: Vec<String> =
            points.into_iter().map(|(x, y)| format!("{x:.1},{y:.1}")).collect();
        self.shapes.push(format!(r#"<polyline class="{class}" points="{}"/>"#, points.join(" ")));
    }

    pub fn finish(self, out: &mut Output, title: &str) -> Result<()> {
        let height = (self.y + MARGIN).ceil();
        let size = format!(r#"width="{WIDTH}" height="{height}" viewBox="0 0 {WIDTH} {height}""#);
        writeln!(out, r#"<svg xmlns="http://www.w3.org/2000/svg" {size} role="img">"#)?;
        writeln!(
            out,
            "<title>{}</title>\n<style>{STYLE}</style>\n<defs>{HATCH}</defs>",
            escaped(title)
        )?;
        writeln!(
            out,
            r#"<rect class="paper" x=".5" y=".5" width="{}" height="{}" rx="8"/>"#,
            WIDTH - 1.0,
            height - 1.0
        )?;
        writeln!(out, "{}\n</svg>", self.shapes.join("\n"))
    }
}

fn escaped(text: &str) -> String {
    printable(text).replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}
