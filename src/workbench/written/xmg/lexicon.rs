//! The lemmas and morphs, and the trees that each lemma selects. The rules are those of TuLiPA's
//! `TreeSelector`.

use std::rc::Rc;

use indexmap::IndexSet;
use rustc_hash::{FxHashMap, FxHashSet};

use super::document::Node;
use super::trees::{Families, Shape};
use super::values::{Describer, value_in};
use super::xml::{Xml, child, children, text_of};
use crate::workbench::written::builder::{Builder, check_anchors};
use crate::workbench::written::lexicon::{Anchor, SILENT};
use crate::workbench::written::paths::{Description, EquationsId, Origin, Path};
use crate::{Error, Result};

/// The entries of the files of frames, by their family. `None` if there are no such files.
pub(super) type Frames<'a> = Option<FxHashMap<String, Vec<(&'a Xml<'a>, Node<'a>)>>>;

/// What a lemma asks of the shape of a tree.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Demand<'a> {
    family: &'a str,
    category: &'a str,
    /// In alphabetical order.
    coanchors: Vec<&'a str>,
    /// The nodes that its equations are about.
    nodes: Vec<&'a str>,
}

impl Demand<'_> {
    /// Why a tree will not do; `None` if it will.
    fn objection(&self, shape: &Shape) -> Option<String> {
        let Self {
            category,
            coanchors,
            ..
        } = self;
        let open = shape.coanchors.iter().find(|it| !coanchors.contains(it));
        let lacking = coanchors.iter().find(|it| !shape.coanchors.contains(it));
        let absent = self.nodes.iter().find(|it| !shape.nodes.contains_key(*it));
        match (&shape.anchors[..], lacking, open, absent) {
            ([], ..) => Some("has no anchor".to_owned()),
            ([_, _, ..], ..) => Some("has several anchors".to_owned()),
            ([label], ..) if label != category => {
                Some(format!("has an anchor {label}, not {category}"))
            }
            (_, Some(name), ..) => Some(format!("has no co-anchor {name}")),
            (_, _, Some(name), _) => {
                Some(format!("has a co-anchor {name} that the lemma leaves open"))
            }
            (.., Some(name)) => Some(format!("has no node {name}")),
            _ => None,
        }
    }
}

/// The trees that meet a demand.
struct Subfamily {
    name: String,
    /// For each node of the demand, the tops and bottoms that it has in any of these trees.
    nodes: Vec<IndexSet<[Origin; 2]>>,
}

pub(super) struct LemmaReader<'a> {
    families: &'a Families<'a>,
    frames: &'a Frames<'a>,
    /// An error says why there is no such tree.
    chosen: FxHashMap<Demand<'a>, Result<Rc<Subfamily>, String>>,
    /// The words that are co-anchors.
    literals: FxHashSet<String>,
}

impl<'a> LemmaReader<'a> {
    pub(super) fn new(families: &'a Families<'a>, frames: &'a Frames<'a>) -> Self {
        Self {
            families,
            frames,
            chosen: FxHashMap::default(),
            literals: FxHashSet::default(),
        }
    }

    pub(super) fn read(&mut self, xml: &'a Xml<'a>, builder: &mut Builder) -> Result<()> {
        for lemma in xml.all("lemma") {
            let head = (xml.attribute(lemma, "name")?, xml.attribute(lemma, "cat")?);
            for anchor in children(lemma, "anchor") {
                let added = self.anchor(xml, anchor, head, builder);
                added.map_err(|error| error.at_line(xml.line(anchor)))?;
            }
        }
        Ok(())
    }

