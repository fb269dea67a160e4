//! A construction at a time. Each word is written with its relation and its head, as in `it:obj:saw`.

use adjoin::Tree;

/// Only the words that are listed are checked. A word that comes twice is the first.
#[track_caller]
fn assert_converts(tree: &str, expected: &str) {
    let tree: Tree = tree.parse().unwrap();
    let (sentence, words) = (tree.sentence(), tree.universal_dependencies().unwrap());
    let forms = Vec::from_iter(sentence.tokens().map(|token| token.word));
    let found = forms
        .iter()
        .zip(&words)
        .map(|(form, word)| match word.head {
            Some(head) => format!("{form}:{}:{}", word.relation, forms[head]),
            None => format!("{form}:{}", word.relation),
        });
    let found = Vec::from_iter(found);
    for item in expected.split_whitespace() {
        assert!(found.iter().any(|it| it == item), "{item} in {found:?}");
    }
}

/// The same holds with function tags and gaps, and without them.
#[track_caller]
fn assert_converts_bare_too(tree: &str, expected: &str) {
    assert_converts(tree, expected);
    let bare = tree.parse::<Tree>().unwrap().clean().unwrap();
    assert_converts(&bare.to_string(), expected);
}

#[test]
fn subjects_objects_and_obliques() {
    assert_converts_bare_too(
        "(S (NP-SBJ (NNP Kim)) (VP (MD will) (RB not) (VP (VB give) (NP (PRP her)) \
         (NP (DT the) (JJ old) (NN book)) (PP-LOC (IN in) (NP (NNP Rome))) (NP-TMP (NN today)))) (. .))",
        "Kim:nsubj:give will:aux:give not:advmod:give give:root her:iobj:give the:det:book \
         old:amod:book book:obj:give in:case:Rome Rome:obl:give today:obl:unmarked:give .:punct:give",
    );
}

#[test]
fn passives() {
    assert_converts_bare_too(
        "(S (NP-SBJ-1 (PRP It)) (VP (VBZ has) (VP (VBN been) (VP (VBN eaten) (NP (-NONE- *-1)) \
         (PRT (RP up)) (PP (IN by) (NP-LGS (NNS mice)))))))",
        "It:nsubj:pass:eaten has:aux:eaten been:aux:pass:eaten up:compound:prt:eaten mice:obl:agent:eaten",
    );
}

#[test]
fn copulas_and_existentials() {
    assert_converts_bare_too(
        "(SQ (VBZ Is) (NP-SBJ (PRP she)) (PP-PRD (IN at) (NP (NN home))) (. ?))",
        "Is:cop:home she:nsubj:home at:case:home home:root",
    );
    assert_converts_bare_too(
        "(S (NP-SBJ (EX There)) (VP (MD may) (VP (VB be) (NP-PRD (NN rain)))))",
        "There:expl:be may:aux:be be:root rain:nsubj:be",
    );
    assert_converts_bare_too(
        "(S (NP-SBJ (NN Trouble)) (VP (VBZ is) (SBAR-PRD (IN that) (S (NP-SBJ (PRP we)) (VP (VBD left))))))",
        "Trouble:nsubj:outer:left is:cop:left that:mark:left we:nsubj:left",
    );
}

#[test]
fn questions() {
    assert_converts_bare_too(
        "(SBARQ (WHNP-1 (WP What)) (SQ (VBD did) (NP-SBJ (PRP you)) (VP (VB buy) (NP (-NONE- *T*-1)))))",
        "What:obj:buy did:aux:buy you:nsubj:buy",
    );
    assert_converts_bare_too(
        "(SBARQ (WHNP-1 (WP Who)) (SQ (VBD did) (NP-SBJ (PRP you)) (VP (VB talk) (PP (IN to) (NP (-NONE- *T*-1))))))",
        "Who:obl:talk to:case:Who",
    );
    assert_converts_bare_too(
        "(SBARQ (WHNP-1 (WP What)) (SQ (VBZ is) (NP-SBJ (DT the) (NN time)) (NP-PRD (-NONE- *T*-1)) \
         (PP-LOC (IN in) (NP (NNP Rome)))))",
        "What:root is:cop:What time:nsubj:What Rome:obl:What",
    );
    assert_converts_bare_too(
        "(SBARQ (WHNP-1 (WP Who)) (SQ (VBP do) (NP-SBJ (PRP you)) (VP (VB think) \
         (SBAR (-NONE- 0) (S (NP-SBJ (-NONE- *T*-1)) (VP (VBD won)))))))",
        "Who:nsubj:won won:ccomp:think",
    );
}

