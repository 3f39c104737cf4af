# Two flanged tubes bonded end to end. Every figure is made up, as an example.
hingegen: 1
kind: sleeve
name: Bonded collar

joint: collar
diameter: 30 mm
collar_diameter: 60 mm
collar_thickness: 6 mm
first: {material: aluminium-aircraft, thickness: 2 mm}
second: {material: aluminium-aircraft, thickness: 2 mm}
adhesive: {material: film-epoxy-120, thickness: 0.2 mm}

loads:
  - {name: full lock, torque: 120 N*m}

assumed:
  loads: Made up.
