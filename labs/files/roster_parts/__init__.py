"""The steps by which `labs.files.rosters` finds students in pages of cells."""
