// What `#node-worker` and `#web-worker` export. scripts/build-assets.ts writes them into dist.

/** A worker and all that it imports, as one script. */
export const source: string;
