"""What a message costs: the bit code, its meter, and the ledger of a run."""
