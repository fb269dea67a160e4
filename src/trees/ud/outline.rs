//! The tree as the rules walk it: each moved phrase is back at its gap.
//!
//! Then *What did you buy?* needs no rule of its own. If a wh-phrase has no gap in the tree, its
//! place is guessed.

use rustc_hash::FxHashMap;

use super::classes::ASKING;
use super::labels::{
    Category, EMPTY_SUBJECT, EXTRAPOSED, FREE_RELATIVE, NOMINAL, PREDICATE, SUBJECT, Tag, Traits,
    UNDER_IT, UNDER_THERE, WH, read_label,
};
use super::words::Words;
use crate::Tree;
use crate::trees::normalise::EMPTY_TAG;

/// How many phrases down a gap is looked for, which keeps the search linear.
const DEEPEST_GUESS: usize = 12;

/// A phrase, or a word with its tag.
#[derive(Clone, Copy)]
pub(super) struct Branch {
    pub(super) category: Category,
    pub(super) traits: Traits,
    parent: usize,
    /// The index just past the last descendant.
    pub(super) end: usize,
    /// The position of its first word, or of the next word if it has none.
    pub(super) word: usize,
    /// The phrase that has been moved here, to be the last child.
    pub(super) guest: Option<usize>,
    pub(super) has_left: bool,
}

/// The branches, each before its children. Empty elements have none.
pub(super) struct Outline<'w, 'a> {
    branches: Vec<Branch>,
    words: &'w Words<'a>,
}

pub(super) fn outline(tree: &Tree, words: &Words) -> Vec<Branch> {
    let mut outline = Outline {
        branches: Vec::with_capacity(tree.nodes().len()),
        words,
    };
    let (gaps, antecedents) = outline.read(tree);
    for at in 0..outline.branches.len() {
        outline.mark_clause(at);
    }
    for (host, gap) in gaps {
        let (kind, index) = gap.rsplit_once('-').unwrap_or_default();
        match (kind, antecedents.get(index)) {
            ("*T*" | "*ICH*" | "*RNR*", Some(&phrase)) => outline.bring(phrase, host),
            ("*EXP*", Some(&clause)) => outline.branches[clause].traits |= EXTRAPOSED,
            _ => {}
        }
    }
    for at in 0..outline.branches.len() {
        outline.guess_gap(at);
    }
    outline.branches
}

