"""Mark a class: find each student's file, and keep the marks."""
