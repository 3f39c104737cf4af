"""Finite-element checks: the 2D plane-strain solver, CalculiX decks and the 3D hinge model."""
