"""Runs a command, and writes its wall time, processor time and peak memory to descriptor 3."""
import json
import os
import sys
import time

start = time.perf_counter()
_, status, usage = os.wait4(os.posix_spawnp(sys.argv[1], sys.argv[1:], os.environ), 0)
seconds = time.perf_counter() - start
# Linux counts kibibytes and macOS bytes.
peak = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
cost = {"seconds": seconds, "cpuSeconds": usage.ru_utime + usage.ru_stime, "megabytes": peak / 1e6}
os.write(3, json.dumps(cost).encode())
sys.exit(os.waitstatus_to_exitcode(status))
