"""Parsing with Spark, to a DataFrame with a row for each sentence. See docs/python.md."""

from __future__ import annotations

import pickle
import tempfile
from collections.abc import Iterable, Iterator
from functools import lru_cache, partial
from itertools import islice
from pathlib import Path

import pyarrow as pa
from pyspark.sql import DataFrame, SparkSession, functions, types

from ._files import read
from ._native import Sentence
from ._parse import Parse
from ._parser import Parser

__all__ = ["COLUMNS", "parse_column", "parse_files"]

# Those that follow the file or the id, with their types in Spark and in Arrow.
TYPES: dict[str, tuple[types.DataType, pa.DataType]] = {
    "sentence": (types.LongType(), pa.int64()),
    "start": (types.LongType(), pa.int64()),
    "end": (types.LongType(), pa.int64()),
    "tokens": (types.ArrayType(types.StringType()), pa.list_(pa.string())),
    "tags": (types.ArrayType(types.StringType()), pa.list_(pa.string())),
    "tree": (types.StringType(), pa.string()),
    "confidence": (types.FloatType(), pa.float32()),
    "status": (types.StringType(), pa.string()),
}
COLUMNS = tuple(TYPES)
ROWS = pa.schema({name: arrow for name, (_, arrow) in TYPES.items()})
PIECES = pa.schema({"file": pa.string(), "first": pa.int64(), "piece": pa.binary()})
SENTENCES_IN_A_PIECE = 2048
# So that a lost task costs seconds.
BYTES_FOR_A_TASK = 4 << 20
# A hash shares the pieces unevenly, and with few tasks one core would finish long after the rest.
TASKS_FOR_A_CORE = 6
MOST_CORES = 1 << 16
LOCAL = "file:"

Row = dict[str, object]


