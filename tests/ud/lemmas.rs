use adjoin::Sentence;

/// Each item is `word/TAG/lemma`.
#[track_caller]
fn assert_lemmas(items: &str) {
    let items = items
        .split_whitespace()
        .map(|it| Vec::from_iter(it.split('/')));
    let items = Vec::from_iter(items);
    let sentence = Sentence::from_tagged(items.iter().map(|it| (it[0], it[1])));
    assert_eq!(
        sentence.lemmas(),
        Vec::from_iter(items.iter().map(|it| it[2]))
    );
}

#[test]
fn inflections_are_undone() {
    assert_lemmas(
        "Dogs/NNS/dog cities/NNS/city boxes/NNS/box mice/NNS/mouse analyses/NNS/analysis \
         movies/NNS/movie hoped/VBD/hope hopped/VBD/hop lying/VBG/lie taught/VBN/teach \
         tries/VBZ/try bigger/JJR/big happiest/JJS/happy co-wrote/VBD/co-write",
    );
}

#[test]
fn the_tag_decides_between_lemmas() {
    assert_lemmas(
        "saw/VBD/see saw/NN/saw leaves/NNS/leaf leaves/VBZ/leave better/JJR/good \
         better/RBR/well her/PRP/she her/PRP$/her Bush/NNP/Bush Bush/NN/bush",
    );
}

#[test]
fn unknown_words_go_as_known_ones_that_end_alike() {
    assert_lemmas("blorfs/NNS/blorf zorbified/VBD/zorbify glimbizing/VBG/glimbize");
}

#[test]
fn clitics_names_and_numbers_have_the_lemmas_of_ud() {
    assert_lemmas(
        "me/PRP/I wo/MD/will n’t/RB/not 's/VBZ/be nice/JJ/nice 's/VBZ/have been/VBN/be \
         States/NNPS/State CDs/NNS/CD french/JJ/French 1,200/CD/1200 clothes/NNS/clothes",
    );
}

#[test]
fn a_word_with_no_penn_tag_is_its_own_lemma() {
    assert_lemmas("Hunde/N/Hunde s/NNS/s İ/NNPS/İ");
    assert_eq!(Sentence::from_words(["Dogs"]).lemmas(), ["Dogs"]);
}

#[cfg(feature = "input")]
#[test]
fn the_lemmas_of_the_input_are_kept() {
    for rows in [
        "1\tDogs\tdoggy\tNOUN\tNNS\t_\t_\t_\t_\t_\n2\tran\t_\tVERB\tVBD\t_\t_\t_\t_\t_\n\
         3\t.\t.\tPUNCT\t.\t_\t_\t_\t_\t_\n",
        "Dogs\tNNS\tdoggy\nran\tVBD\t<unknown>\n.\t.\t.\n",
        "Dogs\tdogs\tdoggy\tNNS\nran\tran\trun\tVBD\n.\t.\t.\t.\n",
    ] {
        let folder = crate::common::Folder::new();
        let options = adjoin::InputOptions::default();
        let read = adjoin::Sentences::read([folder.file("rows", rows)], &options);
        let sentence = read.unwrap().next().unwrap().unwrap();
        assert_eq!(sentence.lemmas(), ["doggy", "run", "."], "{rows}");
    }
}
