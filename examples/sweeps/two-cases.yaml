# Case 1 against case 2: two topologies of the base problem, each resized as the opening grows.
problem: ../opening-beam.yaml

set:
  search.effort: quick

hold: # found by one search of the base problem; a drawn model's name would do as well
  - { design: first, name: recommended }
  - { design: lightest, name: lightest }

vary:
  openings.0.rect.width: { from: 300, to: 500, steps: 11 }

labels:
  openings.0.rect.width: Width of the opening
