//! What the fuzz targets do with whatever a reader has accepted.

use std::fs;
use std::sync::LazyLock;

use adjoin::{
    Automaton, ChartOptions, Engine, Format, GenerateOptions, Grammar, GrammarTrainer, GrammarTraining, Parser, Sentence, Trace, Trainer, Tree,
    Treebank,
};
use tempfile::TempDir;

/// A few small trees.
pub static TREEBANK: LazyLock<Treebank> =
    LazyLock::new(|| include_str!("../../tests/input/tiny.mrg").parse().unwrap());

static PARSER: LazyLock<Parser> = LazyLock::new(|| Trainer::default().train(&TREEBANK).unwrap());

/// Sentences that the seed grammars accept.
const SENTENCES: [&str; 6] = [
    "",
    "a b c d",
    "a a a",
    "a d b e c",
    "Kim often sleeps",
    "fish eats rice",
];

/// Reads sentences in each form of `--input`, and parses the first.
pub fn read_and_parse(bytes: &[u8], forms: &[&str]) {
    for form in forms {
        let sentences = adjoin::fuzzing::read_sentences(bytes, form).unwrap_or_default();
        let mut tokens = sentences.iter().flat_map(Sentence::tokens);
        assert!(tokens.all(|token| !token.word.is_empty()));
        if let Some(sentence) = sentences.iter().find(|it| (1..12).contains(&it.len())) {
            let tree: Tree = parse(&PARSER, sentence).parse().unwrap();
            assert_eq!(tree.root().words().count(), sentence.len());
        }
    }
}

/// Reads a file as a study would: its body alone, and with a field of its records.
pub fn read_file(bytes: &[u8]) {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, bytes).unwrap();
    let mut options = adjoin::InputOptions::default();
    options.body_only = true;
    options.keep_fields = vec!["id".to_owned()];
    for sentence in adjoin::Sentences::read([&file], &options)
        .unwrap()
        .flatten()
        .take(10_000)
    {
        assert!(sentence.tokens().all(|token| !token.word.is_empty()));
    }
}

/// Reads an archive whose parts are the pieces of `bytes` between NULs. Changing the bytes of a real
/// one would only spoil its checksums.
pub fn read_zipped(bytes: &[u8], names: &[&str]) {
    let mut zip = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    for (name, part) in names.iter().zip(bytes.split(|&byte| byte == 0)) {
        zip.start_file(*name, zip::write::SimpleFileOptions::default())
            .unwrap();
        std::io::Write::write_all(&mut zip, part).unwrap();
    }
    read_file(&zip.finish().unwrap().into_inner());
}

/// Reads a treebank, whose trees must print the same once they have been read back.
pub fn read_trees(bytes: &[u8]) -> Treebank {
    let treebank = adjoin::fuzzing::read_treebank(bytes);
    for printed in treebank.trees().iter().map(Tree::to_string) {
        assert_eq!(printed.parse::<Tree>().unwrap().to_string(), printed);
    }
    treebank
}

/// Parses a sentence and prints it in every form. Gives the brackets.
pub fn parse(parser: &Parser, sentence: &Sentence) -> String {
    let parse = parser.parse(sentence);
    for format in [
        Format::Json,
        Format::Conllu,
        Format::Derived,
        Format::Pretty,
    ] {
        parse.render(format);
    }
    parse.render(Format::Bracket)
}

/// Small limits, and the engine and strategy that a number picks.
pub fn chart_options(choice: usize) -> ChartOptions {
    let engines = [
        Engine::Earley,
        Engine::LeftCorner,
        Engine::Lr,
        Engine::Lia,
        Engine::PlainLeftCorner,
    ];
    let strategies = [
        "u/earley/earley",
        "r/top-down/bottom-up",
        "l/bottom-up/top-down",
    ];
    let mut options = ChartOptions::default();
    options.engine = engines[choice % engines.len()];
    options.strategy = strategies[choice % strategies.len()].parse().unwrap();
    (options.max_chart, options.max_table) = (20_000, 20_000);
    options
}

/// Prints a written grammar and parses with it.
pub fn use_grammar(grammar: &Grammar, choice: usize) {
    let _ = grammar.to_string().parse::<Grammar>();
    let options = chart_options(choice);
    for sentence in SENTENCES {
        let tokens = Vec::from_iter(sentence.split_whitespace());
        if let Ok(forest) = grammar.parse_with(&tokens, &options) {
            let _ = (forest.count(), forest.rejection(), forest.weight());
            for derivation in forest.derivations().take(2).flatten() {
                derivation.to_conllu();
            }
            let _ = forest.to_html(1);
        }
    }
    let _ = grammar.trace(&["a", "b"], Trace::Items, &options);
    if let Ok(guide) = "(S (DT a) (NN b))".parse() {
        let _ = grammar.parse_guided(&["a", "b"], &guide, &options);
    }
    generate_and_train(grammar, options);
}

/// Trains a grammar on a few of its own sentences and their derivations.
fn generate_and_train(grammar: &Grammar, chart: ChartOptions) {
    let mut wanted = GenerateOptions::default();
    (wanted.max_length, wanted.max_chart) = (4, chart.max_chart);
    let _ = grammar.sample(0, &wanted).map(|mut it| it.next());
    let mut options = GrammarTraining::default();
    (options.chart, options.rounds) = (chart, 2);
    options.attachments = grammar.tree_count() % 2 == 0;
    let mut trainer = GrammarTrainer::new(grammar, &options).expect("the options are valid");
    let sentences = grammar.generate(&wanted).into_iter().flatten();
    for sentence in sentences.take(3).flatten() {
        let _ = trainer.add_sentence(&sentence);
        if let Ok(forest) = grammar.parse_with(&sentence, &options.chart)
            && let Some(Ok(first)) = forest.derivations().next()
        {
            let _ = trainer.add_derivation(first.derivation_tree());
        }
    }
    let _ = trainer.train(|_| {});
}

/// Prints an automaton and runs it.
pub fn use_automaton(automaton: &Automaton) {
    let _ = automaton.to_string();
    for sentence in SENTENCES {
        let tokens = Vec::from_iter(sentence.split_whitespace());
        let _ = automaton.recognise(&tokens, &chart_options(0));
    }
}

/// Makes a folder of the files that follow lines such as `==> grammar/a.trees <==`, which is how
/// `tail -n +1` prints several. No name leads out of the folder.
pub fn unpack_folder(bytes: &[u8]) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    for file in String::from_utf8_lossy(bytes).split("==> ").take(20) {
        let is_plain = |part: &str| part.starts_with(|first: char| first.is_ascii_alphabetic());
        if let Some((name, text)) = file.split_once(" <==\n")
            && name.split(['/', '\\', ':']).all(is_plain)
        {
            let path = folder.path().join(name);
            let _ = fs::create_dir_all(path.parent().unwrap()).and_then(|()| fs::write(path, text));
        }
    }
    folder
}
