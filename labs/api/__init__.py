"""The REST API for people, under `/api/v1/`. It has the pages' permissions and services."""
