"""Grade behaviours: check, audit, and shrink what fails to a small counterexample."""

from roundwise.grading.grader import grade
from roundwise.grading.marking.marker import grade_assignment
from roundwise.grading.reports.grades import Counterexample, Failure, Grade, Grades
from roundwise.grading.reports.marks import GroupMark, Mark, Marks

__all__ = [
    "Counterexample",
    "Failure",
    "Grade",
    "Grades",
    "GroupMark",
    "Mark",
    "Marks",
    "grade",
    "grade_assignment",
]
