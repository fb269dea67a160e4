#!/usr/bin/env python3
"""Parse text files, or a column of Parquet, to Parquet with Spark: a row for each sentence.

  scripts/spark_parse.py --local 4 texts trees.parquet
  spark-submit --master yarn scripts/spark_parse.py hdfs:///texts hdfs:///trees

docs/python.md describes the columns.
"""

import argparse
import os
import re
import sys
from pathlib import Path
from urllib.parse import unquote, urlparse

import adjoin
from adjoin.spark import COLUMNS, parse_column, parse_files
from pyspark.errors import AnalysisException
from pyspark.sql import DataFrame, SparkSession, functions

PART = r"part-[\w.-]+\.parquet"
# What Spark writes beside the parts, and leaves behind when it is killed.
WRITTEN_BY_SPARK = re.compile(rf"\.?({PART}|_SUCCESS)(\.crc)?|_temporary")


def arguments() -> argparse.Namespace:
    cli = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    add = cli.add_argument
    add("texts", help="a file or folder of raw text; with --text-column, Parquet")
    add("parquet", help="the folder to write")
    add("--glob", default="*", help="only the files whose names match, such as '*.txt'")
    add("--text-column", metavar="NAME", help="read Parquet, and parse this column")
    add("--id-column", metavar="NAME", default="id", help="the column to keep (default: id)")
    add("--model", help="a model file on the driver, or english-large (default: english)")
    add("--beam", type=int, help="default: the model's")
    add("--overwrite", action="store_true", help="replace the output of an earlier run")
    add("--local", type=int, metavar="CORES", help="run here, listening on loopback alone")
    return cli.parse_args()


def session(local_cores: int | None) -> SparkSession:
    builder = SparkSession.builder.appName("adjoin")
    if local_cores:
        os.environ["SPARK_LOCAL_IP"] = "127.0.0.1"
        os.environ.setdefault("PYSPARK_PYTHON", sys.executable)
        builder.master(f"local[{local_cores}]").config("spark.ui.enabled", False)
        builder.config("spark.driver.host", "127.0.0.1")
    return builder.getOrCreate()


def files_below(spark: SparkSession, path: str) -> set[str]:
    # Spark logs a stack trace for a missing path, and not for a pattern that matches nothing.
    pattern = re.sub(r"(\w)/*$", r"[\1]", path) if urlparse(path).path.strip("/") else path
    try:
        files = spark.read.format("binaryFile").load(pattern, recursiveFileLookup=True)
    except AnalysisException as error:
        if "PATH_NOT_FOUND" in str(error):
            return set()
        raise
    return set(files.inputFiles())


def on_this_machine(path: str) -> Path | None:
    url = urlparse(path)
    return Path(unquote(url.path)) if url.scheme == "file" else None if url.scheme else Path(path)


def check_overwrite(spark: SparkSession, texts: str, parquet: str) -> None:
    """Spark would delete whatever is there."""
    present = files_below(spark, parquet)
    source, folder = on_this_machine(texts), on_this_machine(parquet)
    if present & files_below(spark, texts) or (
        source and folder and source.resolve().is_relative_to(folder.resolve())
    ):
        raise ValueError(f"{parquet} holds the input, or lies within it; write to another folder")
    names = {url.rpartition("/")[2] for url in present}
    # Spark does not list hidden files and empty ones.
    if folder and folder.exists():
        names |= {it.name for it in folder.iterdir()} if folder.is_dir() else {""}
    is_ours = all(map(WRITTEN_BY_SPARK.fullmatch, names))
    if is_ours and present:
        is_ours = tuple(spark.read.parquet(parquet, mergeSchema=True).columns[1:]) == COLUMNS
    if not is_ours:
        raise ValueError(f"{parquet} is not the output of this script, and so is not overwritten")


def parsed(spark: SparkSession, args: argparse.Namespace, parser: adjoin.Parser) -> DataFrame:
    if args.text_column:
        texts = spark.read.parquet(args.texts, pathGlobFilter=args.glob)
        return parse_column(texts, args.text_column, args.id_column, parser=parser)
    # A row may be a whole file, so a batch of the usual 10,000 rows could be huge.
    spark.conf.set("spark.sql.execution.arrow.maxRecordsPerBatch", 16)
    return parse_files(spark, args.texts, glob=args.glob, parser=parser)


def run(args: argparse.Namespace) -> int:
    # Spark runs a task on each core already.
    parser = adjoin.Parser(args.model, beam=args.beam, threads=1)
    with session(args.local) as spark:
        if args.overwrite:
            check_overwrite(spark, args.texts, args.parquet)
        rows = parsed(spark, args, parser)
        rows.write.parquet(args.parquet, mode="overwrite" if args.overwrite else "error")
        # Counted from what was written, since a task that is retried would count twice.
        written = spark.read.schema(rows.schema).parquet(args.parquet)
        faults = functions.count_if(functions.col("status").startswith("error"))
        sentences, unread = written.agg(functions.count("sentence"), faults).collect()[0]
    kind = "texts" if args.text_column else "files"
    print(f"{sentences} sentences, {unread} {kind} unread", file=sys.stderr)
    return 1 if unread else 0


def main() -> int:
    try:
        return run(arguments())
    except (OSError, ValueError, AnalysisException) as error:
        raise SystemExit(f"spark_parse: {error}") from None


if __name__ == "__main__":
    sys.exit(main())
