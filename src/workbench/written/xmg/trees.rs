//! The entries of a file of trees.

use rustc_hash::{FxHashMap, FxHashSet};

use super::document::Node;
use super::labels::{Choices, Variant, Vocabulary, is_silent, is_word, structure_of};
use super::values::{Describer, feature, value_in, variable_of};
use super::xml::{Xml, child, children, text_of};
use crate::elementary::NodeKind;
use crate::workbench::written::builder::{Builder, Constraint};
use crate::workbench::written::paths::{Origin, Path, Value};
use crate::{Error, Result};

/// What a lemma must know of a tree to select it.
#[derive(Default)]
pub(super) struct Shape<'a> {
    pub(super) name: String,
    /// The labels of its main anchors, of which it should have one.
    pub(super) anchors: Vec<&'a str>,
    /// The names of the co-anchors that a lemma must fill, in alphabetical order.
    pub(super) coanchors: Vec<&'a str>,
    /// For the name of each node, the top and bottom of every node that has it.
    pub(super) nodes: FxHashMap<&'a str, Vec<[Origin; 2]>>,
}

/// The trees, by each name that a lemma may select them by.
#[derive(Default)]
pub(super) struct Families<'a> {
    pub(super) shapes: Vec<Shape<'a>>,
    pub(super) members: FxHashMap<String, Vec<usize>>,
}

/// The names of the nodes that the lemmas have equations about.
pub(super) type Addressed<'a> = FxHashSet<&'a str>;

pub(super) fn read<'a>(
    xml: &'a Xml<'a>,
    vocabulary: &Vocabulary<'a>,
    addressed: &Addressed,
    builder: &mut Builder,
) -> Result<Families<'a>> {
    if let Some(set) = xml
        .all("mcset")
        .find(|&set| children(set, "entry").count() > 1)
    {
        let id = set.attribute("id").unwrap_or_default();
        let cause = format!(
            "the <mcset> {id} is a set of trees, and multi-component grammars are not supported"
        );
        return Err(Error::input(cause).at_line(xml.line(set)));
    }
    let mut families = Families::default();
    let mut by_entry = Vec::new();
    for entry in xml.all("entry") {
        let line = xml.line(entry);
        let shapes = variants(xml, entry, vocabulary, addressed, builder);
        let first = families.shapes.len();
        families
            .shapes
            .extend(shapes.map_err(|error| error.at_line(line))?);
        let made = first..families.shapes.len();
        if let Some(family) = child(entry, "family")
            .map(text_of)
            .filter(|it| !it.is_empty())
        {
            for shape in &families.shapes[made.clone()] {
                builder.family_member(line, &family, &shape.name)?;
            }
            families
                .members
                .entry(family)
                .or_default()
                .extend(made.clone());
        }
        by_entry.push((xml.attribute(entry, "name")?, made));
    }
    for (name, made) in by_entry {
        families
            .members
            .entry(name.to_owned())
            .or_insert_with(|| made.collect());
    }
    Ok(families)
}

