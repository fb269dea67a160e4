import pickle

import adjoin
import pytest

FILES = {
    "a.csv": 'id;text\r\nr1;"Kim left. Lee saw\r\na cat."\r\n',
    "b.jsonl": '{"id": 7, "text": "Kim will leave."}\n',
    "c.md": "# Kim\n\nLee *saw* a cat.\n",
    "d.html": "<p>Kim &amp; Lee<script>no()</script>",
    "e.pos": "=====\n[ Kim/NNP ]\nsaw/VBD ./.\n",
    "f.tsv": "Kim\tNNP\nsaw\tVBD\n",
}


@pytest.fixture
def folder(tmp_path):
    for name, text in FILES.items():
        (tmp_path / name).write_bytes(text.encode())
    return tmp_path


def test_every_form_gives_what_the_command_prints(folder, small_model, command):
    parses = list(adjoin.Parser(small_model).parse_files(folder))
    assert len(parses) == 8
    printed = command("parse", "--model", small_model, "--output", "json", folder)
    assert "".join(parse.render("json") for parse in parses) == printed


def test_a_sentence_and_its_parse_know_where_they_came_from(folder, small_model):
    path = folder / "a.csv"
    sentence = list(adjoin.read(path))[1]
    parse = pickle.loads(pickle.dumps(adjoin.Parser(small_model).parse(sentence)))
    for each in (sentence, parse):
        assert (each.file, each.line, each.record, each.id) == (str(path), 2, 1, "r1")
    assert sentence.offsets[2] == (18, 19)
    assert list(adjoin.read([path], exact_offsets=True))[1].offsets[2] == (19, 20)
    assert next(adjoin.read(folder / "f.tsv")).tags == ["NNP", "VBD"]
    assert adjoin.split("Go.")[0].file is None


def test_a_bad_record_is_raised_or_skipped(tmp_path, small_model, caplog):
    path = tmp_path / "a.jsonl"
    path.write_text('{"body": "Kim left."}\n{\n{"body": "Lee left."}\n')
    parser = adjoin.Parser(small_model)
    with pytest.raises(ValueError, match=r"a\.jsonl:2: "):
        list(parser.parse_files(path, text_field="body"))
    parses = parser.parse_files(path, text_field="body", skip_bad=True)
    assert [parse.words[0] for parse in parses] == ["Kim", "Lee"]
    assert "a.jsonl:2: " in caplog.text
    with pytest.raises(ValueError, match="the fields are `body`"):
        list(adjoin.read(path))
    with pytest.raises(ValueError, match="no form is called"):
        adjoin.read(path, form="pdf")
    with pytest.raises(OSError, match="missing"):
        adjoin.read(tmp_path / "missing")


def test_a_treebank_is_read_in_any_format(tmp_path):
    path = tmp_path / "a.export"
    path.write_text("#BOS 1\nBells NNS -- SB 500\nrang VBD -- HD 500\n#500 S -- -- 0\n#EOS 1\n")
    assert list(map(str, adjoin.read_treebank(path))) == ["(TOP (S (NNS Bells) (VBD rang)))"]
    path.write_text("# no tree\n")
    with pytest.raises(ValueError, match="no tree"):
        adjoin.read_treebank(path)
