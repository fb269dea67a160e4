//! Any tree gives one dependency tree.

use adjoin::{Tree, UniversalWord};
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64;

const LABELS: &str = "S S S-1 S-TPC-2 SQ SINV SBAR SBAR-NOM SBARQ VP VP VP NP NP NP NP-SBJ NP-PRD-1 \
    NP-TMP NML PP PP ADJP ADVP QP WHNP-1 WHNP-2 WHADVP PRN PRT FRAG UCP CONJP INTJ";
const WORDS: &str = "DT/the NN/dog NNS/days NNP/Ada NNP/May NNP/Dr. CD/5 CD/million $/$ PRP/it \
    EX/there WP/what WRB/where WDT/which VBZ/is VBD/told VBN/seen VBG/going VB/want MD/can TO/to \
    IN/of IN/as IN/at IN/because RB/well RB/not JJ/such CC/and CC/or POS/'s RP/out UH/oh ,/, :/: \
    HYPH/- ``/\" ''/\" -LRB-/[ -RRB-/] ./. SYM// -NONE-/*T*-1 -NONE-/*T*-2 -NONE-/*ICH*-1 \
    -NONE-/*EXP*-2 -NONE-/0";

fn random_tree(random: &mut Pcg64, depth: usize, choices: &[Vec<&str>; 2]) -> String {
    if depth == 0 || depth < 4 && random.random_bool(0.55) {
        let (tag, word) = choices[1].choose(random).unwrap().split_once('/').unwrap();
        return format!("({tag} {word})");
    }
    let label = choices[0].choose(random).unwrap();
    let children = (0..random.random_range(1..6)).map(|_| random_tree(random, depth - 1, choices));
    format!("({label} {})", String::from_iter(children))
}

#[track_caller]
fn assert_one_tree(words: &[UniversalWord], source: &str) {
    let roots = words.iter().filter(|word| word.head.is_none()).count();
    assert_eq!(roots, words.len().min(1), "{source}");
    for (at, word) in words.iter().enumerate() {
        assert_eq!(word.head.is_none(), word.relation == "root", "{source}");
        let above = std::iter::successors(Some(at), |&at| words[at].head);
        assert!(
            above.take(words.len() + 1).count() <= words.len(),
            "{source}"
        );
    }
}

#[test]
fn random_trees_are_converted() {
    let mut random = Pcg64::seed_from_u64(24);
    let choices = [LABELS, WORDS].map(|it| Vec::from_iter(it.split_whitespace()));
    for _ in 0..4_000 {
        let source = random_tree(&mut random, 4, &choices);
        let tree: Tree = source.parse().unwrap();
        let words = tree.universal_dependencies().unwrap();
        assert_eq!(words.len(), tree.sentence().len());
        assert_one_tree(&words, &source);
    }
}

#[test]
fn deep_and_wide_trees_need_no_stack() {
    const SIZE: usize = 4_000;
    let deep = "(SBAR (WHNP (WP who)) (S (VBD saw) ".repeat(SIZE) + &"))".repeat(SIZE);
    let wide = format!("(NP {})", "(NN dog) (CC and) (`` \") ".repeat(SIZE));
    let convert = move || {
        for (source, length) in [(deep, 2 * SIZE), (wide, 3 * SIZE)] {
            let words = source
                .parse::<Tree>()
                .unwrap()
                .universal_dependencies()
                .unwrap();
            assert_eq!(words.len(), length);
            assert_eq!(words.iter().filter(|it| it.head.is_none()).count(), 1);
        }
    };
    let thread = std::thread::Builder::new().stack_size(256 << 10);
    thread.spawn(convert).unwrap().join().unwrap();
}

#[test]
fn other_styles_and_languages_are_refused() {
    for (source, named) in [
        ("(IP-MAT (NP-SBJ (PRO-N hann)) (VBDI kom))", "`PRO-N`"),
        ("(IP (DP (NN dog)) (IP (VBD left)))", "`IP`"),
        (
            "(NP (DT los) (IN hacia) (DT unas) (PRP ellos) (IN desde) (DT aquel) (IN contra) (DT cada))",
            "function words",
        ),
    ] {
        let error = source
            .parse::<Tree>()
            .unwrap()
            .universal_dependencies()
            .unwrap_err();
        assert!(error.to_string().contains(named), "{error}");
    }
}
