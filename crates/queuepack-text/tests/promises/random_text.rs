//! Random text in several scripts, with markup that need not be closed.

use fastrand::Rng;

const WORDS: &[&str] = &[
    "the",
    "tide",
    "Moon",
    "rises.",
    "falls,",
    "e.g.",
    "Dr.",
    "3.14",
    "why?",
    "\"so.\"",
    "Прилив",
    "растёт.",
    "潮が満ちる。",
    "月、",
    "「風」",
    "المد؟",
    "ज्वार।",
    "👩‍👩‍👧‍👦",
    "🇯🇵🇫🇷",
    "e\u{301}\u{302}",
    "\u{301}",
    "\u{600}",
    "한글",
    "`a b`",
    "[a link](to/it)",
    "[open",
    "«",
    "»",
    "(so.)[1]",
    "well-known",
    "$a b$",
    "</b>",
    "-->",
    "\u{200B}",
    "**",
    "<b>",
    "<!--",
    "|",
    "\u{FEFF}",
    "averyveryverylongwordwithnoplacetobreakinitatall",
    "\0",
];
const GAPS: &[&str] =
    &[" ", " ", " ", " ", " ", "", "  ", "\t", "\u{A0}", "\u{3000}", "\u{1C}", "\u{2028}"];
const LINE_ENDS: &[&str] = &["\n", "\n", "\n\n", "\n\n", "\r\n", "\r\n\r\n", "\r", " \n \n"];
const LEADS: &[&str] = &[
    "",
    "",
    "",
    "",
    "# ",
    "### ",
    "- ",
    "  - ",
    "1. ",
    "> ",
    "> > ",
    "    ",
    "\t",
    "```",
    "```rust\n",
    "~~~~",
    "  ```\n",
    "| a | b |\n|---|---|\n| ",
    "---\n",
    "===\n",
    "[x]: ",
    "<div>",
    "</div>\n",
    ":::tip\n",
    ":::\n",
    "$$\n",
    "[^1]: ",
    "+++\ntitle = '",
    "+++\n",
    "-\n",
    ">\n",
];

pub fn text(rng: &mut Rng) -> String {
    let mut text = String::new();
    for _ in 0..rng.usize(..16) {
        for _ in 0..rng.usize(1..3) {
            text += rng.choice(LEADS).unwrap();
        }
        for _ in 0..rng.usize(..14) {
            text += rng.choice(WORDS).unwrap();
            text += rng.choice(GAPS).unwrap();
        }
        text += rng.choice(LINE_ENDS).unwrap();
    }
    text
}
