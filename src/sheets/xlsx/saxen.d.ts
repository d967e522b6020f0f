/** The package has no types of its own. This is the part that is used here. */
declare module "saxen" {
  export class Parser {
    on(
      event: "openTag",
      handler: (name: string, attributes: () => Record<string, string> | false) => void,
    ): this;
    on(event: "closeTag" | "text" | "cdata" | "attention", handler: (text: string) => void): this;
    on(event: "error", handler: (error: Error) => void): this;
    write(xml: string): this;
    end(): void;
  }
}