impl Outline<'_, '_> {
    /// Gives each empty element with the phrase over it, and the phrase of each index.
    fn read<'t>(&mut self, tree: &'t Tree) -> (Vec<(usize, &'t str)>, FxHashMap<&'t str, usize>) {
        let (mut gaps, mut antecedents) = (Vec::new(), FxHashMap::default());
        // A sentence that was given with the tag of empty elements has them as its words.
        let has_empties = tree.nodes().filter(|it| it.is_leaf()).count() > self.words.len();
        // Each open phrase, with the end of its node.
        let mut open: Vec<(usize, usize)> = Vec::with_capacity(32);
        let (mut index, mut word) = (0, 0);
        loop {
            let at = self.branches.len();
            while let Some((closed, _)) = open.pop_if(|it| it.1 <= index) {
                self.branches[closed].end = at;
            }
            if index == tree.nodes().len() {
                return (gaps, antecedents);
            }
            let (node, parent) = (tree.node(index), open.last().map_or(0, |it| it.0));
            let is_word = node.is_tag() || node.is_leaf();
            index = if is_word { node.end() } else { index + 1 };
            if has_empties && node.is_tag() && node.label() == EMPTY_TAG {
                gaps.push((parent, tree.node(index - 1).label()));
                continue;
            }
            let (category, traits) = match is_word {
                true => (Category::Word, 0),
                false => read_label(node.label()),
            };
            self.branches.push(Branch {
                category,
                traits,
                parent,
                end: at + 1,
                word,
                guest: None,
                has_left: false,
            });
            if is_word {
                word += 1;
                continue;
            }
            open.push((at, node.end()));
            if node.label().ends_with(|it: char| it.is_ascii_digit()) {
                let before_gapping = node.label().split('=').next().unwrap_or_default();
                antecedents.extend(before_gapping.rsplit_once('-').map(|it| (it.1, at)));
            }
        }
    }

    fn children(&self, at: usize) -> impl Iterator<Item = usize> + Clone {
        let within = move |child: usize| (child < self.branches[at].end).then_some(child);
        std::iter::successors(within(at + 1), move |&child| {
            within(self.branches[child].end)
        })
    }

    fn child(&self, at: usize, category: Category) -> Option<usize> {
        self.children(at)
            .find(|&child| self.branches[child].category == category)
    }

    fn word_count(&self, at: usize) -> usize {
        let after = self.branches.get(self.branches[at].end);
        let end = after.map_or(self.words.len(), |it| it.word);
        end.min(self.words.len())
            .saturating_sub(self.branches[at].word)
    }

    /// The first word in lower case.
    fn opener(&self, at: usize) -> &str {
        match self.word_count(at) {
            0 => "",
            _ => &self.words[self.branches[at].word].lower,
        }
    }

    /// Notes what a phrase needs to know of those around it. Its parent has been marked.
    fn mark_clause(&mut self, at: usize) {
        let Branch {
            category, parent, ..
        } = self.branches[at];
        // GUM labels a wh-phrase as a plain one, with its function.
        let opens_clause = at == parent + 1
            && matches!(
                self.branches[parent].category,
                Category::Sbar | Category::Sbarq
            );
        let first = self
            .words
            .get(self.branches[at].word)
            .filter(|_| opens_clause);
        if category == Category::Np && first.is_some_and(|it| it.penn_tag.starts_with('W')) {
            self.branches[at].traits |= WH;
            self.mark_clause(parent);
        }
        let inherited = self.branches[parent].traits & (UNDER_THERE | UNDER_IT);
        let traits = match category {
            Category::Vp | Category::Adjp => inherited,
            Category::S | Category::Inverted => self.subject_traits(at, inherited),
            Category::Sbar | Category::Sbarq => match self.wh_phrase(at) {
                Some(phrase) if self.is_free_relative(at, phrase) => WH | FREE_RELATIVE,
                Some(_) => WH,
                None => 0,
            },
            _ => 0,
        };
        self.branches[at].traits |= traits;
    }

    fn subject_traits(&self, clause: usize, inherited: Traits) -> Traits {
        let marked = self
            .children(clause)
            .find(|&it| self.branches[it].traits & SUBJECT != 0);
        let nouns = self
            .children(clause)
            .filter(|&it| self.branches[it].category == Category::Np);
        let is_inverted = self.branches[clause].category == Category::Inverted;
        let guessed = || {
            if is_inverted {
                nouns.clone().next()
            } else {
                nouns.clone().last()
            }
        };
        let Some(subject) = marked.or_else(guessed) else {
            return inherited & UNDER_THERE;
        };
        match (self.word_count(subject), self.opener(subject)) {
            (0, _) => EMPTY_SUBJECT | inherited & UNDER_THERE,
            (1, "there") => UNDER_THERE,
            (1, "it") => UNDER_IT,
            _ => 0,
        }
    }

    fn wh_phrase(&self, clause: usize) -> Option<usize> {
        self.children(clause).find(|&child| {
            let Branch {
                category, traits, ..
            } = self.branches[child];
            traits & WH != 0 && !matches!(category, Category::Sbar | Category::Sbarq)
        })
    }

    fn is_free_relative(&self, clause: usize, phrase: usize) -> bool {
        let Branch {
            category,
            traits,
            parent,
            ..
        } = self.branches[clause];
        let is_pronoun = matches!(self.opener(phrase), "what" | "whatever" | "whoever");
        let governor = self.words.get(self.branches[parent].word);
        let is_adverb = matches!(self.opener(phrase), "where" | "when" | "how" | "why");
        let is_predicate = governor.is_some_and(|verb| verb.lemma == "be" && verb.tag.is_verb());
        let is_nominal = match self.branches[parent].category {
            Category::Pp | Category::S | Category::Inverted => true,
            Category::Vp => governor.is_some_and(|verb| !verb.is(ASKING)),
            _ => traits & NOMINAL != 0,
        };
        let follows_verb =
            governor.is_some() && self.branches[clause].word == self.branches[parent].word + 1;
        let is_free = is_pronoun && is_nominal || is_adverb && is_predicate && follows_verb;
        category == Category::Sbar && self.word_count(phrase) == 1 && is_free
    }

    fn is_movable(&self, phrase: usize) -> bool {
        let Branch {
            parent,
            has_left,
            traits,
            ..
        } = self.branches[phrase];
        !has_left && (traits & WH == 0 || self.branches[parent].traits & FREE_RELATIVE == 0)
    }

    fn bring(&mut self, phrase: usize, host: usize) {
        let holds_its_gap = (phrase..self.branches[phrase].end).contains(&host);
        if self.is_movable(phrase) && !holds_its_gap && self.branches[host].guest.is_none() {
            self.branches[host].guest = Some(phrase);
            self.branches[phrase].has_left = true;
        }
    }

    fn guess_gap(&mut self, at: usize) {
        if !matches!(self.branches[at].category, Category::Sbar | Category::Sbarq) {
            return;
        }
        let clause = self
            .children(at)
            .find(|&it| self.branches[it].category.is_clause());
        let phrase = self.wh_phrase(at).filter(|&it| self.is_movable(it));
        if let Some((phrase, clause)) = phrase.zip(clause) {
            let (host, traits) = self.place_of(phrase, clause);
            self.branches[phrase].traits |= traits;
            self.bring(phrase, host);
        }
    }

    /// The phrase in which a wh-phrase most likely belongs, and its function there.
    fn place_of(&self, phrase: usize, clause: usize) -> (usize, Traits) {
        use Category::*;
        let is_noun = self.branches[phrase].category == Np;
        let mut host = clause;
        for _ in 0..DEEPEST_GUESS {
            let category = self.branches[host].category;
            let phrases = self.children(host).filter(|&it| self.word_count(it) > 0);
            let count = |wanted: &[Category]| {
                let is_wanted = |&it: &usize| wanted.contains(&self.branches[it].category);
                phrases.clone().filter(is_wanted).count()
            };
            let verb_phrase = self.child(host, Vp);
            let verb = self.children(host).find_map(|it| self.verb(it));
            let is_finite = |at: usize| {
                let first = self.words.get(self.branches[at].word);
                first.is_some_and(|word| word.tag != Tag::To)
            };
            let lacks_subject = category.is_clause() && count(&[Np, S, Sbar]) == 0;
            if is_noun && lacks_subject && is_finite(host) {
                return (host, SUBJECT);
            }
            let stranded =
                |&it: &usize| self.branches[it].category == Pp && self.word_count(it) == 1;
            if let Some(preposition) = phrases.clone().find(stranded).filter(|_| is_noun) {
                return (preposition, 0);
            }
            let subjects = usize::from(category.is_clause());
            if verb == Some("be") && count(&[Np, Adjp, Vp, S]) <= subjects {
                let is_said = count(&[Pp]) > 0 && self.branches[phrase].category != Adjp;
                return (host, if is_said && !is_noun { 0 } else { PREDICATE });
            }
            let bare_clause = self.child(host, Sbar).and_then(|it| {
                self.children(it)
                    .next()
                    .filter(|&first| self.branches[first].category == S)
            });
            let complement = self.child(host, S).or(bare_clause);
            let has_object = category == Vp && count(&[Np]) > 0;
            match verb_phrase.or(complement.filter(|_| is_noun && !has_object)) {
                Some(inner) => host = inner,
                None => break,
            }
        }
        (host, 0)
    }

    fn verb(&self, at: usize) -> Option<&str> {
        let word = self.words.get(self.branches[at].word)?;
        (self.branches[at].category == Category::Word && word.tag.is_verb()).then_some(&word.lemma)
    }
}
