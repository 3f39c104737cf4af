hingegen: 1
kind: hinge
name: My wing hinge

spar:
  height: 160 mm
  web_thickness: 4 mm

flange:
  material: AS4/3501-6
  layup: "[45/0/-45/0]s"
  ply_thickness: 0.125 mm
  width: 30 mm
  thickness: 4 mm
  thickened: 6 mm
  step_drop: 1 mm
  ramp_length: 30 mm

plates:
  material: Ti-6Al-4V
  steps: 5
  step_length: 25 mm
  tip_thickness: 1 mm
  strips_per_face: 2
  strip_width: 12.5 mm

adhesive:
  material: film-epoxy-120
  thickness: 0.2 mm

hinges:
  upper:
    lug: {bore: 16 mm, outer_diameter: 40 mm, distance: 60 mm}
  lower:
    lug: {bore: 16 mm, outer_diameter: 40 mm, distance: 60 mm}

factors: {ultimate: 1.5, fitting: 1.15}

loads:
  - {name: pull-up cold, upper: -25 kN, lower: 25 kN, temperature: -20 degC}

assumed:
  loads: Example values. Put in your own.
