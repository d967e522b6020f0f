import { Command } from "commander";
import { VERSION } from "../../version";

new Command("conglo").version(VERSION).parse();
