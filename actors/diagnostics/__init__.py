"""What tells a user about a run: failures, remedies, prints and steps."""
