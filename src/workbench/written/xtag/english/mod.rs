//! What the English grammar needs to parse as its report describes, and its distribution lacks.
//! Each rule here is about a class of words or of trees. docs/grammars.md lists them.

mod entries;
mod forms;

use super::morphology::Analysis;
use super::templates::Templates;
use crate::Result;
use crate::workbench::written::builder::Builder;
use crate::workbench::written::paths::{Equation, Path, Value};

const CLITICS: &str = "'s 'll 'd 're 've 'm ' . , ? ! ; :";

pub(super) fn complete(
    analyses: &mut Vec<Analysis>,
    templates: &mut Templates,
    builder: &mut Builder,
) -> Result<()> {
    forms::complete(analyses, &builder.grammar);
    entries::complete(analyses, templates, builder)?;
    admit_participial_adjuncts(builder);
    assign_case_in_purpose_clauses(builder);
    let clitics = CLITICS.split(' ').map(str::to_owned);
    builder.grammar.lexicon.clitics.extend(clitics);
    Ok(())
}

/// The lexicon has entries for adjuncts such as *built of stone*, but each passive tree with a
/// silent subject demands an infinitive or a gerund, so that they can never be used.
fn admit_participial_adjuncts(builder: &mut Builder) {
    let [passive, plus, infinitive, gerund, participle] =
        ["passive", "+", "inf", "ger", "ppart"].map(|name| builder.grammar.names.intern(name));
    let is_passive = |equation: &Equation| {
        equation.path.features == [passive] && equation.value == Value::Atoms(vec![plus])
    };
    for tree in builder.grammar.tag.tree_ids() {
        let grammar = &builder.grammar;
        let equations = grammar.equations(grammar.template(tree).equations);
        if !grammar.tag.tree(tree).name.ends_with("-PRO") || !equations.iter().any(is_passive) {
            continue;
        }
        let mut equations = equations.to_vec();
        for equation in &mut equations {
            if equation.value == Value::Atoms(vec![infinitive, gerund]) {
                equation.value = Value::Atoms(vec![infinitive, gerund, participle]);
            }
        }
        builder.grammar.templates[tree.index()].equations = builder.equations(equations);
    }
}

/// `for` gives the subject of an infinitive its case as a complementiser, and forgets to as a
/// preposition.
fn assign_case_in_purpose_clauses(builder: &mut Builder) {
    let [lemma, preposition, infinitive, assigns, accusative] =
        ["for", "P", "inf", "assign-case", "acc"].map(|name| builder.grammar.names.intern(name));
    for index in 0..builder.grammar.lexicon.entries.len() {
        let entry = &builder.grammar.lexicon.entries[index];
        if (entry.anchors[0].lemma, entry.anchors[0].node.label) != (lemma, preposition) {
            continue;
        }
        let mut equations = builder.grammar.equations(entry.equations).to_vec();
        let is_infinitive = |it: &&Equation| it.value == Value::Atoms(vec![infinitive]);
        if let Some(origin) = equations
            .iter()
            .find(is_infinitive)
            .map(|it| it.path.origin)
        {
            let features = vec![assigns];
            equations.push(Equation {
                path: Path { origin, features },
                value: Value::Atoms(vec![accusative]),
            });
            builder.grammar.lexicon.entries[index].equations = builder.equations(equations);
        }
    }
}
