"""The pictures for an algorithm that has no view of its own, such as a student's."""
