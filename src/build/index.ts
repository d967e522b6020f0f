export { writeNodeEntry, writeNodeTypes } from "./node-entry";
