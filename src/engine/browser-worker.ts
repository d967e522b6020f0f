import type { Endpoint } from "comlink";
import { serve } from "./worker/serve";

serve(self as Endpoint);
