# yaml-language-server: $schema=../../packages/glass/module.schema.json
# Six digits on a PCE85133AUG in static drive: one byte a digit, from g in its highest bit to the point in its lowest.
version: 1
name: Six digits
segments:
  digits:
    - count: 6
      wiring:
        - [g, f, e, d, c, b, a, dp]
