"""A reader for each format of workbook or document. They run in a child process, without Django."""
