/** manifest.xml and the build point here; `conglo package` puts the real address in its place. */
export const DEVELOPMENT_PORT = 3000;
export const DEVELOPMENT_URL = `https://localhost:${DEVELOPMENT_PORT}`;
