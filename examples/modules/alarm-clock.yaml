# yaml-language-server: $schema=../../packages/glass/module.schema.json
# A made-up glass for a PCE85133AUG in 1:4 drive: the time, a line of letters, and icons.
version: 1
name: Alarm clock
segments:
  digits:
    - count: 4
      height: 40
      wiring: # a row for each backplane, a column for each segment output
        - [a, f]
        - [c, e]
        - [b, g]
        - [x, d]
    - style: 14-segment
      count: 6
      segment: 8
      y: 47
      height: 24
      wiring:
        - [f, h, i, a]
        - [g1, g2, j, b]
        - [e, k, m, c]
        - [d, l, x, dp]
  icons:
    - { name: colon, segment: 0, backplane: 3, after: 2 }
    - { name: alarm, segment: 2, backplane: 3, shape: bell, x: 142, y: 2, height: 14 }
    - { name: battery, segment: 4, backplane: 3, x: 139, y: 26, height: 10 }
    - name: night
      segment: 6
      backplane: 3
      path: M6 0A6 6 0 1 0 12 7A4.6 4.6 0 0 1 6 0Z
      x: 142
      y: 52
      height: 14
