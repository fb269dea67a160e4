"""Run by the interpreter that has the package. Prints a warm Spark job's sentences and seconds."""

import json
import sys
import time

import adjoin
from adjoin.spark import parse_files
from pyspark.sql import SparkSession


def main() -> None:
    master, texts, parquet = sys.argv[1:]
    builder = SparkSession.builder.master(master).config("spark.driver.host", "127.0.0.1")
    builder.config("spark.ui.enabled", False).config("spark.ui.showConsoleProgress", False)
    builder.config("spark.log.level", "ERROR")
    builder.config("spark.scheduler.minRegisteredResourcesRatio", 1)
    with builder.getOrCreate() as spark:
        parser = adjoin.Parser(threads=1)
        # The first job starts the executors and their Python workers.
        for glob in ("[01].txt", "*"):
            start = time.perf_counter()
            parse_files(spark, texts, glob=glob, parser=parser).write.parquet(parquet, "overwrite")
            seconds = time.perf_counter() - start
        print(json.dumps([spark.read.parquet(parquet).count(), seconds]))


if __name__ == "__main__":
    main()
