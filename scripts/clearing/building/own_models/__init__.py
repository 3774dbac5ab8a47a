"""The user's own dbt models, built over the whole published history. docs/own-models.md is their manual."""
