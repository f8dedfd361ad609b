"""What is asked: an assignment's groups, and each one's test suite of rules and cases."""
