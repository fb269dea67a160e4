//! What the English grammar needs to parse as its report describes, and its distribution lacks.
//! Each rule here is about a class of words or of trees. docs/grammars.md lists them.

mod entries;
mod forms;

use super::morphology::Analysis;
use super::templates::Templates;
use crate::Result;
use crate::formats::builder::Builder;
use crate::formats::written::{Equation, Value};

const CLITICS: &str = "'s 'll 'd 're 've 'm ' . , ? ! ; :";

pub(super) fn complete(
    analyses: &mut Vec<Analysis>,
    templates: &mut Templates,
    builder: &mut Builder,
) -> Result<()> {
    forms::complete(analyses, &builder.grammar);
    entries::complete(analyses, templates, builder)?;
    admit_participial_adjuncts(builder);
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
