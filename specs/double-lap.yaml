# A carbon laminate between two tapered titanium straps of about the same total stiffness.
hingegen: 1
kind: lap
name: Balanced double lap

joint: double
width: 25 mm
overlap: 40 mm
first: {material: AS4/3501-6, layup: "[0/45/0/-45/0/90]2s", ply_thickness: 0.125 mm}
second:
  material: Ti-6Al-4V
  thickness: 1.2 mm
  outer_taper: {length: 10 mm, depth: 0.7 mm}
  bead: true
adhesive: {material: film-epoxy-120, thickness: 0.2 mm}

loads:
  - {name: cold, force: 12 kN, temperature: -20 degC}
  - {name: hot, force: 12 kN, temperature: 60 degC}

assumed:
  loads: An example.