/// Adds the trees that an entry stands for.
fn variants<'a>(
    xml: &'a Xml<'a>,
    entry: Node<'a>,
    vocabulary: &Vocabulary<'a>,
    addressed: &Addressed,
    builder: &mut Builder,
) -> Result<Vec<Shape<'a>>> {
    let (name, line) = (xml.attribute(entry, "name")?, xml.line(entry));
    // XMG-2 writes an entry for every class that is evaluated, and many are only parts of trees.
    let skip = |why: &str, builder: &mut Builder| {
        builder.warn(
            builder.place(line),
            format!("the entry {name} is skipped: {why}"),
        );
        Ok(Vec::new())
    };
    let Some(root) = child(entry, "tree").and_then(|tree| child(tree, "node")) else {
        return skip("it has no tree", builder);
    };
    let choices = Choices::of(entry, vocabulary)?;
    if choices.count == 0 {
        let cause = format!(
            "the entry {name} is skipped: nothing in the grammar gives a value to the label or word that it leaves open"
        );
        builder.notice(line, cause);
        return Ok(Vec::new());
    }
    if kind_of(xml, root)? != NodeKind::Inner {
        if !is_word(root) {
            label_of(xml, root, &choices.variant(0))?;
        }
        return skip("its tree is a single node", builder);
    }
    let foot = root
        .descendants()
        .find(|it| it.attribute("type") == Some("foot"));
    let size = entry.descendants().count();
    let mut shapes = Vec::new();
    for number in 0..choices.count {
        builder.copy_equations(if number == 0 { 0 } else { size / 4 })?;
        let variant = choices.variant(number);
        if choices.count > 1 && foot.is_some_and(|foot| variant.label(foot) != variant.label(root))
        {
            continue;
        }
        let mut shape = Shape {
            name: if choices.count > 1 {
                variant.name(name)
            } else {
                name.to_owned()
            },
            ..Shape::default()
        };
        let mut reader = TreeReader {
            describer: Describer::new(xml, entry, "", builder),
            addressed,
            is_first: shapes.is_empty(),
        };
        reader.node(root, &variant, &mut shape)?;
        let mut describer = reader.describer;
        for (variable, atom) in variant.bindings() {
            let (variable, atom) = (describer.variable(variable), describer.builder.name(atom));
            describer.equate(
                Path::at(Origin::Variable(variable)),
                Value::Atoms(vec![atom]),
            )?;
        }
        describer.meaning(entry)?;
        let description = describer.description;
        builder.tree(&shape.name, line, description)?;
        shape.coanchors.sort_unstable();
        shapes.push(shape);
    }
    if shapes.is_empty() {
        builder.notice(
            line,
            format!("the entry {name} is skipped: its foot can never have the label of its root"),
        );
    }
    Ok(shapes)
}

fn is_anchor(kind: &str) -> bool {
    matches!(kind, "anchor" | "nadjanc")
}

fn is_coanchor(kind: &str) -> bool {
    matches!(kind, "coanchor" | "nadjcoanc")
}

/// As in TuLiPA, a node's children count for more than its type: a `subst` node with children is an
/// inner node, and a plain leaf is for substitution.
fn kind_of(xml: &Xml, node: Node) -> Result<NodeKind> {
    let is_leaf = child(node, "node").is_none();
    let fault = |cause: String| Err(Error::input(cause).at_line(xml.line(node)));
    match node.attribute("type").unwrap_or("std") {
        "lex" | "flex" if is_leaf => Ok(NodeKind::Terminal),
        "foot" if is_leaf => Ok(NodeKind::Foot),
        kind if is_anchor(kind) && is_leaf || is_coanchor(kind) => Ok(NodeKind::Inner),
        "subst" if is_leaf => Ok(NodeKind::Substitution),
        "" | "std" | "nadj" if is_leaf && !is_silent(node) => Ok(NodeKind::Substitution),
        "" | "std" | "nadj" | "subst" => Ok(NodeKind::Inner),
        kind @ ("lex" | "flex" | "foot" | "anchor" | "nadjanc") => {
            fault(format!("this {kind} node has children"))
        }
        kind => fault(format!("{kind} is not a type of node")),
    }
}

fn label_of<'a>(xml: &Xml, node: Node<'a>, variant: &Variant<'a>) -> Result<&'a str> {
    let missing =
        || Error::input("the node has no value for the feature cat").at_line(xml.line(node));
    variant.label(node).ok_or_else(missing)
}

struct TreeReader<'d> {
    describer: Describer<'d>,
    addressed: &'d Addressed<'d>,
    /// Whether this is the entry's first tree, which alone gives its notices.
    is_first: bool,
}

