export const LIMITS = {
  risks: 250,
  entities: 50,
  transfers: 500,
  variables: 20,
  vineEdges: 5_000,
  paths: 16_777_216,
  dataRows: 100_000,
  scenarioRows: 1_048_575,
  scenarioCells: 60_000_000,
  sensitivityCells: 10_000,
  spillCells: 200_000,
} as const;
