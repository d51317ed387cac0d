"""The timetable: which team does which lab, at which bench, and when."""
