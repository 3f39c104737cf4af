# A steel shaft end bonded into a carbon drive tube. Every figure is made up, as an example.
hingegen: 1
kind: sleeve
name: Drive tube end

diameter: 50 mm
overlap: 60 mm
first: {material: steel-high-strength, thickness: 1.2 mm}
second: {material: IM7/8552, layup: "[45/-45/45/-45/0/90]2s", ply_thickness: 0.125 mm}
adhesive: {material: film-epoxy-120, thickness: 0.25 mm, insulating_ply: true}

loads:
  - {name: start cold, torque: 700 N*m, temperature: -30 degC}
  - {name: cruise hot, torque: 450 N*m, temperature: 80 degC}

assumed:
  loads: Made up.
