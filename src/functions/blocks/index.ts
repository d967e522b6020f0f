export { copula } from "./copula";
export { copulaFromTau } from "./copula-from-tau";
export { describeData } from "./describe";
export { groupCorrel } from "./group-correl";
export { options } from "./options";
export { withChanges } from "./with";
