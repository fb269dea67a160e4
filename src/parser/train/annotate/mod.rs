//! Teaches a finished parser the function tags and the empty elements of a treebank.

mod catalogue;
mod gold;
mod habits;
mod learner;
mod samples;
mod scores;

use std::cell::RefCell;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use self::catalogue::{Empties, FunctionSets, shared_functions};
use self::gold::{match_phrases, match_sites, parts};
use self::learner::{Lessons, Plan};
use self::samples::{Sample, Samples};
use super::settings::Trainer;
use crate::parser::annotate::classifier::{Desk, States};
use crate::parser::annotate::functions::{self, Functions};
use crate::parser::annotate::gaps::Gaps;
use crate::parser::annotate::habits::Habits;
use crate::parser::annotate::inventory::Linking;
use crate::parser::annotate::keys::{Key, Keys};
use crate::parser::annotate::links::candidates;
use crate::parser::annotate::outline::{Id, NOTHING, Outline, ROOT};
use crate::parser::annotate::sites::{self, Site, Walk};
use crate::parser::model::Model;
use crate::{HeadRules, Parser, Result, Tree};

/// The states of more silver trees than this would take gigabytes.
const MAX_SILVER: usize = 400_000;
/// Silver trees teach function tags only if they have the tags that make this share of the gold's.
const LEAST_SHARED: f64 = 0.95;

/// The most sites that compete for one gap in training.
const MAX_RIVALS: usize = 100;
/// A screen is closed if it was seen so often, and had something to add at most once in `RARITY` times.
const LEAST_SEEN: u32 = 60;
const RARITY: u32 = 400;

/// For each screen, how often it was seen, and how often with something to add.
#[derive(Default)]
struct Screens(FxHashMap<Key, [u32; 2]>);

impl Screens {
    fn count(&mut self, screens: &[Key], has_something: bool) {
        for &screen in screens {
            let [seen, useful] = self.0.entry(screen).or_default();
            (*seen, *useful) = (*seen + 1, *useful + u32::from(has_something));
        }
    }

    fn closed(self) -> Keys {
        let is_closed =
            |(_, [seen, useful]): &(Key, [u32; 2])| *seen >= LEAST_SEEN && *useful <= seen / RARITY;
        let mut closed: Vec<_> = self
            .0
            .into_iter()
            .filter(is_closed)
            .map(|it| it.0)
            .collect();
        closed.sort_unstable();
        closed.into_iter().collect()
    }
}

struct Course<'a> {
    trainer: &'a Trainer,
    heads: &'a HeadRules,
    samples: Samples<'a>,
    /// That of the hidden layers.
    width: usize,
}

impl Trainer {
    /// The same parser, with what these trees teach in place of any function tags and gaps that it had.
    /// The trees have been checked by `normalise`.
    pub(super) fn annotate(&self, mut model: Model, trees: &[Tree]) -> Result<Model> {
        let gold: Vec<_> = trees.iter().collect();
        let (sets, empties) = (FunctionSets::of(&gold), Empties::of(&gold));
        let (has_functions, has_gaps) = (
            sets.spellings.len() > 1,
            empties.inventory.classes.len() > 1,
        );
        (model.extras.functions, model.extras.gaps) = (None, None);
        if !has_functions && !has_gaps {
            return Ok(model);
        }
        let silver = self.silver.iter().filter(|_| has_functions);
        let mut silver: Vec<_> = silver.flat_map(|it| it.trees()).take(MAX_SILVER).collect();
        if !silver.is_empty() && shared_functions(&gold, &silver) < LEAST_SHARED {
            log::warn!(
                "the model-labelled trees lack some of the treebank's function tags, so they teach none"
            );
            silver.clear();
        }
        let parser = Parser::new(model.clone());
        let course = Course {
            trainer: self,
            heads: parser.model.extras.heads(),
            samples: Samples::new(&parser, &gold, &silver, self)?,
            width: if model.rankers.state_width() > 128 {
                128
            } else {
                64
            },
        };
        let functions = has_functions.then(|| course.functions(&sets)).transpose()?;
        let gaps = has_gaps
            .then(|| course.gaps(&sets, empties, functions.as_ref()))
            .transpose()?;
        (model.extras.functions, model.extras.gaps) = (functions.map(Arc::new), gaps.map(Arc::new));
        Ok(model)
    }
}