impl TreeReader<'_> {
    /// The recursion is as deep as the XML, which is bounded.
    fn node<'a>(
        &mut self,
        node: Node<'a>,
        variant: &Variant<'a>,
        shape: &mut Shape<'a>,
    ) -> Result<()> {
        let xml = self.describer.xml;
        let at_line = |error: Error| error.at_line(xml.line(node));
        let (kind, name) = (
            kind_of(xml, node)?,
            node.attribute("name").unwrap_or_default(),
        );
        if kind == NodeKind::Terminal {
            return self.word(node, variant, shape).map_err(at_line);
        }
        let (label, builder) = (label_of(xml, node, variant)?, &mut *self.describer.builder);
        let subscript = match name.is_empty() || shape.nodes.contains_key(name) {
            true => format!("{name}#{}", builder.draft.len()),
            false => name.to_owned(),
        };
        let own = builder.node(kind, label, &subscript).map_err(at_line)?;
        let mark = node.attribute("type").unwrap_or_default();
        if kind == NodeKind::Inner && mark.starts_with("nadj") {
            builder.draft.constrain(Constraint::NULL);
        }
        let sides = [Origin::Top(own), Origin::Bottom(own)];
        shape.nodes.entry(name).or_default().push(sides);
        self.features(node, sides)?;
        if kind != NodeKind::Inner {
            return Ok(());
        }
        if child(node, "node").is_some() {
            children(node, "node").try_for_each(|child| self.node(child, variant, shape))?;
        } else if is_anchor(mark) || is_coanchor(mark) {
            match is_anchor(mark) {
                true => shape.anchors.push(label),
                false => shape.coanchors.push(name),
            }
            self.describer.builder.anchor_leaf().map_err(at_line)?;
        } else {
            self.describer.builder.empty_leaf().map_err(at_line)?;
        }
        self.describer.builder.close()
    }

    /// No equation can name a terminal, so the features of one that matter go to a variable.
    fn word<'a>(
        &mut self,
        node: Node<'a>,
        variant: &Variant<'a>,
        shape: &mut Shape<'a>,
    ) -> Result<()> {
        let builder = &mut *self.describer.builder;
        match variant
            .label(node)
            .filter(|word| !word.is_empty() && !is_silent(node))
        {
            Some(word) => drop(builder.node(NodeKind::Terminal, word, "")?),
            None => builder.empty_leaf()?,
        }
        let name = node.attribute("name").unwrap_or_default();
        let mut values = node
            .descendants()
            .filter(|it| it.has_tag_name("f"))
            .filter_map(value_in);
        if self.addressed.contains(name) || values.any(|it| variable_of(it).is_some()) {
            let variable = format!("leaf@{}", builder.draft.len());
            let sides = [Origin::Variable(builder.name(&variable)); 2];
            shape.nodes.entry(name).or_default().push(sides);
            self.features(node, sides)?;
        }
        Ok(())
    }

    /// A feature outside `top` and `bot` belongs to each of them that does not give it itself.
    fn features(&mut self, node: Node, sides: [Origin; 2]) -> Result<()> {
        let Some(structure) = structure_of(node) else {
            return Ok(());
        };
        let describer = &mut self.describer;
        let xml = describer.xml;
        if self.is_first && variable_of(structure).is_some_and(|it| describer.is_shared(it)) {
            let cause = "the coref of a node's whole structure is not read; share its top and bot";
            describer
                .builder
                .notice(xml.line(structure), cause.to_owned());
        }
        // The label does the work of `cat`, unless a lemma may have something to say of it.
        let needs_category = node
            .attribute("name")
            .is_some_and(|it| self.addressed.contains(it));
        for (side, origin) in ["top", "bot"].into_iter().zip(sides) {
            let explicit = feature(structure, side);
            let given = explicit.into_iter().flat_map(|it| children(it, "f"));
            let given: FxHashSet<_> = given.filter_map(|f| f.attribute("name")).collect();
            for f in children(structure, "f") {
                let path = match xml.attribute(f, "name")? {
                    name if name == side => Path::at(origin),
                    "top" | "bot" => continue,
                    "cat" if !needs_category => continue,
                    name if given.contains(name) => continue,
                    name => Path::at(origin).then(describer.builder.name(name)),
                };
                if let Some(value) = value_in(f) {
                    describer.value(value, path)?;
                }
            }
        }
        Ok(())
    }
}
