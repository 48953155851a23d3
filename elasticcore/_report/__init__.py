"""The HTML report of a well: its verdicts on one page, then the figures behind them."""
