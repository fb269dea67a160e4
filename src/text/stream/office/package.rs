//! The zip archive that a document is.

use std::io::{self, Read, Seek};

use rustc_hash::FxHashMap;
use tempfile::SpooledTempFile;
use zip::ZipArchive;
use zip::result::ZipError;

use super::xml::{Xml, damaged};
use crate::text::excerpt;
use crate::{Error, Result};

/// What is larger than this waits in a temporary file, and not in memory. A browser has no files.
pub(super) const HELD_BYTES: usize = match cfg!(target_family = "wasm") {
    true => usize::MAX,
    false => 4 << 20,
};
/// The most that a part may unpack to, and the most text that a document may give.
pub(super) const MAX_UNPACKED_BYTES: u64 = 256 << 20;
/// Pictures make a file large, and are never unpacked.
const MAX_PACKED_BYTES: u64 = 1 << 30;

pub(super) fn too_large() -> Error {
    Error::limit(
        "the document unpacks past the limit of 256 MiB; split it, or save it as text or CSV",
    )
}

pub(super) fn encrypted() -> Error {
    Error::input("the document is encrypted, or from before 2007; save it again with no password")
}

pub(super) struct Package {
    archive: ZipArchive<SpooledTempFile>,
    /// The place of each part, by its [`plain_name`].
    places: FxHashMap<String, usize>,
}

/// Case does not matter in the name of a part, and some programs write backslashes or `..`.
fn plain_name(part: &str) -> String {
    let mut steps = Vec::new();
    for step in part.split(['/', '\\']) {
        match step {
            "" | "." => {}
            ".." => _ = steps.pop(),
            _ => steps.push(step),
        }
    }
    steps.join("/").to_ascii_lowercase()
}

impl Package {
    /// The table of contents is at the end, so even a pipe is read whole.
    pub(super) fn open(bytes: impl Read) -> Result<Self> {
        let mut copy = SpooledTempFile::new(HELD_BYTES);
        if io::copy(&mut bytes.take(MAX_PACKED_BYTES + 1), &mut copy)? > MAX_PACKED_BYTES {
            return Err(Error::limit("the document is past the limit of 1 GiB"));
        }
        copy.rewind()?;
        let archive = ZipArchive::new(copy).map_err(damaged)?;
        let place = |place| Some((plain_name(archive.name_for_index(place)?), place));
        let places = (0..archive.len()).filter_map(place).collect();
        Ok(Self { archive, places })
    }

    pub(super) fn has(&self, part: &str) -> bool {
        self.places.contains_key(&plain_name(part))
    }

    /// No more is unpacked than the table of contents declares, so a false size gains nothing.
    fn bytes(&mut self, part: &str) -> Result<impl Read + '_> {
        let place = self.places.get(&plain_name(part));
        let place = place.ok_or_else(|| damaged(format_args!("it has no `{}`", excerpt(part))))?;
        let file = self.archive.by_index(*place).map_err(|error| match error {
            ZipError::UnsupportedArchive(ZipError::PASSWORD_REQUIRED) => encrypted(),
            other => damaged(other),
        })?;
        match file.size() {
            size if size > MAX_UNPACKED_BYTES => Err(too_large()),
            // The checksum is looked at by the read that finds the end.
            size => Ok(file.take(size + 1)),
        }
    }

    pub(super) fn xml(&mut self, part: &str) -> Result<Xml<'_>> {
        self.bytes(part).map(Xml::new)
    }

    /// The id and the path of each part of a kind that a part of Office Open XML refers to. The
    /// package itself is the part with no name.
    pub(super) fn related(&mut self, part: &str, kind: &str) -> Result<Vec<(String, String)>> {
        let (folder, name) = part.split_at(part.rfind('/').map_or(0, |slash| slash + 1));
        let (relationships, mut parts) = (format!("{folder}_rels/{name}.rels"), Vec::new());
        if !self.has(&relationships) {
            return Ok(parts);
        }
        let mut xml = self.xml(&relationships)?;
        while let Some(element) = xml.next_element()? {
            let [id, uri, target] =
                ["Id", "Type", "Target"].map(|it| element.attribute(it).unwrap_or_default());
            if uri.rsplit('/').next() == Some(kind) {
                let absolute = target.strip_prefix('/').map(str::to_owned);
                parts.push((id, absolute.unwrap_or_else(|| format!("{folder}{target}"))));
            }
        }
        Ok(parts)
    }

    /// The path of such a part, if there is one.
    pub(super) fn one_related(&mut self, part: &str, kind: &str) -> Result<Option<String>> {
        let mut paths = self.related(part, kind)?.into_iter().map(|it| it.1);
        Ok(paths.find(|path| self.has(path)))
    }

    /// What OpenDocument or EPUB says that it is. Any other archive says nothing.
    pub(super) fn media_type(&mut self) -> Result<String> {
        const MANIFEST: &str = "META-INF/manifest.xml";
        let mut media_type = String::new();
        if self.has("mimetype") {
            let mut bytes = self.bytes("mimetype")?.take(200);
            bytes.read_to_string(&mut media_type).map_err(damaged)?;
        }
        if self.has(MANIFEST) {
            let mut xml = self.xml(MANIFEST)?;
            while let Some(element) = xml.next_element()? {
                if element.name() == "encryption-data" {
                    return Err(encrypted());
                }
                if element.attribute("full-path").as_deref() == Some("/") {
                    media_type = element.attribute("media-type").unwrap_or(media_type);
                }
            }
        }
        Ok(media_type)
    }
}
