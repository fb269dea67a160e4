//! The structures that Lu (2010) counts, and how each is known in a tree.
//!
//! The paper defines them as Tregex patterns. They are tested here directly, in time linear in the
//! tree. As in Tregex, a word that is spelled like a label passes for that label.

use crate::trees::heads::HeadRules;
use crate::trees::{Node, Tree};

/// A kind of thing that [`Complexity`](crate::Complexity) counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Structure {
    /// `W`: a token that is not punctuation and has no hyphen.
    Word,
    /// `S`: a tree.
    Sentence,
    /// `VP`: the verb phrase of a clause, finite or not.
    VerbPhrase,
    /// `C`: a clause with a finite verb, an imperative, or a fragment that stands for a sentence.
    Clause,
    /// `T`: a main clause with all that depends on it.
    TUnit,
    /// `DC`: a finite clause that depends on another.
    DependentClause,
    /// `CT`: a T-unit that holds a dependent clause.
    ComplexTUnit,
    /// `CP`: a coordinated adjective, adverb, noun or verb phrase.
    CoordinatePhrase,
    /// `CN`: a modified noun phrase, a nominal clause, or a gerund or infinitive as subject.
    ComplexNominal,
}

impl Structure {
    /// All nine, in the order of the columns of `adjoin complexity`.
    pub const ALL: [Self; 9] = [
        Self::Word,
        Self::Sentence,
        Self::VerbPhrase,
        Self::Clause,
        Self::TUnit,
        Self::DependentClause,
        Self::ComplexTUnit,
        Self::CoordinatePhrase,
        Self::ComplexNominal,
    ];

    /// The name of its column, such as `DC`.
    pub fn abbreviation(self) -> &'static str {
        ["W", "S", "VP", "C", "T", "DC", "CT", "CP", "CN"][self as usize]
    }
}

/// Facts about a node that decide what the nodes above it are, a bit for each.
type Facts = u8;
const CLAUSE: Facts = 1;
const T_UNIT: Facts = 2;
const DEPENDENT: Facts = 4;
/// It makes a noun phrase above it complex.
const MODIFIER: Facts = 8;

/// A node with what is known of its surroundings.
struct Site<'a> {
    node: Node<'a>,
    parent: Node<'a>,
    next_label: &'a str,
    follows_sentence: bool,
    precedes_noun_phrase: bool,
    /// Whether a verb phrase or a subordinate clause is above it.
    is_embedded: bool,
    of_children: Facts,
    of_descendants: Facts,
}

/// Reports each structure of a cleaned tree, in no fixed order.
pub(super) fn find<'a>(tree: &'a Tree, mut report: impl FnMut(Structure, Node<'a>)) {
    report(Structure::Sentence, tree.root());
    let size = tree.nodes().len();
    let mut is_embedded = Vec::with_capacity(size);
    let mut embedded_until = 0;
    for node in tree.nodes() {
        is_embedded.push(node.index() < embedded_until);
        if matches!(node.label(), "SBAR" | "VP") {
            embedded_until = embedded_until.max(node.end());
        }
    }
    // Going backwards, a node's turn as a parent comes before its turn as a child, so the facts
    // of its children and of its descendants are complete when it is judged.
    let mut below: Vec<(Facts, Facts)> = vec![(0, 0); size];
    let mut children = Vec::new();
    for parent in tree.nodes().rev() {
        children.clear();
        children.extend(parent.children());
        let first_sentence = children.iter().position(|&child| is_sentence(child));
        let last_noun_phrase = children.iter().rposition(|child| child.label() == "NP");
        for (place, &node) in children.iter().enumerate() {
            let (of_children, of_descendants) = below[node.index()];
            let site = Site {
                node,
                parent,
                next_label: children.get(place + 1).map_or("", |next| next.label()),
                follows_sentence: first_sentence.is_some_and(|first| first < place),
                precedes_noun_phrase: last_noun_phrase.is_some_and(|last| place < last),
                is_embedded: is_embedded[node.index()],
                of_children,
                of_descendants,
            };
            let facts = site.judge(&mut |structure| report(structure, node));
            below[parent.index()].0 |= facts;
            below[parent.index()].1 |= facts | of_descendants;
        }
    }
}

