//! Tells XMG's files apart, and finds those that go with a file of trees.

use std::path::{Path, PathBuf};

use super::xml::tags;
use crate::workbench::written::source::{Source, files_in};
use crate::{Error, Result};

/// The files that go with the trees of an XMG grammar, for
/// [`Grammar::load_with`](crate::Grammar::load_with). Any that is not named here is looked for
/// beside the trees.
///
/// ```no_run
/// let mut files = adjoin::XmgFiles::default();
/// files.lemmas.push("french/lemma.xml".into());
/// files.morphs.push("french/morph.xml".into());
/// let grammar = adjoin::Grammar::load_with("trees.xml", &files)?;
/// # Ok::<(), adjoin::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct XmgFiles {
    /// Files of lemmas, which are merged.
    pub lemmas: Vec<PathBuf>,
    /// Files of inflected words, which are merged.
    pub morphs: Vec<PathBuf>,
    /// Files of the frames that lemmas name, which are merged.
    pub frames: Vec<PathBuf>,
    /// The type hierarchy, which XMG writes as `more.mac`.
    pub types: Option<PathBuf>,
}

/// What an XML file holds, as far as its tags tell.
#[derive(Clone, Copy, Default)]
pub(crate) struct Contents {
    /// Whether its root is that of XMG's files of trees or of frames.
    is_grammar: bool,
    has_entries: bool,
    has_nodes: bool,
    pub(crate) has_anchors: bool,
    has_frames: bool,
    has_lemmas: bool,
    has_morphs: bool,
    has_types: bool,
}

impl Contents {
    /// `None` if the text is not XML.
    pub(crate) fn of(text: &str) -> Option<Self> {
        let mut contents = text.trim_start().starts_with('<').then(Self::default)?;
        for tag in tags(text) {
            let end = tag.find(|c: char| c.is_ascii_whitespace() || c == '/');
            match &tag[..end.unwrap_or(tag.len())] {
                "<grammar" | "<mcgrammar" => contents.is_grammar = true,
                "<entry" => contents.has_entries = true,
                "<frame" => contents.has_frames = true,
                "<lemmas" => contents.has_lemmas = true,
                "<morphs" => contents.has_morphs = true,
                "<type_info" | "<hierarchy" => contents.has_types = true,
                "<node" => {
                    let mut values = tag.split(['"', '\'']).skip(1).step_by(2);
                    contents.has_nodes = true;
                    contents.has_anchors |= values.any(|it| it == "anchor" || it == "nadjanc");
                }
                _ => {}
            }
        }
        Some(contents)
    }

    pub(crate) fn is_trees(self) -> bool {
        self.is_grammar && self.has_nodes
    }

    pub(crate) fn is_lexicon(self) -> bool {
        self.has_lemmas || self.has_morphs
    }

    fn is_frames(self) -> bool {
        self.is_grammar && self.has_entries && self.has_frames && !self.has_nodes
    }

    /// What the file is, if it goes with a file of trees and is none itself.
    pub(crate) fn companion(self) -> Option<&'static str> {
        match self {
            _ if self.has_nodes => None,
            _ if self.is_lexicon() => Some("a lexicon"),
            _ if self.has_types => Some("a type hierarchy"),
            _ => self.is_frames().then_some("a file of frames"),
        }
    }
}

/// A file of a folder, with its name less any `.gz`.
pub(crate) struct XmlFile {
    name: String,
    pub(crate) contents: Contents,
    pub(crate) source: Source,
}

/// The files of a folder that may be XMG's. What cannot be read is skipped, with a notice.
pub(crate) fn xml_files(folder: &Path) -> Result<Vec<XmlFile>> {
    let mut files = Vec::new();
    for (name, path) in files_in(folder)? {
        let lower = name.to_lowercase();
        if !lower.ends_with(".xml") && !lower.ends_with(".mac") {
            continue;
        }
        match Source::open(&path) {
            Ok(source) => {
                let contents = Contents::of(&source.text).unwrap_or_default();
                files.push(XmlFile {
                    name,
                    contents,
                    source,
                });
            }
            Err(error) => log::warn!("{error}; skipped"),
        }
    }
    Ok(files)
}

