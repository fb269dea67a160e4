//! XTAG's syntactic lexicon and its defaults, which say what trees a lemma anchors.

use std::borrow::Cow;

use super::notation::{EMPTY, tree_name};
use super::templates::Templates;
use crate::text::excerpt;
use crate::workbench::written::builder::Builder;
use crate::workbench::written::lexicon::{ANY, SILENT};
use crate::workbench::written::source::Source;
use crate::{Error, Result};

pub(super) fn read(
    source: &Source,
    templates: &mut Templates,
    builder: &mut Builder,
) -> Result<()> {
    source.lines().try_for_each(|(number, line)| {
        entry(line, number, templates, builder).map_err(|error| error.at_line(number))
    })
}

/// `<<INDEX>>act<<ENTRY>>act<<POS>>V<<ENTRY>>out<<POS>>PL<<FAMILY>>Tnx0Vplnx1<<FEATURES>>…`
fn entry(
    line: &str,
    number: usize,
    templates: &mut Templates,
    builder: &mut Builder,
) -> Result<()> {
    let (mut index, mut lemma, mut features) = ("", None, String::new());
    let (mut anchors, mut selects) = (Vec::new(), Vec::new());
    let mut head = None;
    let malformed = || Error::input(format!("expected <<FIELD>>value in `{}`", excerpt(line)));
    let mut rest = line;
    while !rest.is_empty() {
        let (key, after) = rest
            .strip_prefix("<<")
            .and_then(|field| field.split_once('>'))
            .ok_or_else(malformed)?;
        let after = after.strip_prefix('>').ok_or_else(malformed)?;
        let next = after
            .match_indices('<')
            .find(|&(at, _)| after[at..].starts_with("<<"));
        let value;
        (value, rest) = after.split_at(next.map_or(after.len(), |(at, _)| at));
        let value = value.trim_ascii();
        match key {
            "INDEX" => index = value,
            "ENTRY" => {
                if let Some(dropped) = lemma.replace(value) {
                    builder.notice(number, lacks_category(dropped));
                }
            }
            "POS" => {
                let lemma = lemma
                    .take()
                    .ok_or_else(|| Error::input("a <<POS>> has no <<ENTRY>>"))?;
                head = head.or((lemma == index).then_some(anchors.len()));
                let (category, subscript) =
                    value.split_at(value.trim_end_matches(char::is_numeric).len());
                let lemma = match lemma {
                    "%s" => ANY,
                    _ if lemma.starts_with(EMPTY) => SILENT,
                    _ => lemma,
                };
                anchors.push(builder.anchor(lemma, category, subscript));
            }
            "TREES" => selects.extend(
                value
                    .split_ascii_whitespace()
                    .map(|it| full_name(it, builder)),
            ),
            "FAMILY" => selects.extend(value.split_ascii_whitespace().map(tree_name)),
            "FEATURES" => features.extend([value, " "]),
            "EXAMPLES" | "COMMENTS" => {}
            _ => builder.notice(
                number,
                format!("the field <<{}>> is not read", excerpt(key)),
            ),
        }
    }
    if let Some(dropped) = lemma {
        builder.notice(number, lacks_category(dropped));
    }
    if anchors.is_empty() || selects.is_empty() {
        return Err(Error::input(
            "an entry needs <<ENTRY>>, <<POS>>, and <<TREES>> or <<FAMILY>>",
        ));
    }
    anchors[..=head.unwrap_or(0)].rotate_right(1);
    let equations = templates.expand("", features.trim_end(), builder, |name, builder| {
        builder.warn(
            builder.place(number),
            format!("the entry names {name}, an unknown template"),
        );
    })?;
    builder.entry(number, anchors, selects, equations)
}

fn lacks_category(lemma: &str) -> String {
    format!(
        "the <<ENTRY>> {} has no <<POS>>, and is left out",
        excerpt(lemma)
    )
}

/// A lexicon may leave out the byte that begins a tree's name, as the Korean defaults do.
fn full_name<'a>(name: &'a str, builder: &Builder) -> Cow<'a, str> {
    let name = tree_name(name);
    if builder.tree_named(&name).is_some() {
        return name;
    }
    let mut longer = ["alpha", "beta"]
        .into_iter()
        .map(|it| format!("{it}{name}"));
    let found = longer.find(|longer| builder.tree_named(longer).is_some());
    found.map_or(name, Cow::Owned)
}
