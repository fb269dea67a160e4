//! Reads a derivation tree back, as a forest of the readings that its words may have.

use crate::elementary::{Attachment, Derivation, ElementaryTree, NodeId, NodeKind, Step, TreeId};
use crate::text::excerpt;
use crate::workbench::chart::features::explain;
use crate::workbench::chart::{Action, Chart, Edge, Forest, MAX_TOKENS};
use crate::workbench::select::Manner;
use crate::workbench::stock::Stock;
use crate::workbench::words::Word;
use crate::workbench::written::Written;
use crate::workbench::written::weights::Target;
use crate::{ChartOptions, Error, Grammar, Rejection, Result, Tree};

pub(super) fn forest(
    grammar: &Grammar,
    tree: &Tree,
    options: &ChartOptions,
) -> Result<(Stock, Forest)> {
    let written = &grammar.written;
    let (derivation, spelt) = read(written, tree)?;
    let attached = attachments(written, &derivation, tree)?;
    let mut terminals = derivation
        .terminals(&written.tag)
        .into_iter()
        .map(|it| it.host as usize);
    let opener = terminals.find(|&step| !spelt[step].is_empty());
    let dictionary = grammar.dictionary(options.guess);
    let (mut words, mut starts) = (Vec::new(), vec![0]);
    for (step, own) in spelt.iter().enumerate() {
        for (place, word) in own.iter().enumerate() {
            let unescaped = word.replace("-LRB-", "(").replace("-RRB-", ")");
            let word = if dictionary.has(word) {
                word
            } else {
                unescaped.as_str()
            };
            words.push(dictionary.word(word, place == 0 && opener == Some(step)));
        }
        starts.push(words.len());
    }
    let mut used = Vec::from_iter(derivation.steps.iter().map(|step| step.tree));
    used.sort_unstable();
    let manner = Manner {
        is_unordered: true,
        parts_readings: true,
        only: &used,
    };
    let stock = Stock::new(written, &words, manner, options.max_chart)?;

    // An item is a step: whole, or as one selected tree with so many of its attachments.
    let mut chart: Chart<(usize, Option<(TreeId, usize)>)> = Chart::new(options.max_chart);
    for (index, step) in derivation.steps.iter().enumerate().rev() {
        let own = &words[starts[index]..starts[index + 1]];
        chart.charge(stock.grammar().trees.len() / 16)?;
        let selected = stock
            .grammar()
            .tree_ids()
            .filter(|&it| stock.trees().source(it) == step.tree);
        for tree in selected.filter(|&it| has_words(&stock, it, own)) {
            let mut part = None;
            for (count, &(node, child)) in attached[index].iter().enumerate() {
                let edge = Edge::new(Action::Attach(tree, node), chart.find(&(child, None)), part);
                part = Some(chart.derive((index, Some((tree, count))), edge));
            }
            chart.derive((index, None), Edge::new(Action::Finish(tree), part, None));
        }
        if chart.find(&(index, None)).is_none() {
            return Err(fault(tree, index, "the tree does not take these words"));
        }
    }
    let mut forest = chart.forest(chart.find(&(0, None)));
    if options.features && written.has_features() {
        let refined = stock.refine(&forest)?;
        if refined.root().is_none() {
            return Err(Error::input(Rejection::Clashes(explain(
                &forest,
                stock.trees(),
                stock.limit,
            ))));
        }
        forest = refined;
    }
    Ok((stock, forest))
}

fn has_words(stock: &Stock, tree: TreeId, words: &[Word]) -> bool {
    let grammar = stock.grammar();
    let terminals = grammar
        .tree(tree)
        .nodes
        .iter()
        .filter(|it| it.kind == NodeKind::Terminal);
    terminals
        .map(|it| grammar.symbols.name(it.label))
        .eq(words.iter().map(|it| &it.terminal))
}

fn fault(tree: &Tree, step: usize, cause: impl std::fmt::Display) -> Error {
    Error::input(format!(
        "at `{}`: {cause}",
        excerpt(tree.node(step).label())
    ))
}

