import type { Job } from "../../core/jobs";
import { JOBS } from "../jobs";

export interface JobListing {
  readonly name: string;
  load(): Promise<Job>;
}

/** The add-in's build replaces this file with one whose `load` fetches the job's code. */
export const DIRECTORY: readonly JobListing[] = JOBS.map((job) => ({
  name: job.name,
  load: async () => job,
}));
