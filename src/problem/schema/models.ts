/* eslint-disable @typescript-eslint/explicit-function-return-type -- the file's types are inferred from these schemas */
import * as z from "zod";
import { LIMITS } from "../limits.js";
import { block, flag, list, name, named, number, pair, whole } from "./fields.js";
import type { Measures } from "./measures.js";

const member = (m: Measures) =>
  block(
    {
      from: name,
      to: name,
      tendon: block({
        area: m.quantity("area", 1, 1e6),
        fpy: m.quantity("stress", 500, 2500).describe("Yield strength."),
        fse: m.quantity("stress", 0, 2500).describe("Effective stress after losses."),
        bonded: flag.describe("False for an unbonded tendon."),
      })
        .optional()
        .describe("Prestressing steel along this member."),
      bars: block({
        diameter: m.bar.describe('Bar size, such as 25 or "#8".'),
        count: whole(1, 1000).describe("All the bars of the tie."),
        layers: whole(1, 40).optional().describe("Each has the same number. Default 1."),
      })
        .optional()
        .describe("The bars of this tie, which are then checked and not chosen."),
    },
    {
      json: { type: "array", minItems: 2, maxItems: 2 },
      expand: (ends) => (Array.isArray(ends) && ends.length === 2 ? { from: ends[0], to: ends[1] } : ends),
    },
  );

const fraction = number(-1e6, 1e6);
const share = z.union([fraction.transform((part) => [part, 0] as const), pair(fraction, "[along, across]")]);
const attachment = z.union([list(name, 1, LIMITS.modelParts), named(share, LIMITS.modelParts)], {
  error: "must list nodes, or give each its share\nWrite [A, B], or {A: 0.4, B: 0.6}.",
});

const box = (m: Measures) => pair(m.point, "two opposite corners, as [[x, y], [x, y]]");

export const model = (m: Measures) =>
  block({
    name,
    nodes: named(m.point, LIMITS.modelParts).describe("ID: [x, y]"),
    members: named(member(m), LIMITS.modelParts).describe("ID: [from, to], or ID: {from, to, bars, tendon}"),
    attach: named(attachment, LIMITS.loads + LIMITS.supports)
      .optional()
      .describe("The nodes of a load or support. Default: the nearest on its line of action."),
    forces: named(named(m.quantity("force", -1e9, 1e9), LIMITS.combinations), LIMITS.modelParts)
      .optional()
      .describe("MEMBER: {COMBINATION: force}, tension positive. Kept while they balance."),
    adapt: flag.optional().describe("Keep the topology, and move the nodes to suit the problem. Default false."),
    drawnFor: block({ outline: box(m), openings: list(box(m), 0, LIMITS.openings).optional() })
      .optional()
      .describe("With adapt: the boxes round the outline and openings that the nodes were placed for."),
    borrowedFrom: name.optional().describe("Where a generated truss came from. It is ranked as a generated one."),
  });