/// The steps, with written trees, and the words of each. A node is `name[words]@address`.
fn read<'t>(written: &Written, tree: &'t Tree) -> Result<(Derivation, Vec<Vec<&'t str>>)> {
    if tree.nodes().len() > MAX_TOKENS {
        return Err(Error::limit(format!(
            "the derivation passes the limit of {MAX_TOKENS} trees"
        )));
    }
    let (mut steps, mut words): (Vec<Step>, _) = (Vec::new(), Vec::new());
    let mut hosts = vec![None; tree.nodes().len()];
    for node in tree.nodes() {
        let index = node.index();
        node.children()
            .for_each(|child| hosts[child.index()] = Some(index));
        let (mut label, mut attachment) = (node.label(), None);
        if let Some(host) = hosts[index] {
            let address;
            (label, address) = (label.rsplit_once('@')).ok_or_else(|| {
                fault(
                    tree,
                    index,
                    "a node of a derivation is written name[words]@address",
                )
            })?;
            let shape = written.tag.tree(steps[host].tree);
            let node = (shape.node_at(address)).ok_or_else(|| {
                fault(
                    tree,
                    index,
                    format_args!("{} has no such address", shape.name),
                )
            })?;
            attachment = Some(Attachment {
                host: host as u32,
                node,
            });
        }
        let with_words = label.match_indices('[').filter_map(|(place, _)| {
            Some((&label[..place], label[place + 1..].strip_suffix(']')?))
        });
        let mut readings = [(label, "")].into_iter().chain(with_words.take(8));
        let (id, own) =
            (readings.find_map(|(name, own)| Some((written.tree_named(name)?, own))))
                .ok_or_else(|| fault(tree, index, "the grammar has no tree of this name"))?;
        steps.push(Step {
            tree: id,
            attachment,
        });
        words.push(split(own, written.tag.tree(id)));
    }
    Ok((Derivation { steps }, words))
}

/// Words have commas between them, and may be commas or hold them.
fn split<'t>(words: &'t str, tree: &ElementaryTree) -> Vec<&'t str> {
    let wanted = tree
        .nodes
        .iter()
        .filter(|it| it.kind == NodeKind::Terminal)
        .count();
    let has_spare_commas = words.split(',').count() > wanted;
    let is_digit = |place: usize| words.as_bytes().get(place).is_some_and(u8::is_ascii_digit);
    let (mut found, mut start) = (Vec::new(), 0);
    for (comma, _) in words.match_indices(',') {
        if found.len() + 1 < wanted
            && comma > start
            && !(has_spare_commas && is_digit(comma - 1) && is_digit(comma + 1))
        {
            found.push(&words[start..comma]);
            start = comma + 1;
        }
    }
    found.extend(Some(&words[start..]).filter(|it| !it.is_empty()));
    found
}

/// For each step, its nodes that have a step attached. It fails if the trees do not fit together.
fn attachments(
    written: &Written,
    derivation: &Derivation,
    tree: &Tree,
) -> Result<Vec<Vec<(NodeId, usize)>>> {
    let (grammar, steps) = (&written.tag, &derivation.steps);
    let mut attached: Vec<Vec<(NodeId, usize)>> = vec![Vec::new(); steps.len()];
    for (index, step) in steps.iter().enumerate() {
        let Some(Attachment { host, node }) = step.attachment else {
            if !grammar.admits(Target::Start, step.tree) {
                let start = grammar.symbols.name(grammar.start);
                return Err(fault(
                    tree,
                    index,
                    format_args!("a sentence begins with an initial {start} tree"),
                ));
            }
            continue;
        };
        if !grammar.admits(Target::Node(steps[host as usize].tree, node), step.tree) {
            return Err(fault(
                tree,
                index,
                "the tree cannot be attached at that node",
            ));
        } else if attached[host as usize].iter().any(|it| it.0 == node) {
            return Err(fault(tree, index, "another tree is attached at that node"));
        }
        attached[host as usize].push((node, index));
    }
    for (index, step) in steps.iter().enumerate() {
        let shape = grammar.tree(step.tree);
        attached[index].sort_unstable();
        let is_filled = |node| {
            attached[index]
                .binary_search_by_key(&node, |it| it.0)
                .is_ok()
        };
        let mut nodes = (0..).map(NodeId).zip(&shape.nodes);
        if let Some((node, _)) = nodes.find(|(id, node)| node.is_obligatory() && !is_filled(*id)) {
            return Err(fault(
                tree,
                index,
                format_args!("a tree must be attached at {}", shape.address(node)),
            ));
        }
    }
    Ok(attached)
}