impl Site<'_> {
    fn is_main(&self) -> bool {
        self.parent.index() == 0
    }

    /// Reports what the node counts as, and gives its facts.
    fn judge(&self, report: &mut impl FnMut(Structure)) -> Facts {
        let (node, label, above) = (self.node, self.node.label(), self.parent.label());
        let holds = |facts: Facts| self.of_descendants & facts != 0;
        let is_fragment = label == "FRAG" && self.is_main();
        let is_clause = is_clausal(label) && (is_finite_clause(node) || self.is_imperative());
        let is_t_unit =
            is_sentence(node) && (self.is_main() || self.follows_sentence && !self.is_embedded);
        let is_dependent = label == "SBAR" && self.of_children & CLAUSE != 0;
        // A question such as "Is it?" has its verb but no VP node.
        let is_lone_verb = is_finite(label) && above == "SQ" && !has_child(self.parent, "VP");
        let is_apposed = label == "NP" && self.precedes_noun_phrase && self.next_label != "CC";
        let is_modifier = is_apposed || matches!(label, "JJ" | "POS" | "PP" | "S" | "VBG");
        let is_coordinate = matches!(label, "ADJP" | "ADVP" | "NP" | "VP") && has_child(node, "CC");
        let is_nominal = match label {
            "NP" => above != "NP" && holds(MODIFIER),
            "SBAR" => (self.next_label == "VP" || above == "VP") && is_nominal_clause(node),
            "S" => self.next_label == "VP" && node.children().any(is_gerund_or_infinitive),
            _ => false,
        };
        let mut report_if = |holds: bool, structure| holds.then(|| report(structure));
        report_if(is_word(node), Structure::Word);
        report_if(
            label == "VP" && is_clausal(above) || is_lone_verb,
            Structure::VerbPhrase,
        );
        report_if(
            is_clause || is_fragment && !holds(CLAUSE),
            Structure::Clause,
        );
        report_if(is_t_unit || is_fragment && !holds(T_UNIT), Structure::TUnit);
        report_if(is_dependent, Structure::DependentClause);
        report_if(is_t_unit && holds(DEPENDENT), Structure::ComplexTUnit);
        report_if(is_coordinate, Structure::CoordinatePhrase);
        report_if(is_nominal, Structure::ComplexNominal);
        let fact = |holds: bool, fact: Facts| if holds { fact } else { 0 };
        fact(is_clause, CLAUSE)
            | fact(is_t_unit, T_UNIT)
            | fact(is_dependent, DEPENDENT)
            | fact(is_modifier, MODIFIER)
    }

    fn is_imperative(&self) -> bool {
        let first = self.node.children().next();
        self.is_main() && first.is_some_and(|it| it.label() == "VP" && head_label(it) == "VB")
    }
}

fn is_word(node: Node) -> bool {
    let letters = node.label().strip_suffix('$').unwrap_or(node.label());
    node.is_tag()
        && !letters.is_empty()
        && letters.bytes().all(|byte| byte.is_ascii_uppercase())
        && node.words().all(|word| !word.contains(['-', '(', ')']))
}

fn is_clausal(label: &str) -> bool {
    matches!(label, "S" | "SINV" | "SQ")
}

fn is_sentence(node: Node) -> bool {
    is_clausal(node.label()) || node.label() == "SBARQ"
}

fn is_finite(tag: &str) -> bool {
    matches!(tag, "MD" | "VBZ" | "VBP" | "VBD")
}

fn has_child(node: Node, label: &str) -> bool {
    node.children().any(|child| child.label() == label)
}

fn head_label(node: Node<'_>) -> &str {
    let head = HeadRules::collins().head_child(node);
    head.map_or("", Node::label)
}

fn is_finite_clause(clause: Node) -> bool {
    let is_finite_phrase = |node: Node| node.label() == "VP" && is_finite(head_label(node));
    let joins_finite_phrases = |node: Node| {
        node.label() == "VP" && has_child(node, "CC") && node.children().any(is_finite_phrase)
    };
    let mut children = clause.children();
    children.any(|child| is_finite_phrase(child) || joins_finite_phrases(child))
        || is_finite(head_label(clause))
}

/// It opens with a wh-noun phrase, with "that" or "for", or with no such word at all.
fn is_nominal_clause(sbar: Node) -> bool {
    let is_complementiser = |word: Node| matches!(word.label(), "That" | "that" | "For" | "for");
    let head = HeadRules::collins().head_child(sbar);
    head.is_some_and(|head| {
        head.label() == "WHNP" || head.label() == "IN" && head.children().any(is_complementiser)
    }) || sbar.children().next().is_some_and(|it| it.label() == "S")
}

fn is_gerund_or_infinitive(node: Node) -> bool {
    node.label() == "VP" && matches!(head_label(node), "VBG" | "TO")
}
