"""Users' code: telling it from ours, loading it, and sending it to other processes."""
