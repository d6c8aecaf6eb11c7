#!/usr/bin/env python3
"""Counts the triangles of an edge list on Spark, with wedge-filter as mappers and reducers.

Run it with python3, or with spark-submit on a cluster. It prints a key, a tab and a value on each
line: `job` as each one starts, and then the counts.
"""

from __future__ import annotations

import argparse
import contextlib
import importlib.metadata
import importlib.util
import math
import os
import re
import select
import shutil
import signal
import subprocess
import sys
import tempfile
import threading
from collections import Counter
from pathlib import Path
from typing import Any

# What a reducer of the partitioned plan takes for each arc, to build and count.
BYTES_PER_ARC = 20
MOST_COLOURS = 1024
# Input bytes to a partition of a shuffle.
PARTITION_BYTES = 64 << 20
JAVA_FOR_SPARK_4 = 17


def tell(key: str, value: object) -> None:
    print(f"{key}\t{value}", flush=True)


def parse_totals(lines: list[str]) -> Counter[str]:
    totals: Counter[str] = Counter()
    for line in lines:
        key, value = line.split("\t")
        totals[key] += int(value)
    return totals


def choose_colours(arcs: int, memory: int) -> int:
    """A task has about 6/C² of the arcs. Two colours would leave one with them all."""
    shares = arcs * BYTES_PER_ARC / memory
    return 1 if shares <= 1 else min(max(3, math.ceil(math.sqrt(6 * shares))), MOST_COLOURS)


