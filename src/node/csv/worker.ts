import { parentPort } from "node:worker_threads";
import { parseShare, type Work } from "./share";

parentPort?.once("message", (work: Work) => parentPort?.postMessage(parseShare(work)));
