//! What a pattern looks for that trees may not have at all, so that it would fail in silence.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

use super::labels::Kind;
use super::pattern::Pattern;
use crate::text::excerpt;
use crate::trees::heads::basic_category;
use crate::trees::{EMPTY_TAG, Node, Tree, is_root_label, split_label};

/// Penn's function tags that are no part of any label or tag.
const FUNCTIONS: [&str; 13] = [
    "SBJ", "LGS", "PRD", "DTV", "TPC", "VOC", "BNF", "DIR", "EXT", "LOC", "MNR", "TMP", "CLR",
];
const TRACES: [&str; 5] = ["*T*", "*PRO*", "*ICH*", "*EXP*", "*RNR*"];
const BRACKETS: [&str; 6] = ["LRB", "RRB", "LSB", "RSB", "LCB", "RCB"];
/// A long search does not wait for its end to say that it lacks function tags or gaps.
const TREES_TO_JUDGE_BY: usize = 1_000;
const NAMED_LABELS: usize = 5;

fn is_capitals(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_uppercase())
}

fn has_function(label: &str) -> bool {
    let (base, mut functions) = split_label(label);
    is_capitals(base)
        && functions.any(|it| it.starts_with(|first: char| first.is_ascii_uppercase()))
}

fn names_function(expression: &str) -> bool {
    let is_tag = |word: &str| word.len() == 3 && !BRACKETS.contains(&word);
    let is_no_capital = |it: char| !it.is_ascii_uppercase();
    let mut after_hyphens = expression.split('-').skip(1).map(|rest| {
        let mut words = rest
            .trim_start_matches(['(', '?', ':'])
            .split(is_no_capital);
        words.next().unwrap_or_default()
    });
    after_hyphens.any(is_tag)
        || expression
            .split(is_no_capital)
            .any(|it| FUNCTIONS.contains(&it))
}

fn names_gap(text: &str) -> bool {
    let text = text.replace('\\', "");
    text.contains("NONE-") || text.contains("-NONE") || TRACES.iter().any(|it| text.contains(it))
}

impl Pattern {
    fn names_any(&self, in_label: fn(&str) -> bool, in_expression: fn(&str) -> bool) -> bool {
        self.syntax.labels().iter().any(|test| match test.kind() {
            Kind::OneOf(labels) => labels.iter().any(|label| in_label(label)),
            Kind::Expression(expression) => in_expression(
                &expression
                    .as_str()
                    .replace("\\x{2a}", "*")
                    .replace("\\x{2d}", "-"),
            ),
            _ => false,
        })
    }

    /// Whether it names a function tag, as `NP-SBJ` and `/-TMP/` do.
    pub fn needs_functions(&self) -> bool {
        self.names_any(has_function, names_function)
    }

    /// Whether it names an empty element.
    pub fn needs_gaps(&self) -> bool {
        self.names_any(names_gap, names_gap)
    }
}

/// Looks in the trees that are searched, on any thread, for what the patterns name.
#[derive(Default)]
pub(crate) struct Watch {
    /// Each choice of labels that is spelled out, and whether it is still to be seen.
    labels: Vec<(Vec<String>, AtomicBool)>,
    lacks_functions: AtomicBool,
    lacks_gaps: AtomicBool,
    has_match: AtomicBool,
    trees: AtomicUsize,
}

/// Quotes and wildcards, which other tools read and Tregex does not.
fn is_slip(labels: &[String]) -> bool {
    labels.iter().any(|it| {
        it.contains('"') || it.starts_with('\'') && it.ends_with('\'') || it.ends_with('*')
    })
}

impl Watch {
    pub(crate) fn new(patterns: &[Pattern]) -> Self {
        let unnamed = patterns.iter().filter(|it| it.name.is_none());
        let tests = unnamed.flat_map(|pattern| pattern.syntax.labels());
        let is_respelled = |it: &String| is_root_label(it) || it.contains("RB-");
        let labels = tests.filter_map(|test| match test.kind() {
            Kind::OneOf(labels) if !labels.iter().any(is_respelled) => {
                Some((labels.clone(), true.into()))
            }
            _ => None,
        });
        Self {
            labels: labels.collect(),
            lacks_functions: patterns.iter().any(Pattern::needs_functions).into(),
            lacks_gaps: patterns.iter().any(Pattern::needs_gaps).into(),
            ..Self::default()
        }
    }

    /// The parser was asked for these, so a tree without any is right as it is.
    pub(crate) fn trust(&self, functions: bool, gaps: bool) {
        for (lacks, is_given) in [(&self.lacks_functions, functions), (&self.lacks_gaps, gaps)] {
            if is_given && lacks.load(Relaxed) {
                lacks.store(false, Relaxed);
            }
        }
    }

    /// Gives a notice if it is time for one.
    pub(crate) fn see(&self, tree: &Tree, has_match: bool) {
        let look = |lacks: &AtomicBool, has: &dyn Fn(Node) -> bool| {
            if lacks.load(Relaxed) && tree.nodes().any(has) {
                lacks.store(false, Relaxed);
            }
        };
        look(&self.lacks_functions, &|it| {
            !it.is_leaf() && has_function(it.label())
        });
        look(&self.lacks_gaps, &|it| {
            it.label() == EMPTY_TAG || TRACES.iter().any(|trace| it.label().starts_with(trace))
        });
        if has_match && !self.has_match.load(Relaxed) {
            self.has_match.store(true, Relaxed);
        }
        for (labels, lacks) in self.suspects() {
            look(lacks, &|node| {
                let is_it = |label: &String| {
                    node.label().starts_with(label)
                        && (node.label() == label || basic_category(node.label()) == label)
                };
                labels.iter().any(is_it)
            });
        }
        if self.trees.load(Relaxed) < TREES_TO_JUDGE_BY
            && self.trees.fetch_add(1, Relaxed) + 1 == TREES_TO_JUDGE_BY
        {
            self.tell_of_annotation();
        }
    }

    /// Once something has matched, a label that is missing is likely to be just rare.
    fn suspects(&self) -> impl Iterator<Item = &(Vec<String>, AtomicBool)> {
        let has_match = self.has_match.load(Relaxed);
        let missing = self.labels.iter().filter(|it| it.1.load(Relaxed));
        missing.filter(move |it| !has_match || is_slip(&it.0))
    }

    fn tell_of_annotation(&self) -> bool {
        let [gaps, functions] =
            [&self.lacks_gaps, &self.lacks_functions].map(|it| it.swap(false, Relaxed));
        let (what, flag) = match (gaps, functions) {
            (true, _) => ("empty elements", "--gaps"),
            (false, true) => ("function tags", "--functions"),
            (false, false) => return false,
        };
        log::warn!(
            "the pattern looks for {what}, and the trees have none; a parse has them only with {flag}"
        );
        true
    }

    /// Gives the notices that are due at the end of the search.
    pub(crate) fn finish(&self) {
        if self.trees.load(Relaxed) == 0 || self.tell_of_annotation() {
            return;
        }
        let missing = Vec::from_iter(self.suspects().map(|it| &it.0).take(NAMED_LABELS));
        let advice = match missing.iter().any(|it| is_slip(it)) {
            true => {
                "; Tregex has no quotes and no wildcards: any node is `__`, and a regular expression is written /^NN/ or /^PRP\\$$/"
            }
            false => "",
        };
        let quoted = missing
            .iter()
            .map(|it| format!("`{}`", excerpt(&it.join("|"))));
        if !missing.is_empty() {
            log::warn!(
                "no tree has the label {}{advice}",
                Vec::from_iter(quoted).join(" or ")
            );
        }
    }
}