class Streaming:
    """Hadoop Streaming's steps on frames of lines. No line passes through Python."""

    def __init__(self, spark: Any, program: Path) -> None:
        self.spark = spark
        self.java = spark.sparkContext._jvm
        self.is_local = spark.sparkContext._jsc.isLocal()
        self.program = self.ship(program)
        self.partitions = 2 * spark.sparkContext.defaultParallelism

    def ship(self, path: Path) -> str:
        """The name by which the filters find one of the driver's files."""
        if self.is_local:
            return str(path)
        self.spark.sparkContext.addFile(str(path))
        return f"./{path.name}"

    def locate(self, name: str) -> tuple[Any, Any]:
        path = self.java.org.apache.hadoop.fs.Path(name)
        return path.getFileSystem(self.spark.sparkContext._jsc.hadoopConfiguration()), path

    def frame(self, java_lines: Any) -> Any:
        from pyspark.sql import DataFrame

        strings = self.java.org.apache.spark.sql.Encoders.STRING()
        lines = self.spark._jsparkSession.createDataset(java_lines.rdd(), strings)
        return DataFrame(lines.toDF(), self.spark)

    def read(self, name: str) -> Any:
        files, path = self.locate(name)
        size = files.getContentSummary(path).getLength()
        self.partitions = max(self.partitions, size // PARTITION_BYTES)
        context = self.spark.sparkContext
        return self.frame(context._jsc.textFile(name, context.defaultParallelism))

    def pipe(self, lines: Any, *words: object) -> Any:
        strings = self.java.org.apache.spark.sql.Encoders.STRING()
        source = getattr(lines.select("value")._jdf, "as")(strings).javaRDD()
        command = [self.program, *map(str, words)]
        return self.frame(source.pipe(command, {}, False, 1 << 16, "UTF-8"))

    def sort(self, lines: Any, partitions: int = 0) -> Any:
        """By key: within each partition, after a shuffle if `partitions` is given."""
        keyed = lines.selectExpr("substring_index(value, '\t', 1) AS key", "value")
        moved = keyed.repartition(partitions, "key") if partitions else keyed
        return moved.sortWithinPartitions("key")

    def shuffle(self, lines: Any) -> Any:
        return self.sort(lines, self.partitions)


def rank_ids(steps: Streaming, edges: Any, work: str, here: Path, program: Path) -> Counter[str]:
    """The first two jobs. Leaves the table in `here`, and returns the graph's sizes."""
    combined = steps.pipe(steps.sort(steps.pipe(edges, "degree-map")), "sum")
    degrees = steps.pipe(steps.shuffle(combined), "sum")
    ranks = steps.pipe(steps.sort(steps.pipe(degrees, "rank-map"), 1), "rank-reduce")
    ranks.write.text(f"{work}/ranks")
    files, path = steps.locate(f"{work}/ranks")
    files.copyToLocalFile(False, path, steps.locate((here / "fetched").as_uri())[1], True)
    with next((here / "fetched").glob("part-*")).open("rb") as lines:
        sizes = subprocess.check_output([program, "index", here / "table"], stdin=lines, text=True)
    return parse_totals(sizes.splitlines())


def count(spark: Any, given: argparse.Namespace, here: Path) -> None:
    steps = Streaming(spark, given.filter)
    edges = steps.read(given.input)
    work = f"{given.work}/{here.name}-jobs"
    try:
        tell("job", "rank")
        sizes = rank_ids(steps, edges, work, here, given.filter)
    finally:
        files, path = steps.locate(work)
        files.delete(path, True)
    table = steps.ship(here / "table")
    tell("job", "count")
    if given.plan == "classic":
        filed = steps.shuffle(steps.pipe(edges, "orient-map", table))
        lists = steps.pipe(filed, "orient-reduce", given.edges)
        counted = steps.pipe(steps.shuffle(steps.pipe(lists, "intersect-map")), "intersect-reduce")
    else:
        colours = given.colours or choose_colours(sizes["arcs"], given.memory)
        tell("colours", colours)
        tasks = steps.shuffle(steps.pipe(edges, "part-map", table, colours))
        counted = steps.pipe(tasks, "part-reduce", colours, given.edges)
    totals = parse_totals([row.value for row in counted.collect()])
    tell("vertices", sizes["vertices"])
    tell("edges", totals["edges"])
    tell("triangles", totals["triangles"])


def start_spark(given: argparse.Namespace, here: Path) -> Any:
    from pyspark.sql import SparkSession

    builder = SparkSession.builder.appName("wedge")
    if given.master:
        builder = builder.master(given.master)
    if given.master and given.master.startswith("local"):
        os.environ.setdefault("SPARK_LOCAL_IP", "127.0.0.1")
        builder = builder.config("spark.ui.enabled", "false")
        builder = builder.config("spark.local.dir", str(here))
        builder = builder.config("spark.driver.extraJavaOptions", f'"-Djava.io.tmpdir={here}"')
    return builder.config("spark.log.level", "ERROR").getOrCreate()


def spark_version() -> str:
    """Under spark-submit pyspark is on the path without being installed."""
    try:
        return importlib.metadata.version("pyspark")
    except importlib.metadata.PackageNotFoundError:
        return str(importlib.import_module("pyspark").__version__)


def java_version() -> int | None:
    """Of the Java that Spark would start, or None if that does not run."""
    home = os.environ.get("JAVA_HOME")
    try:
        words = [f"{home}/bin/java" if home else "java", "-version"]
        printed = subprocess.check_output(words, stderr=subprocess.STDOUT, text=True)
    except (OSError, subprocess.CalledProcessError):
        return None
    found = re.search(r'version "(?:1\.)?(\d+)', printed)
    return int(found[1]) if found else None


def what_is_missing(program: Path) -> str | None:
    if not importlib.util.find_spec("pyspark"):
        return f"{sys.executable} has no pyspark; install it with pip, or set WEDGE_PYTHON"
    java = java_version()
    if java is None:
        return "Spark needs Java; install default-jre-headless, or correct JAVA_HOME"
    if java < JAVA_FOR_SPARK_4 and int(spark_version().split(".")[0]) >= 4:
        return (
            f"Spark {spark_version()} needs Java {JAVA_FOR_SPARK_4} or later, not {java}; "
            "point JAVA_HOME at one"
        )
    return None if os.access(program, os.X_OK) else f"{program} is missing"


def stop(*_: object) -> None:
    """A second signal must not cut the cleaning up short."""
    for number in [signal.SIGINT, signal.SIGTERM]:
        signal.signal(number, signal.SIG_IGN)
    sys.exit(1)


def end_with_reader() -> None:
    """Once nobody reads the output, stops as if asked to, which removes the files."""
    watch = select.poll()
    watch.register(sys.stdout, 0)
    watch.poll()
    os.kill(os.getpid(), signal.SIGTERM)


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add(
        "input",
        nargs="?",
        help="any path that Spark reads, or -; without one, only checks for Spark",
    )
    add("--edges", choices=["or", "and"], default="or")
    add("--plan", choices=["partitioned", "classic"], default="partitioned")
    add("--memory", type=int, default=256 << 20, help="bytes for one task of the partitioned plan")
    add("--colours", type=int, help="instead of as many as --memory needs")
    add("--master", help="Spark's, unless spark-submit gives it")
    add("--work", default=tempfile.gettempdir(), help="a folder that all machines share")
    add("--filter", type=Path, default=Path(__file__).resolve().with_name("wedge-filter"))
    given = parser.parse_args()
    given.filter = given.filter.resolve()
    if "://" not in given.work:
        given.work = os.path.abspath(given.work)
    return given


def end_children() -> None:
    """Java, if this process started it, would go on making files while they are removed."""
    for listing in Path("/proc/self/task").glob("*/children"):
        with contextlib.suppress(OSError):
            for child in map(int, listing.read_text().split()):
                os.kill(child, signal.SIGKILL)
                os.waitpid(child, 0)


def run(given: argparse.Namespace) -> None:
    with contextlib.ExitStack() as endings:
        folder = None if "://" in given.work else given.work
        here = Path(tempfile.mkdtemp(prefix="wedge-", dir=folder))
        endings.callback(shutil.rmtree, here, ignore_errors=True)
        endings.callback(end_children)
        if given.input == "-":
            given.input = f"{here}/edges"
            with open(given.input, "wb") as copy:
                shutil.copyfileobj(sys.stdin.buffer, copy)
        spark = start_spark(given, here)
        endings.callback(spark.stop)
        signal.signal(signal.SIGINT, stop)
        count(spark, given, here)


def main() -> int:
    given = parse_arguments()
    missing = what_is_missing(given.filter)
    if missing:
        tell("missing", missing)
        return 2
    if not given.input:
        tell("found", f"pyspark {spark_version()}, in {sys.executable}")
        return 0
    signal.signal(signal.SIGTERM, stop)
    signal.signal(signal.SIGINT, stop)
    threading.Thread(target=end_with_reader, daemon=True).start()
    try:
        run(given)
    except Exception as error:  # Spark's come with pages of stack.
        tell("error", " ".join(line.strip() for line in str(error).splitlines()[:2]))
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
