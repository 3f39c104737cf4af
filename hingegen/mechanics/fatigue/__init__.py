"""Fatigue life from test records: one specimen's elongation, or several specimens' lives."""
