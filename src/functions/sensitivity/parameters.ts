import type { Parameter } from "../declaration";

export const SAMPLE_CAPITALS = [
  ["Bank", 100],
  ["Life", 60],
];

export const FUNCTION_AND_FIELD = [
  { name: "function", description: 'The name of a Conglo function, such as "RDE".' },
  {
    name: "field",
    description: "The address of a figure in its report; blank if it returns one number.",
    mayBeBlank: true,
  },
] as const satisfies readonly Parameter[];

export const ARGUMENTS = {
  name: "arguments",
  description: "That function's own arguments, without its field.",
  optional: true,
  repeating: true,
} as const satisfies Parameter;
