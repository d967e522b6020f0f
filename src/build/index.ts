export { writeNodeEntry, writeNodeTypes } from "./node-entry";
export { writeFunctionDirectory, writeJobDirectory } from "./directories";
export { amendMetadata, writeExcelEntry } from "./excel-entry";
export { writeHelp } from "./help";
export { writeManifest } from "./manifest";
export { writeNotices } from "./notices";
export { ADDIN_POLICY, OWN_HOST_POLICY } from "./policy";
export { TASKS } from "./tasks";
export { writeExampleWorkbook } from "./example-workbook";
