/** A commented sweep file for the deep-beam template, which is in the file `problem` beside it. */
export const starterSweep = (problem: string): string => `# A parameter study: how does the steel grow with the load?
# Run it with "strutwork sweep" and this file's name. Run it again to resume.
problem: ${JSON.stringify(problem)} # relative to this file

set: # the same at every point
  search.effort: quick

# A path leads to any field of the problem file. An entry of a list goes by its name, or by its place from 0.
vary:
  loads.P.force.1: { from: -1100, to: -1500, steps: 5 } # steps counts the values, both ends included
  # concrete.fc: [30, 40] # a second path makes a grid, which is drawn as a heat map

labels: # optional: the name of an axis in the plots, or {name, unit}
  loads.P.force.1: Load P, upward positive

# More than one design a point, in alternatives.csv and with a line each in the plots.
# Give drawn models by name, or kinds: first, lightest, straight, simplest, cheapest.
alternatives: [first, simplest]

# hold: first # keep the base problem's first design, or a drawn model, and only resize it at each point
# neighbours: false # do not let points try their neighbours' best trusses
# record: [verify, classical] # further figures for each point
`;
