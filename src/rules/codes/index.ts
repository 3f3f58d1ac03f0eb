import type { CodeId, NationalParameters, Problem } from "../../problem/types.js";
import { aashto1998 } from "./aashto-1998/index.js";
import { aashtoLrfd } from "./aashto-lrfd/index.js";
import { aci318of2011 } from "./aci318-11/index.js";
import { aci318of2014 } from "./aci318-14/index.js";
import { aci318of2019 } from "./aci318-19/index.js";
import { ec2German } from "./ec2-2004-de/index.js";
import { ec2of2004 } from "./ec2-2004/index.js";
import { ec2of2023 } from "./ec2-2023/index.js";
import { materialsOf, type Materials } from "./materials.js";
import { provision } from "./provision.js";
import type { DesignCode } from "./types.js";

const EDITIONS: Record<CodeId, (materials: Materials, national: NationalParameters) => DesignCode> = {
  "aci318-11": aci318of2011,
  "aci318-14": aci318of2014,
  "aci318-19": aci318of2019,
  "ec2-2004": ec2of2004,
  "ec2-2004-de": ec2German,
  "ec2-2023": ec2of2023,
  "aashto-lrfd": aashtoLrfd,
  "aashto-1998": aashto1998,
};

/** The problem's code, applied to its materials. With `mean`, strengths are as measured and safety factors are 1. */
export function codeFor(problem: Problem, { mean = false }: { readonly mean?: boolean } = {}): DesignCode {
  const code = EDITIONS[problem.code](materialsOf(problem, mean), problem.national);
  const { modulus } = problem.concrete;
  return modulus === undefined ? code : { ...code, concreteModulus: provision(modulus, "given", "concrete.modulus") };
}