#[test]
fn a_gap_decides_where_the_shape_cannot() {
    let tree = |first: &str, second: &str| {
        format!(
            "(SBARQ (WHADVP-1 (WRB When)) (SQ (VBD did) (NP-SBJ (PRP you)) (VP (VB say) {first} \
             (SBAR (S (NP-SBJ (PRP she)) (VP (VBD left) {second}))))))"
        )
    };
    let gap = "(ADVP-TMP (-NONE- *T*-1))";
    assert_converts(&tree(gap, ""), "When:advmod:say");
    assert_converts(&tree("", gap), "When:advmod:left");
    assert_converts(
        "(S (NP-SBJ (NP (DT A) (NN man)) (SBAR (-NONE- *ICH*-1))) (VP (VBD came) \
         (SBAR-1 (WHNP-2 (WP who)) (S (NP-SBJ (-NONE- *T*-2)) (VP (VBD sang))))))",
        "sang:acl:relcl:man who:nsubj:sang",
    );
}

#[test]
fn relative_clauses() {
    assert_converts_bare_too(
        "(NP (NP (DT the) (NN man)) (SBAR (WHNP-1 (WDT that)) (S (NP-SBJ (PRP we)) (VP (VBD met) (NP (-NONE- *T*-1))))))",
        "met:acl:relcl:man that:obj:met we:nsubj:met",
    );
    assert_converts_bare_too(
        "(S (SBAR-NOM-SBJ (WHNP-1 (WP What)) (S (NP-SBJ (PRP you)) (VP (VBP say) (NP (-NONE- *T*-1))))) \
         (VP (VBZ matters)))",
        "What:nsubj:matters say:acl:relcl:What",
    );
    assert_converts_bare_too(
        "(NP (NP (NNP Kim)) (, ,) (SBAR (WHNP-1 (WP who)) (S (NP-SBJ (PRP we)) (VP (VBP want) \
         (S (NP-SBJ (-NONE- *PRO*)) (VP (TO to) (VP (VB meet) (NP (-NONE- *T*-1)))))))))",
        "want:acl:relcl:Kim meet:xcomp:want who:obj:meet",
    );
    assert_converts(
        "(NP (DT the) (NN fact) (SBAR (IN that) (S (NP (PRP we)) (VP (VBD met)))))",
        "met:acl:fact that:mark:met",
    );
}

#[test]
fn clauses_as_arguments_and_modifiers() {
    assert_converts_bare_too(
        "(S (SBAR-ADV (IN If) (S (NP-SBJ (PRP it)) (VP (VBZ rains)))) (, ,) (NP-SBJ (PRP I)) \
         (VP (VBP want) (S (NP-SBJ (PRP him)) (VP (TO to) (VP (VB stay))))))",
        "If:mark:rains rains:advcl:want ,:punct:rains him:obj:want to:mark:stay stay:xcomp:want",
    );
    assert_converts_bare_too(
        "(S (NP-SBJ (NP (PRP It)) (S (-NONE- *EXP*-1))) (VP (VBZ is) (ADJP-PRD (JJ hard)) \
         (S-1 (NP-SBJ (-NONE- *PRO*)) (VP (TO to) (VP (VB say))))))",
        "It:expl:hard say:csubj:hard",
    );
    assert_converts_bare_too(
        "(S (`` ``) (S-TPC-1 (NP-SBJ (PRP We)) (VP (VBD won))) (, ,) ('' '') (NP-SBJ (PRP she)) \
         (VP (VBD said) (S (-NONE- *T*-1))))",
        "won:ccomp:said ``:punct:won '':punct:won",
    );
    assert_converts(
        "(S (S (NP (PRP I)) (VP (VBD came) (PP (IN without) (S (VP (VBG asking)))))) (: ;) \
         (S (NP (PRP she)) (VP (VBD left))))",
        "without:mark:asking asking:advcl:came left:parataxis:came ;:punct:left",
    );
}

