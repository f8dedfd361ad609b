"""What only makes a run quick or small. None of it changes a result."""
