import json
import multiprocessing
import pickle
import sys
import threading

import adjoin
import pytest

TEXT = "Dr. Smith didn't leave. She's still here.\n\nThe café (on 5th) shut — sadly."
TAGGED = [("Kim", "NNP"), ("will", "MD"), ("leave", "VB"), ("soon", "RB"), (".", ".")]
TREE = "(TOP (S (NP (NNP Kim)) (VP (MD will) (VP (VB leave) (ADVP (RB soon)))) (. .)))"
FORMATS = ["bracket", "pretty", "json", "derived", "derivation"]
MANY = [f"The {number} dogs saw a cat in the garden." for number in range(700)]


def test_a_sentence_is_text_words_or_pairs(parser):
    words = [word for word, _ in TAGGED]
    forms = ["Kim will leave soon.", words, TAGGED, map(list, TAGGED), [TAGGED[0], *words[1:]]]
    assert [parser.parse(form).words for form in forms] == [words] * len(forms)
    assert str(parser.parse(TAGGED)) == TREE
    assert parser.parse(words).offsets is None


def test_given_tags_are_kept_and_the_rest_are_found(parser):
    assert parser.parse([("the", None), ("dog", "NNP")]).tags == ["DT", "NNP"]


@pytest.mark.parametrize("to", FORMATS)
def test_it_prints_what_the_command_prints(parser, command, to):
    expected = command("parse", "--input", "text", "--output", to, stdin=TEXT.encode())
    assert "".join(parse.render(to) for parse in parser.parse_text(TEXT)) == expected


def test_offsets_index_the_text(parser):
    parses = parser.parse_text(TEXT)
    assert len(parses) == 3
    for parse in parses:
        assert [TEXT[start:end] for start, end in parse.offsets] == parse.words


def test_bytes_are_decoded_as_a_file_is(parser, caplog):
    expected = [parse.tree for parse in parser.parse_text(TEXT)]
    for encoding in ("utf-8", "utf-16", "cp1252"):
        assert [parse.tree for parse in parser.parse_text(TEXT.encode(encoding))] == expected
    assert "Windows-1252" in caplog.text


def test_the_parts_of_a_parse(small_model):
    parse = adjoin.Parser(small_model).parse(TAGGED)
    assert (parse.status, str(parse.tree)) == ("parsed", TREE)
    assert 0 < parse.confidence <= 1
    spans = [("TOP", 0, 5), ("S", 0, 5), ("NP", 0, 1), ("VP", 1, 4), ("VP", 2, 4), ("ADVP", 3, 4)]
    assert [bracket[:3] for bracket in parse.brackets] == spans
    assert [dependency.head for dependency in parse.dependencies] == [2, 2, None, 2, 2]
    assert parse.derived_tree.words == parse.words
    assert f"{parse.supertags[1]}[will]@" in str(parse.derivation_tree)


def test_nbest_gives_other_trees():
    parse = adjoin.Parser(beam=8, nbest=3).parse("I saw the man with a telescope on the hill.")
    trees = [parse.tree, *(other.tree for other in parse.alternatives)]
    assert len(set(trees)) == len(trees) > 1
    listed = json.loads(parse.render("json"))["alternatives"]
    assert [other["tree"] for other in listed] == list(map(str, trees[1:]))


def test_an_empty_sentence_keeps_its_place(parser):
    first, empty, last = parser.parse_batch(["Yes.", "", "No."])
    assert (empty.words, empty.brackets, empty.dependencies, str(empty)) == ([], [], [], "")
    assert (first.words[0], last.words[0]) == ("Yes", "No")
    assert parser.parse_batch([]) == parser.parse_text(" \n") == []


@pytest.mark.parametrize("threads", [1, 3])
def test_a_batch_gives_what_its_sentences_give(parser, threads):
    batch = adjoin.Parser(threads=threads).parse_batch(iter(MANY))
    assert [str(parse) for parse in batch] == [str(parser.parse(one)) for one in MANY]


def test_a_batch_lets_other_threads_run(parser):
    """With no forced switches, this thread can go on before the batch ends only if it lets go."""
    finished = []
    worker = threading.Thread(target=lambda: finished.append(parser.parse_batch(MANY * 10)))
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1000)
    try:
        worker.start()
        ran_meanwhile = not finished
        worker.join()
    finally:
        sys.setswitchinterval(interval)
    assert ran_meanwhile
    assert len(finished[0]) == 10 * len(MANY)


def test_a_pickled_parser_carries_its_model_and_options(small_model, tmp_path):
    moved = tmp_path / "model.bin"
    moved.write_bytes(small_model.read_bytes())
    parser = adjoin.Parser(moved, beam=4, nbest=2)
    pickled = pickle.dumps(parser)
    moved.unlink()
    assert pickle.loads(pickled).parse(TAGGED).render("json") == parser.parse(TAGGED).render("json")
    assert pickle.loads(pickled).tags == parser.tags != adjoin.Parser().tags


def test_the_embedded_model_stays_out_of_pickles(parser):
    parse = parser.parse(TAGGED)
    copy = pickle.loads(pickle.dumps(pickle.loads(pickle.dumps(parse))))
    assert (copy.tree, copy.brackets) == (parse.tree, parse.brackets)
    assert copy.render("conllu") == parse.render("conllu")
    assert len(pickle.dumps((parser, parse))) < 10_000


@pytest.mark.parametrize("start", ["fork", "spawn"])
def test_other_processes_can_parse_after_this_one_has(start):
    parser = adjoin.Parser(threads=2)
    expected = [parse.tree for parse in parser.parse_batch(MANY)]
    with multiprocessing.get_context(start).Pool(1) as pool:
        found = pool.apply_async(parser.parse_batch, [MANY]).get(timeout=120)
    assert [parse.tree for parse in found] == expected


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda _: adjoin.Parser("missing.bin"), OSError, "missing.bin"),
        (lambda _: adjoin.Parser(b"not a model at all, but a text"), ValueError, "model"),
        (lambda _: adjoin.Parser(beam=0), ValueError, "beam"),
        (lambda parser: parser.parse(["a", ""]), ValueError, "word 1 is empty"),
        (lambda parser: parser.parse(["a", 7]), TypeError, "not 7"),
        (lambda parser: parser.parse(None), TypeError, "NoneType"),
        (lambda parser: parser.parse("\ud800"), UnicodeError, "surrogate"),
        (lambda parser: parser.parse_batch("A text."), TypeError, "parse_text"),
        (lambda parser: parser.parse_text(bytes(range(256))), ValueError, "binary"),
        (lambda parser: parser.parse("Yes.").render("xml"), ValueError, "conllu"),
        (lambda parser: parser.parse("Yes.").draw("png"), ValueError, "tikz"),
    ],
)
def test_a_mistake_is_named(parser, call, error, message):
    with pytest.raises(error, match=message):
        call(parser)


@pytest.mark.parametrize("gap", [None, float("nan")])
def test_a_batch_names_the_row_that_is_no_sentence(parser, gap):
    with pytest.raises(TypeError, match=f"sentence 1, .* not {gap}"):
        parser.parse_batch(["It rained.", gap])
