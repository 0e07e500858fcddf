"""Searches beside writes under pgbench, watching the backends' memory."""

import re
import subprocess
import time
from collections.abc import Iterator
from pathlib import Path

from database import Database
from indexes import WINDOW_OPS, WORD_OPS
from packed import PACKED
from report import Table
from session import memory

SECONDS = 60
SAMPLES = 5
CLIENTS = 4
SCRIPT = Path(__file__).with_suffix(".sql")


def run(db: Database, seconds: int = SECONDS) -> Iterator[Table]:
    interval = max(1, seconds // SAMPLES)
    table = Table("soak", [
        "After, s", "Transactions a second", "Largest backend, private MB"])
    db.need("words_tenth", "verses")
    for name, rows, method in [("words", "words_tenth", WORD_OPS),
                               ("docs", "verses", WINDOW_OPS),
                               ("texts", "verses", PACKED)]:
        db.run(f"CREATE TABLE soak_{name} (id serial PRIMARY KEY, body text)",
               f"INSERT INTO soak_{name} (body) TABLE {rows} LIMIT 30000",
               f"CREATE INDEX ON soak_{name} USING {method}",
               f"VACUUM ANALYZE soak_{name}")

    with subprocess.Popen(
            ["pgbench", "-n", "-M", "prepared", f"-c{CLIENTS}",
             f"-P{interval}", f"-T{SAMPLES * interval + 2}", "-f", SCRIPT,
             "bench"],
            stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
            text=True) as pgbench:
        sizes = []
        for _ in range(SAMPLES):
            time.sleep(interval)
            pids = db.run("SELECT pid FROM pg_stat_activity "
                          "WHERE application_name = 'pgbench'").split()
            sizes.append(max(memory(int(pid), "RssAnon") for pid in pids))
        output = pgbench.communicate()[0]
    if pgbench.returncode != 0 or "failed transactions: 0 " not in output:
        raise AssertionError(output)

    rates = re.findall(r"progress: .* s, ([\d.]+) tps", output)
    for sample, (rate, size) in enumerate(zip(rates, sizes), 1):
        table.add(sample * interval, float(rate), size / 1e6)
    yield table
