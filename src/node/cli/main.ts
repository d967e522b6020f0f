import { Command } from "commander";
import { Failure } from "../../core/failure";
import { VERSION } from "../../version";
import { callCommand } from "./call-command";
import { checkCommand } from "./check-command";
import { functionsCommand } from "./functions-command";
import { packageCommand } from "./package-command";
import { runCommand } from "./run-command";
import { serveCommand } from "./serve-command";

new Command("conglo")
  .description("How much of a financial group's diversification is real.")
  .version(VERSION)
  .enablePositionalOptions()
  .addCommand(callCommand)
  .addCommand(runCommand)
  .addCommand(checkCommand)
  .addCommand(functionsCommand)
  .addCommand(serveCommand)
  .addCommand(packageCommand)
  .parseAsync()
  .catch((error: Error) => {
    console.error(`${error instanceof Failure ? error.code : "error:"} ${error.message}`);
    process.exitCode = 1;
  });
