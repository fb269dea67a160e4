//! Names each element and attribute of a file that the reader does not know.
//!
//! The table joins the DTDs of XMG and TuLiPA with what XMG-2's compiler writes beyond them.

use rustc_hash::FxHashSet;

use super::document::Node;
use super::xml::{Xml, tag_name};
use crate::text::excerpt;
use crate::workbench::written::builder::Builder;
use crate::{Error, Result};

/// An element's attributes, the children that it may repeat, and those of which it has one at most.
/// Names have spaces between them, and bars join names that count as one.
fn content(element: &str, parent: &str) -> [&'static str; 3] {
    match element {
        "grammar" | "mcgrammar" => ["", "entry subgrammar mcset lemmas morphs lemma morph", ""],
        "subgrammar" | "mcset" => ["id", "entry", ""],
        "entry" if parent == "hierarchy" => ["", "", "ctype constraints"],
        "entry" => [
            "name type",
            "frame semantics",
            "family trace tree interface",
        ],
        "trace" => ["", "class", ""],
        "tree" => ["id", "", "node"],
        "node" => ["type name value", "node", "narg"],
        "narg" | "interface" | "filter" => ["", "", "fs"],
        "fs" => ["coref", "f", "ctype"],
        "f" => ["name", "", "sym|vAlt|fs"],
        "vAlt" => ["coref", "sym", ""],
        "sym" => ["value varname", "", ""],
        "ctype" | "ctype1" | "ctype2" => ["coref", "type", ""],
        "type" | "attr" | "val" => ["val", "", ""],
        "frame" => ["", "fs relation", ""],
        "relation" => ["name", "sym fs", ""],
        "semantics" => ["", "literal sym fs semdominance", ""],
        "literal" => ["negated", "arg", "label predicate"],
        "label" | "predicate" | "arg" => ["", "", "sym|vAlt|fs"],
        "semdominance" => ["op", "sym arg", ""],
        "lemmas" => ["", "lemma", ""],
        "lemma" => ["name cat", "anchor", ""],
        "anchor" => ["tree_id", "filter coanchor equation sem", ""],
        "coanchor" => ["node_id cat", "lex", ""],
        "equation" => ["type node_id", "", "fs"],
        "sem" => ["", "semclass", ""],
        "semclass" => ["name", "", "args"],
        "args" => ["", "f", ""],
        "morphs" => ["", "morph", ""],
        "morph" => ["lex", "lemmaref", ""],
        "lemmaref" => ["name cat", "", "fs"],
        "type_info" => ["", "hierarchy type_constraints", ""],
        "hierarchy" => ["", "entry", ""],
        "constraints" => ["", "constraint", ""],
        "constraint" => ["", "", "attr|path type val"],
        "path" => ["", "attr", ""],
        _ => [""; 3],
    }
}

pub(super) fn check(xml: &Xml, builder: &mut Builder) -> Result<()> {
    let root = xml.document.root_element();
    let name = tag_name(root);
    if ![
        "grammar",
        "mcgrammar",
        "lemmas",
        "morphs",
        "type_info",
        "hierarchy",
    ]
    .contains(&name)
    {
        let cause = format!(
            "the file was taken for XMG's XML, but its root is <{}>",
            excerpt(name)
        );
        return Err(Error::input(cause).at_line(xml.line(root)));
    }
    let mut reported = FxHashSet::default();
    let mut report = |node: Node, cause: String| {
        if reported.insert(cause.clone()) {
            builder.notice(xml.line(node), cause);
        }
    };
    let mut pending = vec![(root, "")];
    while let Some((node, parent)) = pending.pop() {
        let name = tag_name(node);
        let [attributes, repeated, single] = content(name, parent);
        for (attribute, _) in node.attributes() {
            if !attributes.split(' ').any(|known| known == attribute) {
                let attribute = excerpt(attribute);
                report(
                    node,
                    format!("the attribute {attribute} of <{name}> is not read"),
                );
            }
        }
        let (first_child, mut seen) = (pending.len(), 0u8);
        for child in node.children() {
            let own = tag_name(child);
            let is_own = |names: &str| names.split('|').any(|known| known == own);
            match single.split(' ').position(is_own) {
                Some(kind) if seen & 1 << kind != 0 => {
                    report(
                        child,
                        format!("<{name}> holds one such element, so this <{own}> is not read"),
                    );
                    continue;
                }
                Some(kind) => seen |= 1 << kind,
                None if repeated.split(' ').any(is_own) => {}
                None => {
                    report(
                        child,
                        format!("<{}> within <{name}> is not read", excerpt(own)),
                    );
                    continue;
                }
            }
            // The reader of constraints names what it does not know.
            if own != "type_constraints" {
                pending.push((child, name));
            }
        }
        pending[first_child..].reverse();
    }
    Ok(())
}
