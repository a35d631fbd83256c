"""The kinds of limit. Each module gives `findings(limit, ledger, months)`."""
