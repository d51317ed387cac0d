"""Django forms, a file per subject. The worksheet itself is `labs.views.sheet_form`."""