impl<'a> Course<'a> {
    /// Shows each phrase whose function tags are known, with their class, and then gives it them.
    fn show_phrases(
        &self,
        sample: &Sample<'a>,
        sets: &FunctionSets<'a>,
        tree: &mut Outline,
        mut see: impl FnMut(&Outline, Id, usize),
    ) {
        tree.read(&sample.plain, self.heads);
        let parts = parts(sample.whole);
        for (part, id) in parts.iter().zip(match_phrases(&parts, tree)) {
            if let Some(class) = sets.class(part).filter(|_| id > ROOT) {
                see(tree, id, class);
                functions::give(&mut tree[id], class, &sets.spellings);
            }
        }
    }

    fn for_each_phrase(
        &self,
        sets: &FunctionSets<'a>,
        mut see: impl FnMut(&Sample, &Outline, Id, usize),
    ) {
        let mut tree = Outline::default();
        for sample in self.samples.all() {
            self.show_phrases(sample, sets, &mut tree, |tree, id, class| {
                see(sample, tree, id, class)
            });
        }
    }

    fn functions(&self, sets: &FunctionSets<'a>) -> Result<Functions> {
        let (mut screens, mut lessons) = (Screens::default(), Lessons::default());
        self.for_each_phrase(sets, |_, tree, id, class| {
            screens.count(&functions::screens(tree, id), class > 0);
        });
        let closed = screens.closed();
        self.for_each_phrase(sets, |sample, tree, id, class| {
            if !closed.contains_any(&functions::screens(tree, id)) {
                lessons.add(
                    [(functions::features(tree, id), functions::views(tree, id))],
                    class,
                    sample.turn,
                );
            }
        });
        let plan = Plan {
            width: self.width,
            rows: 14_000,
            classes: sets.spellings.len(),
            epochs: 8,
            eagerness: 0.0,
        };
        let classifier =
            lessons.learn(plan, functions::VIEWS, self.samples.states(), self.trainer)?;
        Ok(Functions {
            classes: sets.spellings.clone(),
            closed,
            classifier,
        })
    }

    fn habits(&self, sets: &FunctionSets<'a>, empties: &Empties) -> Habits {
        let mut tally = habits::Tally::new(empties.commonest_gap());
        let mut tree = Outline::default();
        for sample in self.samples.all().filter(|it| it.has_right_brackets) {
            self.show_phrases(sample, sets, &mut tree, |_, _, _| ());
            tally.count(&tree);
        }
        tally.habits()
    }

    /// Puts the gold empties into each tree, and shows each site whose class is known just before that.
    /// Then shows the tree, with each gap's antecedent.
    fn for_each_site(
        &self,
        empties: &Empties,
        functions: Option<&Functions>,
        mut see_site: impl FnMut(&Sample, &Outline, Site, usize),
        mut see_tree: impl FnMut(&Sample, &mut Outline, &[(Id, Id)]),
    ) {
        let (mut tree, mut walk, mut desk) = (Outline::default(), Walk::default(), Desk::default());
        for sample in &self.samples.gold {
            tree.read(&sample.plain, self.heads);
            if let Some(functions) = functions {
                functions.assign(&mut tree, self.samples.states_of(sample), &mut desk);
            }
            let parts = parts(sample.whole);
            let mut matched = match_phrases(&parts, &tree);
            let filled = match_sites(&parts, &matched, &tree);
            walk.run(&mut tree, &empties.inventory, |tree, site| {
                let own = filled.get(&(site.host, site.right)).into_iter().flatten();
                let known = own.filter_map(|&part| Some((part, empties.place(&parts[part])?)));
                let (own, places): (Vec<_>, Vec<_>) = known.unzip();
                if let Some(class) = empties.class(&places) {
                    see_site(sample, tree, site, class);
                }
                for (part, place) in own.into_iter().zip(places) {
                    matched[part] = empties.inventory.insert(place, tree, site.host, site.right);
                }
            });
            let links = parts
                .iter()
                .zip(&matched)
                .filter(|(part, id)| part.is_empty() && **id != NOTHING);
            let links = links.filter_map(|(part, &gap)| match part.antecedent {
                Some(antecedent) => {
                    (matched[antecedent] != NOTHING).then(|| (gap, matched[antecedent]))
                }
                None => Some((gap, NOTHING)),
            });
            see_tree(sample, &mut tree, &links.collect::<Vec<_>>());
        }
    }

