"""The ways back for people: leaving, moving, merging, erasing, and undoing an import."""
