"""Solids, and their STEP files, meshes and masses. The only package that imports cadquery.

A kind's module here has one function, `model(spec) -> Model`, and is named in the registry.
"""
