// The package's main entry would pull in Node's crypto module.
declare module "seedrandom/lib/alea" {
  export default function alea(seed: string): { (): number; int32(): number };
}
