/** office.js, and the one script from elsewhere that it may ask for in Excel on the web. */
const OFFICE_SCRIPTS = [
  "https://appsforoffice.microsoft.com",
  "https://ajax.aspnetcdn.com/ajax/3.5/MicrosoftAjax.js",
];

/** A page under this policy can send nothing to another host. Fluent UI needs inline styles. */
function policy(otherScripts: readonly string[]): string {
  return [
    "default-src 'self'",
    ["script-src 'self' 'wasm-unsafe-eval'", ...otherScripts].join(" "),
    "worker-src 'self'",
    "style-src 'self' 'unsafe-inline'",
    "img-src 'self' data: blob:",
    "object-src 'none'",
    "base-uri 'none'",
    "form-action 'none'",
  ].join("; ");
}

/** On the web, office.js checks a host name that it does not know in a frame of its own. */
export const ADDIN_POLICY = `${policy(OFFICE_SCRIPTS)}; frame-src ${OFFICE_SCRIPTS[0]}`;
export const OWN_HOST_POLICY = policy([]);
