//! The head rules of Collins (1999), "Head-Driven Statistical Models for Natural Language Parsing",
//! appendix A. Where Tregex departs from the thesis, these follow Tregex.

use super::table::search;
use crate::trees::{Node, is_root_label};

/// The labels that a head may have, and the side that it is sought from.
enum Rule {
    /// The first label that any child has decides.
    Ranked(Side, &'static [&'static str]),
    /// The first child that has any of the labels.
    Any(Side, &'static [&'static str]),
}

#[derive(Clone, Copy, PartialEq)]
enum Side {
    Left,
    Right,
}

#[rustfmt::skip]
fn rules(category: &str) -> Option<&'static [Rule]> {
    use Rule::{Any, Ranked};
    use Side::{Left, Right};
    Some(match category {
        "NP" | "NML" => &[
            Any(Right, &["NN", "NNP", "NNPS", "NNS", "NX", "POS", "JJR"]),
            Any(Left, &["NP"]),
            Any(Right, &["$", "ADJP", "PRN"]),
            Any(Right, &["CD"]),
            Any(Right, &["JJ", "JJS", "RB", "QP"]),
        ],
        "VP" => &[Ranked(Left, &["TO", "VBD", "VBN", "MD", "VBZ", "VB", "VBG", "VBP", "AUX", "AUXG",
            "VP", "ADJP", "NN", "NNS", "NP"])],
        "PP" => &[Ranked(Right, &["IN", "TO", "VBG", "VBN", "RP", "FW"])],
        "S" => &[Ranked(Left, &["TO", "IN", "VP", "S", "SBAR", "ADJP", "UCP", "NP"])],
        "SBAR" => &[Ranked(Left, &["WHNP", "WHPP", "WHADVP", "WHADJP", "IN", "DT", "S", "SQ", "SINV",
            "SBAR", "FRAG"])],
        "SBARQ" => &[Ranked(Left, &["SQ", "S", "SINV", "SBARQ", "FRAG"])],
        "SINV" => &[Ranked(Left, &["VBZ", "VBD", "VBP", "VB", "MD", "VP", "S", "SINV", "ADJP", "NP"])],
        "SQ" => &[Ranked(Left, &["VBZ", "VBD", "VBP", "VB", "MD", "VP", "SQ"])],
        "ADJP" | "JJP" => &[Ranked(Left, &["NNS", "QP", "NN", "$", "ADVP", "JJ", "VBN", "VBG", "ADJP",
            "JJR", "NP", "JJS", "DT", "FW", "RBR", "RBS", "SBAR", "RB"])],
        "ADVP" => &[Ranked(Right, &["RB", "RBR", "RBS", "FW", "ADVP", "TO", "CD", "JJR", "JJ", "IN",
            "NP", "JJS", "NN"])],
        "CONJP" => &[Ranked(Right, &["CC", "RB", "IN"])],
        "LST" => &[Ranked(Right, &["LS", ":"])],
        "NAC" => &[Ranked(Left, &["NN", "NNS", "NNP", "NNPS", "NP", "NAC", "EX", "$", "CD", "QP",
            "PRP", "VBG", "JJ", "JJS", "JJR", "ADJP", "FW"])],
        "PRT" => &[Ranked(Right, &["RP"])],
        "QP" => &[Ranked(Left, &["$", "IN", "NNS", "NN", "JJ", "RB", "DT", "CD", "NCD", "QP", "JJR",
            "JJS"])],
        "RRC" => &[Ranked(Right, &["VP", "NP", "ADVP", "ADJP", "PP"])],
        "WHADJP" => &[Ranked(Left, &["CC", "WRB", "JJ", "ADJP"])],
        "WHADVP" => &[Ranked(Right, &["CC", "WRB"])],
        "WHNP" => &[Ranked(Left, &["WDT", "WP", "WP$", "WHADJP", "WHPP", "WHNP"])],
        "WHPP" => &[Ranked(Right, &["IN", "TO", "FW"])],
        "XS" => &[Ranked(Right, &["IN"])],
        "FRAG" | "UCP" | "X" => &[Ranked(Right, &[])],
        "INTJ" | "NX" | "PRN" | "TYPO" | "EDITED" => &[Ranked(Left, &[])],
        root if is_root_label(root) => &[Ranked(Left, &["S", "SQ", "SINV", "SBAR", "FRAG"])],
        _ => return None,
    })
}

/// The position of the head among the children of a phrase. Under a label that has no rule, it is
/// the first child that is neither punctuation nor empty. `categories` is scratch space.
pub(super) fn head<'a>(label: &str, children: &[Node<'a>], categories: &mut Vec<&'a str>) -> usize {
    let Some(rules) = rules(basic_category(label)) else {
        let is_word = |&child: &Node| !is_punctuation(child) && child.subtree().any(Node::is_token);
        return search(children, true, is_word).unwrap_or(0);
    };
    categories.clear();
    categories.extend(children.iter().map(|child| basic_category(child.label())));
    let found = rules.iter().find_map(|rule| match *rule {
        Rule::Ranked(side, labels) => labels
            .iter()
            .find_map(|label| search(categories, side == Side::Left, |child| child == label)),
        Rule::Any(side, labels) => search(categories, side == Side::Left, |child| {
            labels.contains(child)
        }),
    });
    let from_right = matches!(
        rules.last(),
        Some(Rule::Ranked(Side::Right, _) | Rule::Any(Side::Right, _))
    );
    let Some(head) = found else {
        return if from_right { children.len() - 1 } else { 0 };
    };
    // Of two conjuncts the earlier is the head, unless punctuation comes before the conjunction.
    let is_later_conjunct = head >= 2
        && matches!(categories[head - 1], "CC" | "CONJP")
        && !is_punctuation(children[head - 2]);
    if is_later_conjunct { head - 2 } else { head }
}

fn is_punctuation(node: Node) -> bool {
    node.is_tag()
        && matches!(
            node.label(),
            "''" | "``" | "-LRB-" | "-RRB-" | "." | ":" | ","
        )
}

/// A label up to its first annotation, as Tregex's `@` has it: `NP` of `NP-SBJ=2`. A mark that
/// starts the label is no annotation, nor is its twin, so `-NONE-` stays whole.
pub(crate) fn basic_category(label: &str) -> &str {
    let mut opener = None;
    for (at, byte) in label.bytes().enumerate() {
        if !matches!(byte, b'-' | b'=' | b'|' | b'#' | b'^' | b'~' | b'_' | b'[') {
            continue;
        }
        if at == 0 {
            opener = Some(byte);
        } else if opener.take() != Some(byte) || at == 1 {
            return &label[..at];
        }
    }
    label
}