    /// Adds an entry for each choice of the co-anchors' words and of the lemma's frames.
    fn anchor(
        &mut self,
        xml: &'a Xml<'a>,
        anchor: Node<'a>,
        (lemma, category): (&'a str, &'a str),
        builder: &mut Builder,
    ) -> Result<()> {
        let line = xml.line(anchor);
        let id = xml.attribute(anchor, "tree_id")?;
        let family = id.split_once("name=").map_or(id, |(_, name)| name);
        let ids = |element| children(anchor, element).map(|it| xml.attribute(it, "node_id"));
        let mut demand = Demand {
            family: family.trim_matches([']', '"', '\'', ' ']),
            category,
            coanchors: ids("coanchor").collect::<Result<_>>()?,
            nodes: ids("equation").collect::<Result<_>>()?,
        };
        check_anchors(1 + demand.coanchors.len())?;
        demand.coanchors.sort_unstable();
        let trees = match self.subfamily(demand, line, builder)? {
            Ok(trees) => trees,
            Err(why) => {
                builder.warn(builder.place(line), format!("the lemma {lemma} {why}"));
                return Ok(());
            }
        };
        let head = builder.anchor(lemma, category, "");
        let choices = self.fillers(xml, anchor, head, builder)?;
        let description = describe(xml, anchor, &trees, builder)?;
        for description in self.with_frames(xml, anchor, description, builder)? {
            let equations = builder.equations(description);
            for anchors in &choices {
                builder.copy_equations(anchors.len())?;
                builder.entry(line, anchors.clone(), [&trees.name], equations)?;
            }
        }
        Ok(())
    }

    /// Where only some trees of a family will do, they become a family of their own, such as
    /// `transitive#1`. So the choice is made once, and a converted grammar keeps it.
    fn subfamily(
        &mut self,
        demand: Demand<'a>,
        line: usize,
        builder: &mut Builder,
    ) -> Result<Result<Rc<Subfamily>, String>> {
        if let Some(known) = self.chosen.get(&demand) {
            return Ok(known.clone());
        }
        let family = demand.family;
        let Some(members) = self.families.members.get(family) else {
            return Ok(Err(format!("names {family}, an unknown tree or family")));
        };
        builder.copy_equations(members.len() * (1 + demand.nodes.len()) / 4)?;
        let all = members.iter().map(|&tree| &self.families.shapes[tree]);
        let fitting = Vec::from_iter(all.clone().filter(|it| demand.objection(it).is_none()));
        let found = if fitting.is_empty() {
            let first = all
                .clone()
                .next()
                .and_then(|it| Some(format!("{} {}", it.name, demand.objection(it)?)));
            let why = first.unwrap_or_else(|| "its entries were all skipped".to_owned());
            Err(format!("selects no tree of {family}: {why}"))
        } else {
            let mut name = family.to_owned();
            // An entry's name stands for no tree if the entry became several.
            let is_of_variants = fitting[0]
                .name
                .strip_prefix(family)
                .is_some_and(|it| it.starts_with('.'));
            if fitting.len() < members.len() || is_of_variants {
                name = format!("{family}#{}", self.chosen.len() + 1);
                (fitting.iter()).try_for_each(|it| builder.family_member(line, &name, &it.name))?;
            }
            let sides = |node| {
                fitting
                    .iter()
                    .flat_map(|it| &it.nodes[node])
                    .copied()
                    .collect()
            };
            let nodes = demand.nodes.iter().map(sides).collect();
            Ok(Rc::new(Subfamily { name, nodes }))
        };
        self.chosen.insert(demand, found.clone());
        Ok(found)
    }

    /// Each way to fill the anchors. A co-anchor is found by its node's name alone, and is any one
    /// of its words, as written: the morphs play no part.
    fn fillers(
        &mut self,
        xml: &Xml,
        anchor: Node,
        head: Anchor,
        builder: &mut Builder,
    ) -> Result<Vec<Vec<Anchor>>> {
        let mut choices = vec![vec![head]];
        for coanchor in children(anchor, "coanchor") {
            let node = xml.attribute(coanchor, "node_id")?;
            let mut longer = Vec::new();
            for lex in children(coanchor, "lex") {
                let (word, filler) = match text_of(lex) {
                    word if word.is_empty() => {
                        (SILENT.to_owned(), builder.anchor(SILENT, "", node))
                    }
                    word => (word.clone(), builder.literal(&word, node)),
                };
                if self.literals.insert(word.clone()) {
                    let place = builder.place(xml.line(lex));
                    builder.form(Some(place), &word, filler, EquationsId::default());
                }
                builder.copy_equations(choices.iter().map(Vec::len).sum())?;
                longer.extend(choices.iter().map(|it| [&it[..], &[filler]].concat()));
            }
            if longer.is_empty() {
                return Err(Error::input("<coanchor> has no <lex>").at_line(xml.line(coanchor)));
            }
            choices = longer;
        }
        Ok(choices)
    }

