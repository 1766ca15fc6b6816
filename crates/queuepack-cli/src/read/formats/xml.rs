//! What XSPF and RSS share: records at a fixed place in an XML document. A DTD is never read, so
//! no entity can grow or name a file.

use std::borrow::Cow;

use quick_xml::escape::resolve_xml_entity;
use quick_xml::events::attributes::Attribute;
use quick_xml::events::{BytesRef, BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use super::MAX_DEPTH;
use crate::location::resolve;
use crate::message::{Result, failure};
use crate::read::source::{LineCounter, Source};

/// Each location repeats its base, so a long one could make a small file fill the memory.
const MAX_BASE_BYTES: usize = 4096;

/// An element that stands for one item.
pub struct Record {
    pub line: usize,
    children: Vec<Child>,
    /// The `xml:base` that applies to it.
    base: String,
}

/// An element directly inside a record.
pub struct Child {
    name: String,
    attributes: Vec<(String, String)>,
    text: String,
}

impl Record {
    /// The children of this name. Those with a prefix come last.
    pub fn all(&self, name: &str) -> impl Iterator<Item = &Child> + Clone {
        let exact = self.children.iter().filter(move |child| child.name == name);
        let is_prefixed = move |child: &&Child| child.name != name && local(&child.name) == name;
        exact.chain(self.children.iter().filter(is_prefixed))
    }

    /// The first text of this name that is not blank.
    pub fn get(&self, name: &str) -> &str {
        self.all(name).map(Child::text).find(|text| !text.is_empty()).unwrap_or_default()
    }

    /// What a URI reference in one of its children stands for.
    pub fn resolve(&self, child: &Child, reference: &str) -> String {
        resolve(&resolve(&self.base, child.attribute("xml:base")), reference)
    }
}

impl Child {
    fn new(element: &BytesStart) -> Self {
        let mut attributes = Vec::new();
        for attribute in element.attributes().with_checks(false).flatten() {
            attributes.push((attribute.key.0.to_owned(), value(&attribute).into_owned()));
        }
        Self { name: element.name().0.to_owned(), attributes, text: String::new() }
    }

    pub fn text(&self) -> &str {
        self.text.trim()
    }

    /// Empty if it has none of this name.
    pub fn attribute(&self, name: &str) -> &str {
        self.attributes.iter().find(|(own, _)| own == name).map_or("", |(_, text)| text.trim())
    }
}

/// An attribute's text. One with a faulty entity stays as it is written.
pub fn value<'a>(attribute: &Attribute<'a>) -> Cow<'a, str> {
    attribute.normalized_value(XmlVersion::Implicit1_0).unwrap_or_else(|_| attribute.value.clone())
}

/// The attribute with this name. A name with no prefix matches under any.
pub fn attribute(element: &BytesStart, name: &str) -> Option<String> {
    let is_it = |it: &Attribute| it.key.0 == name || local(it.key.0) == name;
    Some(value(&element.attributes().with_checks(false).flatten().find(is_it)?).into_owned())
}

pub fn local(name: &str) -> &str {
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
    let mut depth = 0;
    // The `xml:base` of each open element that is on the path.
    let mut bases: Vec<String> = Vec::new();
    let mut has_list = false;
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
                if depth == bases.len() {
                    record.children.push(Child::new(&child));
                }
                depth += 1;
            }
            (Event::Start(element), None) => {
                if depth == bases.len() && local(element.name().0) == path[depth] {
                    let outer = bases.last().map_or("", String::as_str);
                    let base = resolve(outer, Child::new(&element).attribute("xml:base"));
                    if base.len() > MAX_BASE_BYTES {
                        return Err(fault(
                            at,
                            &format!("xml:base is longer than the limit of {MAX_BASE_BYTES} bytes"),
                        ));
                    }
                    bases.push(base);
                    has_list |= bases.len() + 1 == path.len();
                }
                if bases.len() == path.len() {
                    let base = bases[depth].clone();
                    open =
                        Some(Record { line: lines.line_of(rest(at)), children: Vec::new(), base });
                }
                depth += 1;
            }
            (Event::End(_), _) => {
                depth -= 1;
                bases.truncate(depth);
                if let Some(record) = open.take_if(|_| bases.len() < path.len()) {
                    take(record);
                }
            }
            (Event::Eof, _) if depth > 0 => return Err(fault(at, "the XML is cut short")),
            (Event::Eof, _) if has_list => return Ok(()),
            (Event::Eof, _) => {
                let wanted = path[..path.len() - 1].join("><");
                return Err(failure!("{} is not {format}: it has no <{wanted}>", source.name));
            }
            (event, Some(record)) if depth == bases.len() + 1 => {
                if let Some(child) = record.children.last_mut() {
                    append(&mut child.text, &event);
                }
            }
            _ => {}
        }
    }
}

/// Adds what text the event holds.
pub fn append(text: &mut String, event: &Event) {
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
