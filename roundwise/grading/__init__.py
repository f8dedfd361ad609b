"""Grade behaviours: check, audit, and shrink what fails to a small counterexample."""

from roundwise.grading.grader import grade
from roundwise.grading.report import Counterexample, Failure, Grade, Grades

__all__ = ["Counterexample", "Failure", "Grade", "Grades", "grade"]
