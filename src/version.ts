import manifest from "../package.json";

export const VERSION: string = manifest.version;

/** As manifest.xml names it. Office wants a version from 1.0 upwards, so x.y.z is 1.x.y.z. */
export const ADD_IN = {
  id: "39949990-2585-477c-bd6e-42f99dbb8489",
  version: `1.${VERSION.split(/[-+]/)[0]}`,
} as const;
