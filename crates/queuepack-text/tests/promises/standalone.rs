//! Each word of a chunk is in the kind of block that it had in the document.

use std::collections::HashMap;

use fastrand::Rng;
use pulldown_cmark::{CodeBlockKind, Event, Options, Parser, Tag};
use queuepack_text::{Chunker, Unit};

/// Documents whose words are all different.
struct Writer {
    rng: Rng,
    words: usize,
}

impl Writer {
    fn words(&mut self, most: usize) -> String {
        let count = self.rng.usize(1..=most);
        self.words += count;
        Vec::from_iter((self.words - count..self.words).map(|word| format!("W{word}"))).join(" ")
    }

    fn lines(&mut self, line: impl Fn(&mut Self) -> String) -> Vec<String> {
        (0..self.rng.usize(1..14)).map(|_| line(self)).collect()
    }

    fn blocks(&mut self, depth: usize) -> Vec<String> {
        let mut lines = vec![self.words(3) + "."];
        for _ in 0..self.rng.usize(1..4) {
            // The comment keeps a block from joining a list above it.
            lines.extend(["", "<!---->", ""].map(str::to_owned));
            lines.extend(self.block(depth));
        }
        lines
    }

    fn block(&mut self, depth: usize) -> Vec<String> {
        match self.rng.usize(..if depth < 3 { 9 } else { 5 }) {
            0 => self.lines(|it| it.words(6) + ". " + &it.words(6)),
            1 => {
                let fence = self.rng.choice(["```", "~~~", "`````"]).unwrap();
                let code = self.lines(|it| match it.rng.usize(..9) {
                    0 => String::new(),
                    1 => it.words(50),
                    2 if fence != "```" => "```".to_owned(),
                    _ => it.rng.choice(["", "  ", "# "]).unwrap().to_owned() + &it.words(5),
                });
                [vec![format!("{fence}lang{}", self.words)], code, vec![fence.to_owned()]].concat()
            }
            2 => {
                let rows = self.lines(|it| format!("| {} | {} |", it.words(3), it.words(3)));
                [vec![format!("| {} | b |", self.words(1)), "|---|---|".to_owned()], rows].concat()
            }
            3 => self.lines(|it| format!("    {}", it.words(4))),
            4 => {
                let hidden = self.lines(|it| it.words(4) + ". " + &it.words(4));
                [vec!["<!--".to_owned()], hidden, vec!["-->".to_owned()]].concat()
            }
            5 if depth == 0 => {
                let label = format!("[^note-{}]: ", self.words);
                let lead = |index| if index == 0 { &label } else { "    " };
                self.blocks(depth + 1)
                    .iter()
                    .enumerate()
                    .map(|(index, line)| lead(index).to_owned() + line)
                    .collect()
            }
            5 | 6 => self.blocks(depth + 1).iter().map(|line| format!("> {line}")).collect(),
            _ => {
                let marker = self.rng.choice(["- ", "1. ", "10. ", "-   "]).unwrap();
                let lead =
                    |index| if index == 0 { marker.to_owned() } else { " ".repeat(marker.len()) };
                let mut lines = self.blocks(depth + 1);
                if self.rng.bool() {
                    lines.splice(..0, ["```first".to_owned(), self.words(40), "```".to_owned()]);
                }
                lines.iter().enumerate().map(|(index, line)| lead(index) + line).collect()
            }
        }
    }
}

fn kinds_of_words(markdown: &str) -> HashMap<String, String> {
    let (mut kinds, mut open) = (HashMap::new(), Vec::new());
    for event in Parser::new_ext(markdown, Options::ENABLE_TABLES | Options::ENABLE_FOOTNOTES) {
        match event {
            Event::Start(tag) => open.push(match tag {
                Tag::CodeBlock(CodeBlockKind::Fenced(language)) => format!("fence {language}"),
                Tag::CodeBlock(CodeBlockKind::Indented) => "code".to_owned(),
                Tag::HtmlBlock | Tag::TableHead | Tag::TableRow | Tag::Heading { .. } => {
                    format!("{tag:?}")
                }
                _ => String::new(),
            }),
            Event::End(_) => drop(open.pop()),
            Event::Text(text) | Event::Html(text) => {
                let words = text.split([' ', '.', '\n', '\r']).filter(|word| word.starts_with('W'));
                kinds.extend(words.map(|word| (word.to_owned(), open.concat())));
            }
            _ => {}
        }
    }
    kinds
}

#[test]
fn each_chunk_parses_as_what_it_was() {
    let (mut writer, mut framed) = (Writer { rng: Rng::with_seed(1), words: 0 }, 0);
    for _ in 0..crate::rounds() / 2 {
        let text = writer.blocks(0).join(if writer.rng.bool() { "\n" } else { "\r\n" });
        let (capacity, overlap) = (writer.rng.usize(250..500), writer.rng.usize(..2) * 40);
        let (whole, mut chunker) =
            (kinds_of_words(&text), Chunker::new(capacity).overlap(overlap).standalone(true));
        let mut found = HashMap::new();
        for chunk in chunker.chunks(&text, Unit::Chars).unwrap() {
            let own = kinds_of_words(&chunk.text);
            assert!(
                own.iter().all(|(word, kind)| whole[word] == *kind),
                "{}\n\nin\n\n{text}",
                chunk.text
            );
            found.extend(own);
            framed += usize::from(chunk.text != text[chunk.start..chunk.end]);
        }
        assert_eq!(found, whole);
    }
    assert!(framed > crate::rounds() / 2);
}
