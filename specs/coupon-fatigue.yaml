# Fatigue coupons, one of them still running. The data are made up, as an example.
hingegen: 1
kind: fatigue
name: Single-lap coupons at R = 0.1

failure_growth: 0.02 mm
tests:
  - {name: C1, stress: 14 MPa, failed_at: 1900}
  - {name: C2, stress: 14 MPa, failed_at: 3400}
  - {name: C3, stress: 11 MPa, failed_at: 15200}
  - {name: C4, stress: 11 MPa, readings: coupon-fatigue-c4.csv}
  - {name: C5, stress: 9 MPa, failed_at: 131000}
  - {name: C6, stress: 7 MPa, failed_at: 690000}
  - {name: C7, stress: 5 MPa, survived: 2e6}

required: {cycles: 30000, life_factor: 4, stress: 7 MPa}

assumed:
  tests: Made up. The readings of C4 are a two-exponential law with random noise.
