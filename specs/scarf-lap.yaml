# A 1 in 20 scarf between two equal laminates, as in a flush repair.
hingegen: 1
kind: lap
name: Scarf

joint: scarf
width: 25 mm
overlap: 55 mm
first: {material: AS4/3501-6, layup: "[0/45/-45/90]3s", ply_thickness: 0.125 mm}
second: {material: AS4/3501-6, layup: "[0/45/-45/90]3s", ply_thickness: 0.125 mm}
adhesive: {material: film-epoxy-120, thickness: 0.2 mm}

loads:
  - {name: tension, force: 10 kN, temperature: 20 degC}

assumed:
  loads: An example.
