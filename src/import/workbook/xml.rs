//! A workbook's XML, tag by tag. Names are without their namespaces' prefixes.

use quick_xml::Reader;
use quick_xml::escape::unescape;
use quick_xml::events::{BytesStart, Event};

use super::damaged;
use crate::base::Result;

pub(super) struct Xml<'a> {
    reader: Reader<&'a [u8]>,
    /// What stood between the last two tags.
    pub(super) text: String,
}

pub(super) struct Tag<'a> {
    pub(super) is_start: bool,
    content: BytesStart<'a>,
}

impl Tag<'_> {
    pub(super) fn name(&self) -> &str {
        self.content.local_name().into_inner()
    }

    pub(super) fn attribute(&self, name: &str) -> Option<String> {
        let mut attributes = self.content.attributes();
        let found = attributes
            .with_checks(false)
            .flatten()
            .find(|each| each.key.local_name().into_inner() == name)?;
        Some(unescape(&found.value).ok()?.into_owned())
    }

    pub(super) fn whole(&self, name: &str) -> Option<usize> {
        self.attribute(name)?.parse().ok()
    }
}

impl<'a> Xml<'a> {
    /// `text` may start within its document.
    pub(super) fn new(text: &'a str) -> Self {
        let mut reader = Reader::from_str(text);
        reader.config_mut().expand_empty_elements = true;
        reader.config_mut().allow_unmatched_ends = true;
        Self { reader, text: String::new() }
    }

    pub(super) fn position(&self) -> usize {
        self.reader.buffer_position() as usize
    }

    /// The next tag that starts or ends an element.
    pub(super) fn next(&mut self) -> Result<Option<Tag<'a>>> {
        self.text.clear();
        loop {
            match self.reader.read_event().map_err(damaged)? {
                Event::Start(content) => return Ok(Some(Tag { is_start: true, content })),
                Event::End(end) => {
                    let content = BytesStart::new(end.name().into_inner().to_owned());
                    return Ok(Some(Tag { is_start: false, content }));
                }
                Event::Eof => return Ok(None),
                Event::Text(text) => self.text.push_str(&text),
                Event::CData(text) => self.text.push_str(&text),
                Event::GeneralRef(name) => {
                    self.text.push_str(&unescape(&format!("&{};", &*name)).map_err(damaged)?)
                }
                _ => {}
            }
        }
    }

    /// The next tag within the element `name`, which has started.
    pub(super) fn within(&mut self, name: &str) -> Result<Option<Tag<'a>>> {
        let tag = self.next()?.ok_or_else(|| damaged(()))?;
        Ok((tag.is_start || tag.name() != name).then_some(tag))
    }

    /// Passes over the rest of the element `name`.
    pub(super) fn skip(&mut self, name: &str) -> Result<()> {
        while self.within(name)?.is_some() {}
        Ok(())
    }
}
