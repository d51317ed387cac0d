"""Grades beyond reviewing a submission: defences, entered grades, withdrawals and Moodle."""
