//! Reads the XML that XMG writes, and the lemma and morph files that TuLiPA reads with it.
//! Frames and other semantics are left out.

use roxmltree::Node;
use rustc_hash::{FxHashMap, FxHashSet};

use super::builder::{Builder, Constraint};
use super::grammar::Written;
use super::paths::{Equation, NodeName, Origin, Path, Value};
use super::source::Source;
use super::xml::{Xml, child, children};
use crate::elementary::{NodeKind, Symbol};
use crate::{Error, Result};

/// The variable for a tree's interface, which a lemma's filter must unify with.
const INTERFACE: &str = "interface";

pub(super) fn read(trees: &Source, lexicons: &[Source]) -> Result<Written> {
    let mut builder = Builder::new();
    builder.tolerates_unknown_families = true;
    let mut labels = FxHashMap::default();
    for source in [trees].into_iter().chain(lexicons) {
        builder.in_file(&source.name, |builder| {
            let xml = Xml::parse(&source.text)?;
            let mut reader = XmgReader {
                xml: &xml,
                builder,
                labels: &mut labels,
                equations: Vec::new(),
                taken: FxHashSet::default(),
            };
            for node in xml.document.descendants() {
                match node.tag_name().name() {
                    "entry" => reader.entry(node),
                    "lemma" => reader.lemma(node),
                    "morph" => reader.morph(node),
                    _ => Ok(()),
                }
                .map_err(|error| error.at_line(xml.line(node)))?;
            }
            Ok(())
        })?;
    }
    // The form names no start label.
    let tag = &builder.grammar.tag;
    let initial = tag.trees.iter().filter(|tree| !tree.is_auxiliary());
    let roots = initial.map(|tree| tag.symbols.name(tree.root().label));
    builder.start = roots
        .min_by_key(|root| !root.eq_ignore_ascii_case("s"))
        .map(str::to_owned);
    builder.finish()
}

struct XmgReader<'a> {
    xml: &'a Xml<'a>,
    builder: &'a mut Builder,
    /// The nodes of any tree, by the name that a lemma knows them by.
    labels: &'a mut FxHashMap<Symbol, FxHashSet<NodeName>>,
    equations: Vec<Equation>,
    /// The names of the nodes of the tree being read.
    taken: FxHashSet<String>,
}

/// The `<f>` with this name.
fn feature<'a, 'i>(structure: Node<'a, 'i>, name: &str) -> Option<Node<'a, 'i>> {
    children(structure, "f").find(|f| f.attribute("name") == Some(name))
}

fn atom<'a>(structure: Option<Node<'a, '_>>, name: &str) -> Option<&'a str> {
    child(feature(structure?, name)?, "sym")?.attribute("value")
}

