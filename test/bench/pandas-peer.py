"""A float-capitalisation price index in float64 pandas: what an analyst would write instead.

Usage: pandas-peer.py FOLDER. It reads the same files as `index-ledger import FOLDER`, takes every security
as a member, and prints the last level.
"""
import sys

import pandas as pd

folder = sys.argv[1]


def table(name, column, **options):
    rows = pd.read_csv(f"{folder}/{name}.csv", usecols=["date", "code", column], **options)
    return rows.pivot(index="date", columns="code", values=column)


close = table("prices", "close").ffill()
shares = table("shares", "shares").reindex_like(close).ffill()
iwf = table("iwf", "iwf").reindex_like(close).ffill().fillna(1.0)
units = (shares * iwf).to_numpy()[1:]
prices = close.to_numpy()

# Each day's shares are valued at its own close and at the one before, which is what a divisor does.
growth = (prices[1:] * units).sum(axis=1) / (prices[:-1] * units).sum(axis=1)
print(f"{1000 * growth.prod():.8f}")
