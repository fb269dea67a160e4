//! Finds the trees that no sentence can use, and the lines of the lexicon that do nothing.

mod lexicon;

use rustc_hash::{FxHashMap, FxHashSet};

use super::ChartOptions;
use crate::elementary::{ElementaryNode, ElementaryTree, NodeKind, Symbol, TreeId};
use crate::workbench::chart::features::{Trees, own_clash};
use crate::workbench::written::{Problem, Written};

/// What a node asks for, or what a tree offers.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Role {
    Initial(Symbol),
    Auxiliary(Symbol),
    Named(TreeId),
}

fn roles(id: TreeId, tree: &ElementaryTree) -> [Role; 2] {
    let role = if tree.is_auxiliary() {
        Role::Auxiliary
    } else {
        Role::Initial
    };
    [role(tree.root().label), Role::Named(id)]
}

/// Any one of these may be attached at the node.
fn admitted(node: &ElementaryNode) -> Vec<Role> {
    match &node.adjunction.only {
        _ if node.kind == NodeKind::Substitution => vec![Role::Initial(node.label)],
        None => vec![Role::Auxiliary(node.label)],
        Some(trees) => trees.iter().copied().map(Role::Named).collect(),
    }
}

/// The readers' problems and these, in the order of their files and lines.
pub(super) fn problems(written: &Written) -> Vec<Problem> {
    let mut problems = written.problems.clone();
    let lacking = unfilled_nodes(written);
    let reachable = reachable(written, &lacking);
    let anchored = lexicon::check(written, &mut problems);
    let start = written.tag.symbols.name(written.tag.start);
    let mut warn = |tree, cause| {
        problems.push(Problem::warning(
            &written.files,
            written.template(tree).place,
            cause,
        ));
    };
    let is_start = |id| roles(id, written.tag.tree(id))[0] == Role::Initial(written.tag.start);
    if !written.tag.tree_ids().any(is_start) {
        warn(
            TreeId(0),
            format!("no initial tree has the start label {start} at its root"),
        );
    }
    // Shared among the trees, so that a check of any grammar is quick.
    let limit = (ChartOptions::default().max_chart / written.templates.len()).max(100);
    for id in written.tag.tree_ids() {
        let (tree, template) = (written.tag.tree(id), written.template(id));
        let name = &tree.name;
        if template.is_set_aside {
            continue;
        } else if template.is_unused {
            warn(id, format!("{name} is unused: no word selects it"));
            continue;
        } else if let Some(&node) = lacking[id.index()].iter().min() {
            let place = written.spell(template.names[node]);
            let verb = match tree.nodes[node].kind {
                NodeKind::Substitution => "be substituted",
                _ => "adjoin, as one must,",
            };
            warn(
                id,
                format!("{name} is useless: no complete tree can {verb} at {place}"),
            );
        } else if !reachable[id.index()] {
            warn(
                id,
                format!("{name} is unreachable: no derivation from {start} can use it"),
            );
        }
        if written.has_lexicon() && !template.anchors.is_empty() && !anchored.contains(&id) {
            warn(
                id,
                format!("{name} is unreachable: no entry of the lexicon anchors it"),
            );
        }
        let trees = Trees {
            written,
            grammar: &written.tag,
            selected: None,
        };
        match own_clash(trees, id, limit) {
            Ok(None) => {}
            Ok(Some(clash)) => warn(id, format!("{name} is useless: feature clash {clash}")),
            Err(_) => warn(id, format!("the features of {name} are too large to check")),
        }
    }
    problems.sort_by(|a, b| (&a.file, a.line).cmp(&(&b.file, b.line)));
    problems
}

/// For each tree, the nodes that need a tree and can get none that is itself complete.
fn unfilled_nodes(written: &Written) -> Vec<FxHashSet<usize>> {
    let mut lacking = vec![FxHashSet::default(); written.templates.len()];
    let mut waiting: FxHashMap<Role, Vec<(TreeId, usize)>> = FxHashMap::default();
    for id in written.tag.tree_ids() {
        for (index, node) in written.tag.tree(id).nodes.iter().enumerate() {
            if node.kind == NodeKind::Substitution || node.adjunction.obligatory {
                lacking[id.index()].insert(index);
                for role in admitted(node) {
                    waiting.entry(role).or_default().push((id, index));
                }
            }
        }
    }
    let trees = written.tag.tree_ids();
    let mut complete: Vec<TreeId> = trees.filter(|id| lacking[id.index()].is_empty()).collect();
    while let Some(id) = complete.pop() {
        let roles = roles(id, written.tag.tree(id));
        for (host, node) in roles
            .iter()
            .filter_map(|role| waiting.remove(role))
            .flatten()
        {
            if lacking[host.index()].remove(&node) && lacking[host.index()].is_empty() {
                complete.push(host);
            }
        }
    }
    lacking
}

/// For each tree, whether complete trees lead to it from the start label.
fn reachable(written: &Written, lacking: &[FxHashSet<usize>]) -> Vec<bool> {
    let mut offers: FxHashMap<Role, Vec<TreeId>> = FxHashMap::default();
    for id in written
        .tag
        .tree_ids()
        .filter(|id| lacking[id.index()].is_empty())
    {
        for role in roles(id, written.tag.tree(id)) {
            offers.entry(role).or_default().push(id);
        }
    }
    let mut reached = vec![false; lacking.len()];
    let mut wanted = vec![Role::Initial(written.tag.start)];
    while let Some(role) = wanted.pop() {
        for id in offers.remove(&role).unwrap_or_default() {
            if !std::mem::replace(&mut reached[id.index()], true) {
                wanted.extend(written.tag.tree(id).nodes.iter().flat_map(admitted));
            }
        }
    }
    reached
}