    fn gaps(
        &self,
        sets: &FunctionSets<'a>,
        empties: Empties,
        functions: Option<&Functions>,
    ) -> Result<Gaps> {
        let habits = self.habits(sets, &empties);
        let (mut screens, mut sites, mut links) = <(Screens, Lessons, Lessons)>::default();
        let count = |_: &Sample, tree: &Outline, site: Site, class| {
            screens.count(&site.screens(tree), class > 0)
        };
        self.for_each_site(&empties, functions, count, |_, _, _| ());
        let (closed, inventory, mut found) = (screens.closed(), &empties.inventory, Vec::new());
        let (is_bound, open_sites) = (empties.bound_classes(), RefCell::new(Vec::new()));
        let learn_site = |_: &Sample, tree: &Outline, site: Site, class| {
            if !closed.contains_any(&site.screens(tree)) {
                let case = (site.features(tree, &habits), site.views(tree));
                open_sites
                    .borrow_mut()
                    .push((site.scope.binder, case, class));
            }
        };
        self.for_each_site(&empties, functions, learn_site, |sample, tree, right| {
            let mut open = open_sites.take();
            for &(_, case, class) in &open {
                sites.add([case], class, sample.turn);
            }
            // A site cannot tell whether its binder's gap is at another, so the sites also compete for it.
            open.sort_by_key(|it| it.0);
            for rivals in open.chunk_by(|one, other| one.0 == other.0) {
                let mut with_gap = (0..rivals.len()).filter(|&at| is_bound[rivals[at].2]);
                if let (Some(at), None) = (with_gap.next(), with_gap.next())
                    && rivals[0].0 != NOTHING
                    && (2..=MAX_RIVALS).contains(&rivals.len())
                {
                    sites.add(
                        rivals.iter().map(|it| it.1),
                        at * is_bound.len() + rivals[at].2,
                        sample.turn,
                    );
                }
            }
            // In the order in which parsing links them, since a link decides what may be a candidate.
            for linking in [Linking::Always, Linking::Sometimes] {
                for &(gap, antecedent) in right {
                    if inventory.empty(&tree[gap]).linking != linking {
                        continue;
                    }
                    candidates(tree, gap, inventory, &mut found);
                    let place = found.iter().position(|it| it.id == antecedent);
                    if let Some(place) = place.filter(|_| found.len() > 1) {
                        links.add(
                            found.iter().map(|it| (it.features(tree, gap), [])),
                            place,
                            sample.turn,
                        );
                    }
                    tree[gap].antecedent = antecedent;
                }
            }
        });
        sites.chosen_classes = is_bound;
        let for_sites = Plan {
            width: self.width,
            rows: 8_000,
            classes: inventory.classes.len(),
            epochs: 12,
            eagerness: 0.2,
        };
        let for_links = Plan {
            width: 32,
            rows: 6_000,
            classes: 1,
            epochs: 12,
            eagerness: 0.0,
        };
        Ok(Gaps {
            sites: sites.learn(for_sites, sites::VIEWS, self.samples.states(), self.trainer)?,
            links: links.learn(for_links, 0, States::default(), self.trainer)?,
            inventory: empties.inventory,
            habits,
            closed,
        })
    }
}
