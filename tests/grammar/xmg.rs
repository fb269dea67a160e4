//! XMG's frames, type hierarchy and open labels, and what the reader says of the rest.

use std::fs;

use adjoin::{ErrorKind, Grammar};
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64;

use crate::common::{Folder, adjoin_in, assert_mentions};
use crate::readers::{accepts, assert_verdicts, fixture, readings_of};

const FILES: [&str; 5] = [
    "trees.xml",
    "lemma.xml",
    "morph.xml",
    "frames.xml",
    "more.mac",
];

fn original(name: &str) -> String {
    fs::read_to_string(fixture("xmg-frames").join(name)).unwrap()
}

/// The grammar with frames, with some text of one file replaced.
fn edited(file: &str, old: &str, new: &str) -> Folder {
    let folder = Folder::new();
    FILES
        .iter()
        .for_each(|name| drop(folder.file(name, original(name))));
    assert!(original(file).contains(old), "{old}");
    folder.file(file, original(file).replacen(old, new, 1));
    folder
}

#[test]
fn frames_meet_through_the_interface_under_the_hierarchy() {
    let sentences = [
        "Ada eats rice",
        "fish eats fish",
        "Ada sees Ada",
        "*Ada eats Ada",
        "*rice sees Ada",
    ];
    assert_verdicts(&fixture("xmg-frames"), &sentences);
    assert_eq!(Grammar::check(fixture("xmg-frames")).unwrap(), []);
}

#[test]
fn each_frame_of_a_lemma_is_a_reading() {
    let grammar = Grammar::load(fixture("xmg-frames")).unwrap();
    let forest = grammar.parse(&["fish", "sees", "fish"]).unwrap();
    assert_eq!(forest.count().unwrap().to_u64(), Some(1));
    let readings = readings_of(&grammar, "fish sees fish");
    let types = readings
        .iter()
        .map(|it| ["agent", "theme"].map(|role| it.frame()[0].get(role).unwrap().types.concat()));
    assert_eq!(
        Vec::from_iter(types),
        [["animate", "animate"], ["animate", "food"]]
    );
    assert_eq!(readings[0].relations(), ["near([1], [2])"]);
    assert_eq!(
        readings[0].semantics(),
        ["[3]: see([1], [2])", "ge([4], [3])"]
    );
}

#[test]
fn what_is_not_read_is_named_with_its_line() {
    for (file, old, new, said) in [
        (
            "trees.xml",
            "<family>noun",
            "<pg/><family>noun",
            "trees.xml:4: warning: <pg> within <entry> is not read",
        ),
        (
            "trees.xml",
            "type=\"anchor\"",
            "type=\"anchor\" color=\"red\"",
            "trees.xml:7: warning: the attribute color of <node>",
        ),
        (
            "morph.xml",
            "cat=\"n\"/>",
            "cat=\"n\"><fs/><fs/></lemmaref>",
            "morph.xml:2: warning: <lemmaref> holds one such",
        ),
        (
            "lemma.xml",
            "name=\"Rice\"",
            "name=\"Rize\"",
            "lemma.xml:9: warning: no frame is called Rize",
        ),
        (
            "more.mac",
            "<type_constraints>",
            "<type_constraints><or/>",
            "more.mac:11: warning: this <or> is not read",
        ),
    ] {
        adjoin_in(
            &edited(file, old, new),
            &["grammar", "parse", "-g", "trees.xml"],
            "",
        )
        .said(0, &[said]);
    }
    let unlisted = adjoin_in(
        &edited("frames.xml", "food", "fod"),
        &["grammar", "check", "-g", "."],
        "",
    );
    assert_mentions(
        &unlisted.done(),
        &["frames.xml:16: warning: the hierarchy lacks the type fod"],
    );
}

#[test]
fn files_with_other_names_are_found_with_a_notice_or_named() {
    let folder = Folder::new();
    for name in FILES {
        folder.file(&format!("my-{name}"), original(name));
        folder.file(&format!("far/{name}"), original(name));
    }
    let input = "Ada eats rice\n*Ada eats Ada\n";
    adjoin_in(&folder, &["grammar", "test", "-g", "."], input)
        .said(0, &["my-lemma.xml; --lemmas", "my-morph.xml; --morphs"]);
    folder.file("alone/trees.xml", original("trees.xml"));
    let args = "grammar test -g alone --lemmas far/lemma.xml --morphs far/morph.xml --frames far/frames.xml --types far/more.mac";
    adjoin_in(&folder, &Vec::from_iter(args.split(' ')), input).done();
    adjoin_in(&folder, &["grammar", "check", "-g", "far/frames.xml"], "")
        .said(1, &["this is a file of frames"]);
}

