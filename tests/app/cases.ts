/** A coarse strip that swings under its own weight: many steps, each of them quick. */
export const strip = (time: string, gravity = '-2'): string => `{
  // The strip is clamped at its left end.
  "version": 1,
  "name": "Strip",
  "dimension": 2,
  "parameters": { "L": "35 cm" /* as measured */ },
  "materials": {
    "rubber": { "law": "saint-venant-kirchhoff", "density": 1000, "youngsModulus": "1.4 MPa", "poissonRatio": 0.4 }
  },
  "shapes": [{ "name": "strip", "type": "rectangle", "origin": [0, 0], "size": ["L", 0.02], "fill": "rubber" }],
  "conditions": [{ "on": ["strip.left"], "type": "wall" }],
  "gravity": [0, ${gravity}],
  "mesh": { "size": 0.01 },
  "time": ${time},
  "monitors": [{ "name": "tip", "type": "point", "at": ["L", 0.01], "field": "displacement" }],
}
`;

export const steadyStrip = strip('"steady"');
export const endlessStrip = strip('{ "end": 1000, "step": 0.002 }');