impl XmgReader<'_> {
    fn symbol(&mut self, name: &str) -> Symbol {
        self.builder
            .grammar
            .names
            .intern(name.trim_start_matches('@'))
    }

    fn entry(&mut self, entry: Node) -> Result<()> {
        let (name, line) = (self.xml.attribute(entry, "name")?, self.xml.line(entry));
        let root = child(entry, "tree").and_then(|tree| child(tree, "node"));
        self.taken = FxHashSet::default();
        self.node(root.ok_or_else(|| Error::input(format!("the entry {name} has no tree")))?)?;
        self.interface(child(entry, "interface"))?;
        self.builder
            .tree(name, line, std::mem::take(&mut self.equations))?;
        if let Some(family) = child(entry, "family").and_then(|family| family.text()) {
            self.builder.family_member(line, family.trim(), name)?;
        }
        Ok(())
    }

    fn interface(&mut self, holder: Option<Node>) -> Result<()> {
        let origin = Origin::Variable(self.symbol(INTERFACE));
        self.structure_in(holder, origin)
    }

    /// The recursion is as deep as the XML, which is bounded.
    fn node(&mut self, node: Node) -> Result<()> {
        let line = self.xml.line(node);
        let structure = child(node, "narg").and_then(|narg| child(narg, "fs"));
        let kind = node.attribute("type").unwrap_or("std");
        let is_leaf = child(node, "node").is_none();
        let category = atom(structure, "cat").or_else(|| {
            let side = |side| child(feature(structure?, side)?, "fs");
            atom(side("top"), "cat").or_else(|| atom(side("bot"), "cat"))
        });
        if kind == "lex" || kind == "flex" {
            let word = atom(structure, "phon").or(atom(structure, "lex"));
            let word = word.or(node.attribute("value")).or(category);
            return match word
                .filter(|word| !word.is_empty() && atom(structure, "phon") != Some("e"))
            {
                Some(word) => self.builder.node(NodeKind::Terminal, word, "").map(drop),
                None => self.builder.empty_leaf(),
            }
            .map_err(|error| error.at_line(line));
        }
        let is_anchor = ["anchor", "coanchor", "nadjanc", "nadjcoanc"].contains(&kind);
        let fault = |cause: String| Err(Error::input(cause).at_line(line));
        let shape = match kind {
            "subst" | "foot" | "anchor" if !is_leaf => {
                return fault(format!("this {kind} node has children"));
            }
            "subst" => NodeKind::Substitution,
            "foot" => NodeKind::Foot,
            "std" if is_leaf && atom(structure, "phon") != Some("e") => NodeKind::Substitution,
            "std" | "nadj" => NodeKind::Inner,
            _ if is_anchor => NodeKind::Inner,
            _ => return fault(format!("{kind} is not a type of node")),
        };
        let Some(category) = category else {
            return fault("the node has no value for the feature cat".to_owned());
        };
        let name = self.add_node(shape, category, node.attribute("name").unwrap_or_default())?;
        if kind.starts_with("nadj") {
            self.builder.draft.constrain(Constraint::NULL);
        }
        if let Some(structure) = structure {
            self.node_features(structure, name)?;
        }
        match shape {
            NodeKind::Inner if is_leaf && is_anchor => self.builder.anchor_leaf()?,
            NodeKind::Inner if is_leaf => self.builder.empty_leaf()?,
            NodeKind::Inner => children(node, "node").try_for_each(|child| self.node(child))?,
            _ => return Ok(()),
        }
        self.builder.close()
    }

    fn add_node(&mut self, kind: NodeKind, category: &str, name: &str) -> Result<NodeName> {
        let name = match !name.is_empty() && self.taken.insert(name.to_owned()) {
            true => name.to_owned(),
            false => format!("{name}#{}", self.builder.draft.len()),
        };
        let name = self.builder.node(kind, category, &name)?;
        self.labels.entry(name.subscript).or_default().insert(name);
        Ok(name)
    }

    /// A feature outside `top` and `bot` belongs to both.
    fn node_features(&mut self, structure: Node, node: NodeName) -> Result<()> {
        let (top, bottom) = (Origin::Top(node), Origin::Bottom(node));
        for f in children(structure, "f") {
            let (origins, features) = match self.xml.attribute(f, "name")? {
                "cat" => continue,
                "top" => (&[top][..], Vec::new()),
                "bot" => (&[bottom][..], Vec::new()),
                name => (&[top, bottom][..], vec![self.symbol(name)]),
            };
            for &origin in origins {
                let features = features.clone();
                self.value_in(f, &Path { origin, features })?;
            }
        }
        Ok(())
    }

    fn structure_in(&mut self, holder: Option<Node>, origin: Origin) -> Result<()> {
        let features = Vec::new();
        holder.map_or(Ok(()), |holder| {
            self.value_in(holder, &Path { origin, features })
        })
    }

    /// Equates a path with the `<sym>`, `<vAlt>` or `<fs>` that `holder` holds.
    fn value_in(&mut self, holder: Node, path: &Path) -> Result<()> {
        let is_value = |node: &Node| ["sym", "vAlt", "fs"].contains(&node.tag_name().name());
        let Some(value) = holder.children().find(is_value) else {
            return Ok(());
        };
        let variable = value.attribute("varname").or(value.attribute("coref"));
        let variable = variable
            .filter(|name| !name.is_empty())
            .map(|name| self.symbol(name));
        let symbols = [value].into_iter().chain(children(value, "sym"));
        let atoms = symbols.filter_map(|symbol| symbol.attribute("value"));
        let atoms: Vec<Symbol> = atoms
            .map(|atom| self.builder.grammar.names.intern(atom))
            .collect();
        let atoms = (!atoms.is_empty()).then_some(Value::Atoms(atoms));
        for value in variable.map(Value::variable).into_iter().chain(atoms) {
            self.builder.copy_equations(1 + path.features.len() / 16)?;
            let path = path.clone();
            self.equations.push(Equation { path, value });
        }
        for f in children(value, "f") {
            let mut longer = path.clone();
            longer
                .features
                .push(self.symbol(self.xml.attribute(f, "name")?));
            self.value_in(f, &longer)?;
        }
        Ok(())
    }

    fn lemma(&mut self, lemma: Node) -> Result<()> {
        let (name, category) = (
            self.xml.attribute(lemma, "name")?,
            self.xml.attribute(lemma, "cat")?,
        );
        for anchor in children(lemma, "anchor") {
            let id = self.xml.attribute(anchor, "tree_id")?;
            let family = id
                .split_once("@name=")
                .map_or(id, |(_, name)| name.trim_end_matches(']'));
            self.interface(child(anchor, "filter"))?;
            for equation in children(anchor, "equation") {
                let name = self.symbol(self.xml.attribute(equation, "node_id")?);
                let side = if equation.attribute("type") == Some("bot") {
                    Origin::Bottom
                } else {
                    Origin::Top
                };
                let nodes: Vec<NodeName> = self
                    .labels
                    .get(&name)
                    .into_iter()
                    .flatten()
                    .copied()
                    .collect();
                for node in nodes {
                    self.builder.copy_equations(1)?;
                    self.structure_in(Some(equation), side(node))?;
                }
            }
            let equations = self.builder.equations(std::mem::take(&mut self.equations));
            // A co-anchor may be any of several words, and each choice is an entry.
            let mut choices = vec![vec![self.builder.anchor(name, category, "")]];
            for coanchor in children(anchor, "coanchor") {
                let node = self.xml.attribute(coanchor, "node_id")?;
                let category = coanchor.attribute("cat").unwrap_or_default();
                let mut longer = Vec::new();
                for word in children(coanchor, "lex").filter_map(|lex| lex.text()) {
                    let filler = self.builder.anchor(word.trim(), category, node);
                    self.builder
                        .copy_equations(choices.iter().map(Vec::len).sum())?;
                    longer.extend(
                        choices
                            .iter()
                            .map(|choice| [&choice[..], &[filler]].concat()),
                    );
                }
                if !longer.is_empty() {
                    choices = longer;
                }
            }
            for anchors in choices {
                self.builder
                    .entry(self.xml.line(anchor), anchors, [family], equations)?;
            }
        }
        Ok(())
    }

    fn morph(&mut self, morph: Node) -> Result<()> {
        let word = self.xml.attribute(morph, "lex")?;
        for lemma in children(morph, "lemmaref") {
            let (name, category) = (
                self.xml.attribute(lemma, "name")?,
                self.xml.attribute(lemma, "cat")?,
            );
            self.structure_in(Some(lemma), Origin::Implied)?;
            let equations = self.builder.equations(std::mem::take(&mut self.equations));
            let anchor = self.builder.anchor(name, category, "");
            self.builder.form(word, anchor, equations);
        }
        Ok(())
    }
}
