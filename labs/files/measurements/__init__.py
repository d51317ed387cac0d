"""Finding a measurement table in a page of cells. `labs.files.tables` is the way in."""
