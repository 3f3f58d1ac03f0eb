export { factor } from "./factor";
export { solve } from "./solve";
