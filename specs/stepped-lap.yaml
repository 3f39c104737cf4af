# A flush titanium to carbon splice in five steps of four plies.
hingegen: 1
kind: lap
name: Stepped lap

joint: stepped
steps: 5
width: 25 mm
overlap: 75 mm
first: {material: Ti-6Al-4V, thickness: 3 mm}
second: {material: AS4/3501-6, layup: "[0/45/-45/0]3s", ply_thickness: 0.125 mm}
adhesive: {material: film-epoxy-120, thickness: 0.2 mm}

loads:
  - {name: tension, force: 10 kN, temperature: -20 degC}
  - {name: bending, transverse: 100 N, temperature: 20 degC}

assumed:
  loads: An example.
