"""Pages, a file per subject. Each view finds its object through `services.access`."""
