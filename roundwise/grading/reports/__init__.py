"""What the grader gives back: grades, marks and each student's feedback."""
