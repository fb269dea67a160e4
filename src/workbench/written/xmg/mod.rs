//! Reads the XML that XMG writes: trees with their frames or flat semantics, lemmas, morphs, the
//! lemmas' frames and the type hierarchy. Where the DTDs leave the meaning open, it is TuLiPA's.

mod document;
mod files;
mod labels;
mod lexicon;
mod schema;
mod trees;
mod types;
mod values;
mod xml;

use std::path::Path;

use self::files::Companions;
pub use self::files::XmgFiles;
pub(super) use self::files::{Contents, xml_files};
use self::labels::Vocabulary;
use self::lexicon::{Frames, LemmaReader};
use self::xml::{Xml, child, text_of};
use super::builder::Builder;
use super::grammar::Written;
use super::source::Source;
use crate::Result;

/// `folder` is where the files that are not `named` are looked for.
pub(super) fn read(
    source: &Source,
    contents: Contents,
    folder: Option<&Path>,
    named: &XmgFiles,
) -> Result<Written> {
    let mut builder = Builder::new();
    builder.grammar.lexicon.conventions.exact_case = true;
    let trees = parse(source, &mut builder)?;
    let companions = Companions::find(contents, folder, named)?;
    let lemmas = parse_all(&companions.lemmas, &mut builder)?;
    let morphs = parse_all(&companions.morphs, &mut builder)?;
    let frames = parse_all(&companions.frames, &mut builder)?;
    for xml in parse_all(&companions.types, &mut builder)? {
        builder.in_file(xml.name, |builder| types::read(&xml, builder))?;
    }
    // The file of trees may hold a lexicon too.
    let [lemmas, morphs] =
        [&lemmas, &morphs].map(|files| Vec::from_iter([&trees].into_iter().chain(files)));
    let mut vocabulary = Vocabulary::default();
    for xml in lemmas.iter().chain(&morphs[1..]).copied().chain(&frames) {
        vocabulary.add(xml);
        builder.in_file(xml.name, |builder| {
            types::warn_of_unlisted(xml, builder);
            Ok(())
        })?;
    }
    let equations = lemmas.iter().flat_map(|xml| xml.all("equation"));
    let addressed = equations.filter_map(|it| it.attribute("node_id")).collect();
    let families = builder.in_file(trees.name, |builder| {
        trees::read(&trees, &vocabulary, &addressed, builder)
    })?;
    let frames = by_family(&frames);
    let mut reader = LemmaReader::new(&families, &frames);
    for xml in &lemmas {
        builder.in_file(xml.name, |builder| reader.read(xml, builder))?;
    }
    for xml in morphs {
        builder.in_file(xml.name, |builder| lexicon::read_morphs(xml, builder))?;
    }
    if contents.has_anchors && builder.grammar.has_lexicon() {
        for template in &mut builder.grammar.templates {
            template.is_unused = template.anchors.is_empty();
        }
    }
    builder.start = start_label(&builder.grammar);
    builder.finish()
}

fn parse<'a>(source: &'a Source, builder: &mut Builder) -> Result<Xml<'a>> {
    let xml = Xml::parse(source)?;
    builder.in_file(&source.name, |builder| schema::check(&xml, builder))?;
    Ok(xml)
}

fn parse_all<'a>(sources: &'a [Source], builder: &mut Builder) -> Result<Vec<Xml<'a>>> {
    sources.iter().map(|it| parse(it, builder)).collect()
}

fn by_family<'a>(files: &'a [Xml<'a>]) -> Frames<'a> {
    let mut frames = Frames::default();
    for xml in files {
        let frames = frames.get_or_insert_default();
        for entry in xml.all("entry") {
            let family = child(entry, "family").map(text_of).unwrap_or_default();
            frames.entry(family).or_default().push((xml, entry));
        }
    }
    frames
}

/// The form names none, so it is `s` in either case, or else the root of the first initial tree.
fn start_label(grammar: &Written) -> Option<String> {
    let trees = grammar.tag.trees.iter().zip(&grammar.templates);
    let initial = trees.filter(|(tree, _)| !tree.is_auxiliary());
    let roots =
        initial.map(|(tree, it)| (grammar.tag.symbols.name(tree.root().label), it.is_unused));
    let best = roots.min_by_key(|&(root, is_unused)| (!root.eq_ignore_ascii_case("s"), is_unused));
    best.map(|(root, _)| root.to_owned())
}
