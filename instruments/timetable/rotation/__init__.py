"""Who does which lab at which class. It knows no database: `search.rotate` is the way in."""