    /// The description once for each choice of a frame for each `<semclass>`. A frame meets the
    /// tree only through their interfaces.
    fn with_frames(
        &self,
        xml: &Xml,
        anchor: Node,
        own: Description,
        builder: &mut Builder,
    ) -> Result<Vec<Description>> {
        let mut choices = vec![own];
        let Some(frames) = self.frames else {
            return Ok(choices);
        };
        for (number, class) in (1..).zip(classes(anchor)) {
            let name = xml.attribute(class, "name")?;
            let Some(entries) = frames.get(name) else {
                let cause = format!("no frame is called {name}, so the lemma goes without it");
                builder.notice(xml.line(class), cause);
                continue;
            };
            let (scope, mut longer) = (format!("frame{number}@"), Vec::new());
            for &(file, entry) in entries {
                let frame = builder.in_file(file.name, |builder| {
                    builder.copy_equations(entry.descendants().count() / 16)?;
                    let mut describer = Describer::new(file, entry, &scope, builder);
                    describer
                        .meaning(entry)
                        .map_err(|error| error.at_line(file.line(entry)))?;
                    Ok(describer.description)
                })?;
                for choice in &choices {
                    builder.copy_equations(1 + choice.weight() + frame.weight())?;
                    let mut joined = choice.clone();
                    joined.append(&frame);
                    longer.push(joined);
                }
            }
            choices = longer;
        }
        Ok(choices)
    }
}

fn classes<'a>(anchor: Node<'a>) -> impl Iterator<Item = Node<'a>> {
    children(anchor, "sem").flat_map(|sem| children(sem, "semclass"))
}

/// What a lemma says of the interface and of the nodes of its trees.
fn describe<'a>(
    xml: &'a Xml<'a>,
    anchor: Node<'a>,
    trees: &Subfamily,
    builder: &mut Builder,
) -> Result<Description> {
    let mut describer = Describer::new(xml, anchor, "lemma@", builder);
    for filter in children(anchor, "filter") {
        describer.interface(value_in(filter))?;
    }
    for class in classes(anchor) {
        describer.interface(child(class, "args"))?;
    }
    for (equation, nodes) in children(anchor, "equation").zip(&trees.nodes) {
        let side = match equation.attribute("type") {
            None | Some("top") => 0,
            Some("bot") => 1,
            Some(other) => {
                let cause = format!("the type of an equation is top or bot, not {other}");
                return Err(Error::input(cause).at_line(xml.line(equation)));
            }
        };
        for sides in nodes {
            describer.builder.copy_equations(1)?;
            if let Some(value) = value_in(equation) {
                describer.value(value, Path::at(sides[side]))?;
            }
        }
    }
    Ok(describer.description)
}

pub(super) fn read_morphs<'a>(xml: &'a Xml<'a>, builder: &mut Builder) -> Result<()> {
    for morph in xml.all("morph") {
        builder.grammar.lexicon.conventions.listed_words = true;
        let word = xml.attribute(morph, "lex")?;
        for lemma in children(morph, "lemmaref") {
            let (name, category) = (xml.attribute(lemma, "name")?, xml.attribute(lemma, "cat")?);
            let mut describer = Describer::new(xml, lemma, "word@", builder);
            if let Some(value) = value_in(lemma) {
                describer.value(value, Path::at(Origin::Implied))?;
            }
            let description = describer.description;
            let (equations, anchor) = (
                builder.equations(description),
                builder.anchor(name, category, ""),
            );
            builder.form(
                Some(builder.place(xml.line(lemma))),
                word,
                anchor,
                equations,
            );
        }
    }
    Ok(())
}
