"""Bolted and riveted joints: load share, the stresses round a hole, and the failure modes."""
