//! What XSPF and RSS share: records at a fixed place in an XML document. A DTD is never read, so
//! no entity can grow or name a file.

use quick_xml::escape::resolve_xml_entity;
use quick_xml::events::{BytesRef, BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use super::MAX_DEPTH;
use crate::message::{Failure, Result};
use crate::read::source::{LineCounter, Source};

/// An element that stands for one item.
pub struct Record {
    pub line: usize,
    /// Its children, as `name`, and their attributes, as `name@attribute`, each with its text.
    fields: Vec<(String, String)>,
}

impl Record {
    /// The first field of this name that is not blank. One with a prefix comes second.
    pub fn get(&self, name: &str) -> &str {
        let filled = self.fields.iter().filter(|(_, text)| !text.trim().is_empty());
        let exact = filled.clone().find(|(own, _)| own == name);
        let prefixed = || filled.clone().find(|(own, _)| local(own) == name);
        exact.or_else(prefixed).map_or("", |(_, text)| text.trim())
    }

    fn add_child(&mut self, child: &BytesStart) {
        let name = child.name().0.to_owned();
        for attribute in child.attributes().with_checks(false).flatten() {
            let text = attribute.normalized_value(XmlVersion::Implicit1_0);
            let text = text.as_deref().unwrap_or(&attribute.value).to_owned();
            self.fields.push((format!("{name}@{}", attribute.key.0), text));
        }
        self.fields.push((name, String::new()));
    }
}

fn local(name: &str) -> &str {
    name.split_once(':').map_or(name, |(_, local)| local)
}

fn reader(text: &str) -> Reader<&[u8]> {
    let mut reader = Reader::from_str(text);
    reader.config_mut().expand_empty_elements = true;
    // Many feeds have a bare & in a title.
    reader.config_mut().allow_dangling_amp = true;
    reader
}

/// The name of the outermost element, if the text is XML.
pub fn root(body: &str) -> Option<String> {
    let text = body.trim();
    if !text.starts_with('<') {
        return None;
    }
    let mut reader = reader(text);
    loop {
        match reader.read_event().ok()? {
            Event::Start(element) => {
                let name = element.name().0;
                // A table may start with `<NA>`, or with a label in `<b>`.
                let is_xml = text.starts_with("<?")
                    || text.starts_with("<!")
                    || element.contains('=')
                    || text.ends_with(&format!("</{name}>"));
                return is_xml.then(|| local(name).to_owned());
            }
            Event::Eof => return None,
            _ => {}
        }
    }
}

/// Hands over the elements at the end of `path`, which starts at the root. `format` is for messages.
pub fn for_each_record(
    source: &Source,
    body: &str,
    path: &[&str],
    format: &str,
    mut take: impl FnMut(Record),
) -> Result<()> {
    let text = body.trim_start();
    let (mut reader, mut lines) = (reader(text), LineCounter::new(source));
    let rest = |at: u64| text.get(at as usize..).unwrap_or(&text[text.len()..]);
    let fault = |at: u64, cause: &str| source.failure_at(&rest(at)[..0], cause);
    let mut open: Option<Record> = None;
    // How many elements are open, and how many of those are the start of the path.
    let (mut depth, mut on_path, mut has_list) = (0, 0, false);
    loop {
        let at = reader.buffer_position();
        let event = match reader.read_event() {
            Ok(event) => event,
            Err(error) => return Err(fault(reader.error_position(), &format!("bad XML: {error}"))),
        };
        match (event, &mut open) {
            (Event::Start(_), _) if depth == MAX_DEPTH => {
                return Err(fault(at, &format!("nested deeper than the limit of {MAX_DEPTH}")));
            }
            (Event::Start(child), Some(record)) => {
                if depth == on_path {
                    record.add_child(&child);
                }
                depth += 1;
            }
            (Event::Start(element), None) => {
                if depth == on_path && local(element.name().0) == path[depth] {
                    on_path += 1;
                    has_list |= on_path + 1 == path.len();
                }
                if on_path == path.len() {
                    open = Some(Record { line: lines.line_of(rest(at)), fields: Vec::new() });
                }
                depth += 1;
            }
            (Event::End(_), _) => {
                depth -= 1;
                on_path = on_path.min(depth);
                if let Some(record) = open.take_if(|_| on_path < path.len()) {
                    take(record);
                }
            }
            (Event::Eof, _) if depth > 0 => return Err(fault(at, "the XML is cut short")),
            (Event::Eof, _) if has_list => return Ok(()),
            (Event::Eof, _) => {
                let wanted = path[..path.len() - 1].join("><");
                return Err(Failure::new(format!(
                    "{} is not {format}: it has no <{wanted}>",
                    source.name
                )));
            }
            (event, Some(record)) if depth == on_path + 1 => {
                if let Some((_, text)) = record.fields.last_mut() {
                    append(text, &event);
                }
            }
            _ => {}
        }
    }
}

fn append(text: &mut String, event: &Event) {
    match event {
        Event::Text(part) => *text += &part.xml10_content(),
        Event::CData(part) => *text += &part.xml10_content(),
        Event::GeneralRef(reference) => *text += &resolved(reference),
        _ => {}
    }
}

/// An entity that XML does not define stays as it is written.
fn resolved(reference: &BytesRef) -> String {
    let name: &str = reference;
    match (reference.resolve_char_ref(), resolve_xml_entity(name)) {
        (Ok(Some(character)), _) => character.to_string(),
        (_, Some(text)) => text.to_owned(),
        _ => format!("&{name};"),
    }
}