fn node(kind: &str, feature: &str, value: &str, children: &str) -> String {
    format!(
        "<node type='{kind}'><narg><fs><f name='{feature}'>{value}</f></fs></narg>{children}</node>"
    )
}

#[test]
fn a_lemma_chooses_the_word_of_a_variable_leaf() {
    let leaves = node("anchor", "cat", "<sym value='v'/>", "")
        + &node("lex", "cat", "<sym varname='@P'/>", "");
    let lemma = |verb: &str, particle: &str| {
        format!(
            "<lemma name='{verb}' cat='v'><anchor tree_id='family[@name=f]'><filter><fs>\
                 <f name='prt'><sym value='{particle}'/></f></fs></filter></anchor></lemma>"
        )
    };
    let folder = Folder::new();
    folder.file(
        "lemma.xml",
        format!(
            "<mcgrammar><lemmas>{}{}</lemmas></mcgrammar>",
            lemma("give", "up"),
            lemma("go", "on")
        ),
    );
    folder.file(
        "t.xml",
        format!(
            "<grammar><entry name='t'><family>f</family><tree>{}</tree>\
         <interface><fs><f name='prt'><sym varname='@P'/></f></fs></interface></entry></grammar>",
            node("std", "cat", "<sym value='s'/>", &leaves)
        ),
    );
    assert_verdicts(folder.0.path(), &["give up", "go on", "*give on", "*go"]);
}

#[test]
fn a_variable_is_one_label_wherever_it_stands() {
    let choice = "<vAlt coref='@C'><sym value='a'/><sym value='b'/></vAlt>";
    let leaves =
        node("subst", "cat", choice, "") + &node("subst", "cat", "<sym varname='@C'/>", "");
    let word = |label: &str| {
        let atom = format!("<sym value='{label}'/>");
        node("std", "cat", &atom, &node("lex", "cat", &atom, ""))
    };
    let grammar = |trees: &[String]| {
        let entries = trees
            .iter()
            .zip(0..)
            .map(|(tree, n)| format!("<entry name='t{n}'><tree>{tree}</tree></entry>"));
        format!("<grammar>{}</grammar>", String::from_iter(entries)).parse::<Grammar>()
    };
    let pair = grammar(&[
        node("std", "cat", "<sym value='s'/>", &leaves),
        word("a"),
        word("b"),
    ])
    .unwrap();
    assert!(accepts(&pair, "a a") && accepts(&pair, "b b") && !accepts(&pair, "a b"));
    let many = node("subst", "cat", &choice.replace(" coref='@C'", ""), "").repeat(40);
    let error = grammar(&[node("std", "cat", "<sym value='s'/>", &many)]).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Limit);
}

#[test]
fn a_grammar_with_lines_lost_or_doubled_is_refused_or_works() {
    let mut rng = Pcg64::seed_from_u64(0);
    let (folder, mut loaded) = (edited("more.mac", "", ""), 0);
    for file in FILES.into_iter().cycle().take(200) {
        let text = original(file);
        let mut lines = Vec::from_iter(text.lines());
        let [at, from] = [(); 2].map(|()| rng.random_range(0..lines.len()));
        lines[at] = if rng.random_bool(0.5) {
            lines[from]
        } else {
            ""
        };
        folder.file(file, lines.join("\n"));
        if let Ok(grammar) = Grammar::load(folder.path("trees.xml")) {
            loaded += 1;
            let converted: Grammar = grammar.to_string().parse().unwrap();
            assert_eq!(
                accepts(&converted, "fish eats rice"),
                accepts(&grammar, "fish eats rice")
            );
            grammar
                .parse(&["fish", "eats", "rice"])
                .unwrap()
                .to_html(2)
                .unwrap();
            grammar.lookup("fish").unwrap();
        }
        folder.file(file, text);
    }
    assert!(loaded > 40, "{loaded}");
}
