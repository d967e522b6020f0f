// The package's main entry would pull in Node's crypto module.
declare module "seedrandom/lib/alea" {
  export { alea } from "seedrandom";
}
