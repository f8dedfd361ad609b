"""Run a submission on a test suite, and explain the first failure."""