def parse_files(
    spark: SparkSession, path: str, *, glob: str = "*", parser: Parser | None = None
) -> DataFrame:
    """Parse a file of raw text, or those at any depth in a folder.

    One task splits a file into sentences, since where one ends depends on what came before. That
    is quick, and the parsing is then shared among all the tasks.
    """
    reader = spark.read.format("binaryFile")
    files = reader.load(path, recursiveFileLookup=True, pathGlobFilter=glob)
    size = files.agg(functions.sum("length")).collect()[0][0] or 0
    # Spark holds a file's contents whole, so they are asked for only where Python cannot open it.
    is_local = all(url.startswith(LOCAL) for url in files.inputFiles())
    files = files.select("path") if is_local else files.select("path", "content")
    pieces = files.mapInArrow(
        partial(cut_files, pickled(parser)), "file string, first long, piece binary"
    )
    tasks = max(TASKS_FOR_A_CORE * cores(spark), size // BYTES_FOR_A_TASK)
    # Not in turn: that order comes from all a row's bytes, which a retried task may not repeat.
    return pieces.repartition(tasks, "file", "first").mapInArrow(
        partial(parse_pieces, pickled(parser)),
        schema_after(types.StructField("file", types.StringType())),
    )


def parse_column(
    frame: DataFrame,
    text_column: str,
    id_column: str,
    *,
    parser: Parser | None = None,
    tasks: int | None = None,
) -> DataFrame:
    """Parse a column of raw text. A text with no sentence gets one row, whose status is `empty`.

    The frame may be a stream. Its rows are shared among `tasks`, by default a few for each core.
    """
    for name in (text_column, id_column):
        if name not in frame.columns:
            raise ValueError(f"there is no column {name!r}, only {', '.join(frame.columns)}")
    if not isinstance(frame.schema[text_column].dataType, types.StringType | types.BinaryType):
        raise ValueError(f"the column {text_column!r} does not hold text")
    if id_column.lower() in COLUMNS:
        raise ValueError(f"the result has a column {id_column!r} of its own; rename the ids")
    texts = frame.select(*(f"`{it.replace('`', '``')}`" for it in (id_column, text_column)))
    texts = texts.toDF("id", "text")
    return (
        texts.repartition(tasks or TASKS_FOR_A_CORE * cores(frame.sparkSession))
        .mapInArrow(
            partial(parse_texts, pickled(parser)),
            schema_after(types.StructField("id", frame.schema[id_column].dataType)),
        )
        .withColumnRenamed("id", id_column)
    )


def cores(spark: SparkSession) -> int:
    """Spark Connect has no `sparkContext` to ask, but a range has a partition for each core."""
    parts = spark.range(MOST_CORES).select(functions.spark_partition_id().alias("part"))
    return int(parts.agg(functions.max("part")).collect()[0][0]) + 1


def pickled(parser: Parser | None) -> bytes:
    """Spark has a task on each core. A model that comes with the package travels as its name."""
    return pickle.dumps(parser or Parser(threads=1))


@lru_cache(maxsize=1)
def unpickled(parser: bytes) -> Parser:
    """A Python worker loads it once, for all its tasks."""
    loaded: Parser = pickle.loads(parser)
    return loaded


def schema_after(first: types.StructField) -> types.StructType:
    return types.StructType([first, *(types.StructField(it, TYPES[it][0]) for it in TYPES)])


def cut_files(parser: bytes, batches: Iterable[pa.RecordBatch]) -> Iterator[pa.RecordBatch]:
    for batch in batches:
        for at, url in enumerate(batch["path"].to_pylist()):
            with tempfile.TemporaryDirectory() as folder:
                path = Path(url.removeprefix(LOCAL))
                if "content" in batch.schema.names:
                    path = Path(folder, "text")
                    path.write_bytes(batch["content"][at].as_buffer())
                for first, piece in pieces_of(path, unpickled(parser)):
                    row = {"file": url, "first": first, "piece": pickle.dumps(piece)}
                    yield pa.RecordBatch.from_pylist([row], PIECES)


def pieces_of(
    path: Path, parser: Parser | None = None
) -> Iterator[tuple[int, list[Sentence] | str]]:
    """Each with the number of its first sentence. One that is a string says what went wrong."""
    first = 0
    piece: list[Sentence] = []
    fault = None
    try:
        for sentence in read(path, form="text", parser=parser):
            piece.append(sentence)
            if len(piece) == SENTENCES_IN_A_PIECE:
                yield first, piece
                first, piece = first + len(piece), []
    except (OSError, ValueError) as error:
        # One bad file must neither end a long job nor vanish from its result.
        fault = str(error).removeprefix(f"{path}:").strip()
    yield first, piece
    if fault:
        yield first, f"line {fault}" if fault[0].isdigit() else fault


def parse_pieces(parser: bytes, batches: Iterable[pa.RecordBatch]) -> Iterator[pa.RecordBatch]:
    for batch in batches:
        for at, first in enumerate(batch["first"].to_pylist()):
            piece = pickle.loads(batch["piece"][at].as_buffer())
            if isinstance(piece, str):
                rows: list[Row] = [{"status": f"error: {piece}"}]
            else:
                rows = [row(*it) for it in enumerate(unpickled(parser).parse_batch(piece), first)]
            yield record_batch(batch, [at] * len(rows), rows)


def parse_texts(parser: bytes, batches: Iterable[pa.RecordBatch]) -> Iterator[pa.RecordBatch]:
    for batch in batches:
        found = sentences_of(batch["text"], unpickled(parser))
        while some := list(islice(found, SENTENCES_IN_A_PIECE)):
            sentences = [it for _, _, it in some if not isinstance(it, str)]
            parses = iter(unpickled(parser).parse_batch(sentences))
            rows: list[Row] = [
                {"status": it} if isinstance(it, str) else row(number, next(parses))
                for _, number, it in some
            ]
            yield record_batch(batch, [at for at, _, _ in some], rows)


def sentences_of(texts: pa.Array, parser: Parser) -> Iterator[tuple[int, int, Sentence | str]]:
    """Each with the place of its text and its number there. A string is the text's status."""
    for at, text in enumerate(texts):
        try:
            sentences: list[Sentence] | list[str] = parser.split(text.as_py() or "") or ["empty"]
        except ValueError as error:
            sentences = [f"error: {error}"]
        for number in range(len(sentences)):
            yield at, number, sentences[number]


def row(number: int, parse: Parse) -> Row:
    offsets = parse.offsets
    return {
        "sentence": number,
        "start": offsets[0][0] if offsets else None,
        "end": offsets[-1][1] if offsets else None,
        "tokens": parse.words,
        "tags": parse.tags,
        "tree": str(parse),
        "confidence": parse.confidence,
        "status": parse.status,
    }


def record_batch(source: pa.RecordBatch, places: list[int], rows: list[Row]) -> pa.RecordBatch:
    """The rows, after what the first column of `source` has in each of those places."""
    keys = source.column(0).take(pa.array(places, pa.int64()))
    parsed = pa.RecordBatch.from_pylist(rows, ROWS)
    return pa.RecordBatch.from_arrays([keys, *parsed.columns], [source.schema.names[0], *COLUMNS])
