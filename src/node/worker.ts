import { parentPort } from "node:worker_threads";
import nodeEndpoint from "comlink/dist/umd/node-adapter";
import { serve } from "../engine/worker/serve";

if (parentPort) serve(nodeEndpoint(parentPort));