/// One kind of file that goes with the trees.
struct Role {
    what: &'static str,
    flag: &'static str,
    /// A file of this name is taken, and no other.
    usual: Option<&'static str>,
    holds: fn(Contents) -> bool,
}

const LEMMAS: Role = Role {
    what: "lemmas",
    flag: "--lemmas",
    usual: Some("lemma.xml"),
    holds: |it| it.has_lemmas,
};
const MORPHS: Role = Role {
    what: "morphs",
    flag: "--morphs",
    usual: Some("morph.xml"),
    holds: |it| it.has_morphs,
};
const FRAMES: Role = Role {
    what: "frames",
    flag: "--frames",
    usual: None,
    holds: Contents::is_frames,
};
const TYPES: Role = Role {
    what: "types",
    flag: "--types",
    usual: Some("more.mac"),
    holds: |it| it.has_types,
};

impl Role {
    fn open(&self, path: &Path) -> Result<Source> {
        let source = Source::open(path)?;
        let contents = Contents::of(&source.text).unwrap_or_default();
        // Frames may stand in the entries of a file of trees too.
        if (self.holds)(contents) || self.flag == FRAMES.flag && contents.has_frames {
            return Ok(source);
        }
        let cause = format!("this is not a file of {} in XMG's XML", self.what);
        Err(Error::input(cause).in_file(&source.name))
    }

    fn find(&self, named: &[PathBuf], beside: &[XmlFile]) -> Result<Vec<Source>> {
        if !named.is_empty() {
            return named.iter().map(|path| self.open(path)).collect();
        }
        let usual = beside.iter().find(|file| Some(&*file.name) == self.usual);
        if let Some(file) = usual {
            return Ok(vec![self.open(Path::new(&file.source.name))?]);
        }
        let found = beside.iter().filter(|file| (self.holds)(file.contents));
        let found = Vec::from_iter(found.map(|file| file.source.clone()));
        let names = Vec::from_iter(found.iter().map(|it| &*it.name)).join(", ");
        let Self { what, flag, .. } = self;
        if *flag == TYPES.flag && found.len() > 1 {
            return Err(Error::input(format!(
                "there are several type hierarchies; choose one of {names} with {flag}"
            )));
        } else if found.len() > 1 || !found.is_empty() && [LEMMAS.flag, MORPHS.flag].contains(flag)
        {
            log::warn!("the {what} are read from {names}; {flag} chooses their file");
        }
        Ok(found)
    }
}

/// The texts of the files that go with a file of trees.
#[derive(Default)]
pub(super) struct Companions {
    pub(super) lemmas: Vec<Source>,
    pub(super) morphs: Vec<Source>,
    pub(super) frames: Vec<Source>,
    pub(super) types: Vec<Source>,
}

impl Companions {
    /// Trees with no anchors need no lexicon, and only lemmas name frames.
    pub(super) fn find(trees: Contents, folder: Option<&Path>, named: &XmgFiles) -> Result<Self> {
        let beside = folder.map(xml_files).transpose()?.unwrap_or_default();
        let unless = |is_idle: bool| if is_idle { &[] } else { &beside[..] };
        let lemmas = LEMMAS.find(
            &named.lemmas,
            unless(!trees.has_anchors || trees.has_lemmas),
        )?;
        let morphs = MORPHS.find(
            &named.morphs,
            unless(!trees.has_anchors || trees.has_morphs),
        )?;
        let names_frames = lemmas.iter().any(|it| it.text.contains("<semclass"));
        let frames = FRAMES.find(&named.frames, unless(!names_frames))?;
        let has_types = trees.has_frames || !frames.is_empty();
        let types = TYPES.find(named.types.as_slice(), unless(!has_types))?;
        Ok(Self {
            lemmas,
            morphs,
            frames,
            types,
        })
    }
}
