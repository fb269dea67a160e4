#!/usr/bin/env python3
"""Parse a folder of text files to Parquet with Spark, a row for each sentence.

  scripts/spark_parse.py --local 4 texts trees.parquet
  spark-submit --master yarn scripts/spark_parse.py hdfs:///texts hdfs:///trees

docs/spark.md describes the columns.
"""

import argparse
import os
import sys
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

import adjoin
import pyarrow as pa
from pyspark import Accumulator, Broadcast
from pyspark.sql import SparkSession
from pyspark.sql.pandas.types import from_arrow_schema

SCHEMA = pa.schema(
    {
        "file": pa.string(),
        "sentence": pa.int64(),
        "start": pa.int64(),
        "end": pa.int64(),
        "tokens": pa.list_(pa.string()),
        "tags": pa.list_(pa.string()),
        "tree": pa.string(),
        "confidence": pa.float32(),
        "status": pa.string(),
    }
)
ROWS_IN_A_BATCH = 2048


@dataclass
class Job:
    """What a task does. A Python worker unpickles a broadcast once, for all its tasks."""

    parser: "Broadcast[adjoin.Parser]"
    sentences: "Accumulator[int]"
    unreadable: "Accumulator[int]"

    def run(self, batches: Iterable[pa.RecordBatch]) -> Iterator[pa.RecordBatch]:
        for batch in batches:
            for file, content in zip(batch["path"], batch["content"], strict=True):
                yield from self.parse_file(file.as_py(), content.as_py())

    def parse_file(self, file: str, content: bytes) -> Iterator[pa.RecordBatch]:
        try:
            sentences = adjoin.split(content)
        except ValueError as error:
            # One bad file must neither end a long job nor vanish from its result.
            self.unreadable.add(1)
            yield pa.RecordBatch.from_pylist([{"file": file, "status": f"error: {error}"}], SCHEMA)
            return
        for first in range(0, len(sentences), ROWS_IN_A_BATCH):
            parses = self.parser.value.parse_batch(sentences[first : first + ROWS_IN_A_BATCH])
            rows = [row(file, number, parse) for number, parse in enumerate(parses, first)]
            yield pa.RecordBatch.from_pylist(rows, SCHEMA)
        self.sentences.add(len(sentences))


def row(file: str, number: int, parse: adjoin.Parse) -> dict[str, object]:
    offsets = parse.offsets
    return {
        "file": file,
        "sentence": number,
        "start": offsets[0][0] if offsets else None,
        "end": offsets[-1][1] if offsets else None,
        "tokens": parse.words,
        "tags": parse.tags,
        "tree": str(parse),
        "confidence": parse.confidence,
        "status": parse.status,
    }


def arguments() -> argparse.Namespace:
    cli = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    add = cli.add_argument
    add("texts", help="a folder of raw text, with any folders below it")
    add("parquet", help="the folder to write")
    add("--glob", default="*", help="only the files whose names match, such as '*.txt'")
    add("--model", type=Path, help="a model file on the driver (default: the embedded model)")
    add("--beam", type=int, help="default: the model's")
    add("--overwrite", action="store_true", help="replace the Parquet folder if it is there")
    add("--local", type=int, metavar="CORES", help="run here, listening on loopback alone")
    return cli.parse_args()


def session(local_cores: int | None) -> SparkSession:
    builder = SparkSession.builder.appName("adjoin")
    # A row is a whole file, so a batch of the usual 10,000 rows could be huge.
    builder.config("spark.sql.execution.arrow.maxRecordsPerBatch", 16)
    if local_cores:
        os.environ["SPARK_LOCAL_IP"] = "127.0.0.1"
        os.environ.setdefault("PYSPARK_PYTHON", sys.executable)
        builder.master(f"local[{local_cores}]").config("spark.ui.enabled", False)
        builder.config("spark.driver.host", "127.0.0.1")
    return builder.getOrCreate()


def main() -> int:
    args = arguments()
    try:
        # Spark runs a task on each core already.
        parser = adjoin.Parser(args.model, beam=args.beam, threads=1)
    except (OSError, ValueError) as error:
        raise SystemExit(f"spark_parse: {error}") from None
    with session(args.local) as spark:
        context = spark.sparkContext
        job = Job(context.broadcast(parser), context.accumulator(0), context.accumulator(0))
        reader = spark.read.format("binaryFile")
        files = reader.load(args.texts, recursiveFileLookup=True, pathGlobFilter=args.glob)
        rows = files.select("path", "content").mapInArrow(job.run, from_arrow_schema(SCHEMA))
        rows.write.parquet(args.parquet, mode="overwrite" if args.overwrite else "error")
    print(f"{job.sentences.value} sentences, {job.unreadable.value} files unread", file=sys.stderr)
    return 1 if job.unreadable.value else 0


if __name__ == "__main__":
    sys.exit(main())
