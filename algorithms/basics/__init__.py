"""First examples."""