#[test]
fn coordination() {
    assert_converts(
        "(S (NP (NP (NNS cats)) (, ,) (NP (NNS dogs)) (CC and) (NP (NNS mice))) \
         (VP (MD can) (VP (CC either) (VB buy) (CC or) (VB sell) (NP (PRP it)))))",
        "dogs:conj:cats ,:punct:dogs mice:conj:cats and:cc:mice can:aux:buy either:cc:preconj:buy \
         sell:conj:buy it:obj:buy",
    );
    assert_converts(
        "(NP (DT the) (JJ red) (CC and) (JJ blue) (NNS cups) (CC or) (NN tea) (NNS pots))",
        "the:det:cups red:amod:cups blue:conj:red pots:conj:cups tea:compound:pots",
    );
}

#[test]
fn noun_phrases() {
    assert_converts(
        "(NP (NP (NP (NNP Dr.) (NNP Ada) (NNP Okafor) (POS 's)) (CD two) (NN tea) (NNS cups)) (, ,) \
         (NP (NP (DT a) (NN gift)) (PP (IN from) (NP (NNP Acme) (NNP Bank)))))",
        "Dr.:nmod:desc:Ada Okafor:flat:Ada 's:case:Ada Ada:nmod:poss:cups two:nummod:cups \
         tea:compound:cups gift:appos:cups Bank:nmod:gift Acme:compound:Bank",
    );
    for partitive in [
        "(NP (QP (JJS most) (IN of)) (DT the) (NNS students))",
        "(NP (NP (JJS most)) (PP (IN of) (NP (DT the) (NNS students))))",
    ] {
        assert_converts(partitive, "most:root of:case:students students:nmod:most");
    }
}

#[test]
fn dates_and_sums() {
    assert_converts(
        "(NP (NNP May) (CD 26) (, ,) (CD 1955))",
        "May:nmod:unmarked:26 1955:nmod:unmarked:26",
    );
    assert_converts(
        "(NP (QP (RB about) ($ $) (CD 5) (CD million)) (-NONE- *U*))",
        "$:root 5:compound:million million:nummod:$",
    );
    assert_converts(
        "(NP (QP (CD 3) (TO to) (CD 4)) (NNS days))",
        "3:nummod:days to:case:4 4:nmod:3",
    );
}

#[test]
fn fixed_expressions_in_any_brackets() {
    for phrase in [
        "(PP (IN because) (IN of) (NP (NN rain)))",
        "(PP (IN because) (PP (IN of) (NP (NN rain))))",
        "(PP (ADVP (RB because)) (IN of) (NP (NN rain)))",
    ] {
        let tree = format!("(S (NP (PRP We)) (VP (VBD left) {phrase}))");
        assert_converts(&tree, "because:case:rain of:fixed:because rain:obl:left");
    }
    assert_converts(
        "(NP (NP (NN tea)) (CONJP (RB as) (RB well) (IN as)) (NP (NN milk)))",
        "as:cc:milk well:fixed:as milk:conj:tea",
    );
}

#[test]
fn tags_and_features_follow_from_the_relations() {
    let tree = "(S (S (VP (VB Take) (NP (DT this)))) (, ,) (S (NP (PRP we)) (VP (VBD were) \
                (VP (VBN told) (SBAR (IN that) (S (NP (PRP it)) (VP (VBZ has) (NP (NN nothing)))))))))";
    let words = tree
        .parse::<Tree>()
        .unwrap()
        .universal_dependencies()
        .unwrap();
    let found = Vec::from_iter(
        words
            .iter()
            .map(|it| format!("{} {}", it.upos, it.features)),
    );
    let expected = [
        "VERB Mood=Imp|VerbForm=Fin",
        "PRON Number=Sing|PronType=Dem",
        "PUNCT ",
        "PRON Case=Nom|Number=Plur|Person=1|PronType=Prs",
        "AUX Mood=Ind|Number=Plur|Person=1|Tense=Past|VerbForm=Fin",
        "VERB Tense=Past|VerbForm=Part|Voice=Pass",
        "SCONJ ",
        "PRON Case=Nom|Gender=Neut|Number=Sing|Person=3|PronType=Prs",
        "VERB Mood=Ind|Number=Sing|Person=3|Tense=Pres|VerbForm=Fin",
        "PRON Number=Sing|PronType=Neg",
    ];
    assert_eq!(found, expected);
}
